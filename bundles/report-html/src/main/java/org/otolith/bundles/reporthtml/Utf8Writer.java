package org.otolith.bundles.reporthtml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;

/**
 * Encodes a page in runs of whole pieces, none of which may end inside a character. Nearly all is
 * ASCII, which {@link String#getBytes} copies where the JDK's writers would widen it first.
 */
final class Utf8Writer extends Writer {
  private static final int RUN = 8192;

  private final OutputStream out;
  private StringBuilder run = new StringBuilder(2 * RUN);

  Utf8Writer(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(String text) throws IOException {
    if (run.append(text).length() > RUN) {
      flush();
    }
  }

  @Override
  public void write(char[] text, int from, int length) throws IOException {
    write(new String(text, from, length));
  }

  @Override
  public void flush() throws IOException {
    out.write(run.toString().getBytes(UTF_8));
    run = new StringBuilder(2 * RUN);
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }
}
