package org.otolith.bundles.reporthtml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;

/**
 * Encodes each piece of text whole, so no piece may end inside a character. The figures are nearly
 * all ASCII, which {@link String#getBytes} copies where the JDK's writers would widen it first.
 */
final class Utf8Writer extends Writer {
  private final OutputStream out;

  Utf8Writer(OutputStream out) {
    this.out = new BufferedOutputStream(out, 1 << 16);
  }

  @Override
  public void write(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }

  @Override
  public void write(char[] text, int from, int length) throws IOException {
    write(new String(text, from, length));
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
