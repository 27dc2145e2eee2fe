package org.otolith.bundles.sample.chains;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Reads and writes numbers at a place in a file, counted in numbers. Threads may share a file. */
final class Disk {
  private Disk() {}

  static double[] read(FileChannel file, long place, int count) {
    ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES);
    try {
      while (bytes.hasRemaining()) {
        if (file.read(bytes, place * Double.BYTES + bytes.position()) < 0) {
          throw new IOException("a file of draws ends too soon");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    double[] numbers = new double[count];
    bytes.flip().asDoubleBuffer().get(numbers);
    return numbers;
  }

  static void write(FileChannel file, long place, double[] numbers, int count) {
    ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES);
    bytes.asDoubleBuffer().put(numbers, 0, count);
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes, place * Double.BYTES + bytes.position());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
