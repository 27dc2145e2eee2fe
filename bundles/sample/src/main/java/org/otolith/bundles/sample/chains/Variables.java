package org.otolith.bundles.sample.chains;

import java.io.Closeable;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.otolith.api.event.Events;
import org.otolith.api.sampling.Posterior;
import org.otolith.api.sampling.Transition;

/**
 * The model worked out at evenly spaced draws, on disk variable by variable, so that a summary
 * holds only one variable in memory. The file is deleted when this is closed.
 */
public final class Variables implements Closeable {
  /** The most draws, of all chains together, that summaries are made from. */
  public static final int MOST_DRAWS = 40_000;

  private static final int BUFFERED_NUMBERS = 1_000_000;

  private final FileChannel file;
  private final int chains;
  private final int stride;
  private final int length;
  private final int unknowns;
  private final int observations;

  /** Works out the first draws of each chain. */
  Variables(Path path, Posterior posterior, DrawStore store, int draws, Events events)
      throws IOException {
    chains = store.chains();
    stride = (int) (((long) chains * draws - 1) / MOST_DRAWS + 1);
    length = draws / stride;
    unknowns = posterior.unknowns().size();
    observations = posterior.observations().size();
    file =
        FileChannel.open(
            path,
            StandardOpenOption.CREATE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    Function<double[], Posterior.Values> model = posterior.values();
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < chains * length; i++) {
      Transition draw = store.read(i / length, i % length * stride);
      double[] row = row(draw.logDensity(), model.apply(draw.position()));
      rows.add(row);
      if ((long) rows.size() * row.length >= BUFFERED_NUMBERS || i + 1 == chains * length) {
        events.checkCancelled();
        write(rows, i + 1 - rows.size());
        rows.clear();
      }
    }
  }

  public int chains() {
    return chains;
  }

  /** Returns how many draws of each chain are here. */
  public int length() {
    return length;
  }

  /** Returns how many draws apart they are. */
  public int stride() {
    return stride;
  }

  /** Returns the log density by chain and draw; so do the other methods their variables. */
  public double[][] logDensity() {
    return column(0);
  }

  /** Returns an unknown on its scale. */
  public double[][] unknown(int index) {
    return column(1 + index);
  }

  public double[][] logLikelihood(int observation) {
    return column(1 + unknowns + observation);
  }

  public double[][] quantity(int index) {
    return column(1 + unknowns + observations + index);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private double[][] column(int index) {
    double[][] byChain = new double[chains][];
    Arrays.setAll(
        byChain, chain -> Disk.read(file, ((long) index * chains + chain) * length, length));
    return byChain;
  }

  private static double[] row(double logDensity, Posterior.Values values) {
    return DoubleBuffer.allocate(
            1
                + values.unknowns().length
                + values.logLikelihoods().length
                + values.quantities().length)
        .put(logDensity)
        .put(values.unknowns())
        .put(values.logLikelihoods())
        .put(values.quantities())
        .array();
  }

  private void write(List<double[]> rows, int first) {
    double[] part = new double[rows.size()];
    for (int column = 0; column < rows.get(0).length; column++) {
      for (int i = 0; i < part.length; i++) {
        part[i] = rows.get(i)[column];
      }
      Disk.write(file, (long) column * chains * length + first, part, part.length);
    }
  }
}
