package org.otolith.bundles.sample.chains;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.otolith.api.sampling.Transition;

/** The draws of every chain, in one file whose rows all have the same length. */
public final class DrawStore implements Closeable {
  /** The numbers in a row before the position. */
  private static final int HEAD = 5;

  private final FileChannel file;
  private final int chains;
  private final int dimension;

  DrawStore(Path path, int chains, int dimension) throws IOException {
    file =
        FileChannel.open(
            path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    this.chains = chains;
    this.dimension = dimension;
  }

  public int chains() {
    return chains;
  }

  /** Returns a draw, with the statistics of all the steps that led to it from the one before. */
  public Transition read(int chain, int draw) {
    double[] row = Disk.read(file, place(chain, draw), HEAD + dimension);
    return new Transition(
        Arrays.copyOfRange(row, HEAD, row.length),
        row[0],
        row[1],
        (int) row[2],
        row[3] > 0,
        row[4] > 0);
  }

  void write(int chain, int draw, Transition step) {
    double[] head = {
      step.logDensity(),
      step.acceptance(),
      step.evaluations(),
      step.divergent() ? 1 : 0,
      step.truncated() ? 1 : 0
    };
    double[] row = Arrays.copyOf(head, HEAD + dimension);
    System.arraycopy(step.position(), 0, row, HEAD, dimension);
    Disk.write(file, place(chain, draw), row, row.length);
  }

  /** Returns how many draws of each chain the file has room for. */
  long capacity() throws IOException {
    return file.size() / Double.BYTES / place(0, 1);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private long place(int chain, int draw) {
    return ((long) draw * chains + chain) * (HEAD + dimension);
  }
}
