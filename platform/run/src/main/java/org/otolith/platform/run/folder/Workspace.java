package org.otolith.platform.run.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.StockData;

/** A run's places on disk. Nothing is made until it is wanted. */
public final class Workspace implements AutoCloseable {
  private final Supplier<Path> destination;
  private final Output output;
  private final Checkpoints checkpoints;
  private final CopyOnWriteArrayList<Path> inputs = new CopyOnWriteArrayList<>();
  private final CopyOnWriteArrayList<Path> stocks = new CopyOnWriteArrayList<>();
  private @Nullable RunFolder folder;
  private volatile Runnable reading = () -> {};
  private boolean closed;

  public Workspace(Supplier<Path> destination, Output output, Checkpoints checkpoints) {
    this.destination = destination;
    this.output = output;
    this.checkpoints = checkpoints;
  }

  /** Notes files that the results depend on, and that must not be replaced by them. */
  public void dependOn(List<Path> files) {
    inputs.addAllAbsent(files);
    files.forEach(checkpoints::dependOn);
  }

  /** Notes a stock's data, and the folder or workbook that they were read from. */
  public void dependOn(StockData data, Path source) {
    checkpoints.dependOn(data);
    stocks.addIfAbsent(source);
  }

  /** Returns every file that the run has been given or has read. */
  public List<Path> inputFiles() throws IOException {
    return Checkpoints.filesOf(Stream.concat(inputs.stream(), stocks.stream()).toList());
  }

  public synchronized RunFolder folder() {
    if (closed) {
      throw new CancellationException("the run was stopped");
    }
    if (folder == null) {
      folder = new RunFolder(destination.get(), output, inputs);
    }
    return folder;
  }

  /** Names a step that reads input, and must therefore come before the checkpoints are found. */
  public void beforeCheckpoints(Runnable reading) {
    this.reading = reading;
  }

  public Path checkpoints(String bundles) {
    reading.run();
    return checkpoints.open(folder(), bundles);
  }

  /** Returns a hash of all that determines the results. */
  public String identity(String bundles) throws IOException {
    reading.run();
    return checkpoints.key(bundles);
  }

  public void publish() throws IOException {
    folder().publish();
    checkpoints.discard();
  }

  /** Returns a sentence on each interrupted command whose work lies beside this run's folder. */
  public synchronized List<String> abandoned() {
    return folder == null ? List.of() : Checkpoints.abandoned(folder);
  }

  @Override
  public synchronized void close() {
    closed = true;
    checkpoints.close();
    if (folder != null) {
      folder.close();
    }
  }
}
