package org.otolith.api.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;

/**
 * A user's text file, however it was saved: UTF-8, UTF-16 or UTF-32, with or without a byte-order
 * mark, or else Windows-1252.
 *
 * @param text with {@code \n} as its only line end, and accents composed
 * @param encodingGuessed whether the bytes were not Unicode, and so were taken for Windows-1252
 */
public record TextFile(String text, boolean encodingGuessed) {
  /** What to tell the user of a file whose encoding was guessed. */
  public static final String GUESS = "the file is not UTF-8, and is read as Windows-1252";

  /** Reads a file of at most some megabytes, or throws an {@link InputException}. */
  public static TextFile read(Path file, int megabytes) {
    return decode(bytes(file, megabytes), new Location(file.toString(), 0));
  }

  /** Returns the bytes of a file of at most some megabytes, or throws an {@link InputException}. */
  public static byte[] bytes(Path file, int megabytes) {
    Location place = new Location(file.toString(), 0);
    if (!Files.isRegularFile(file)) {
      String other = Files.isDirectory(file) ? "this is a folder, not a file" : "not a plain file";
      throw new InputException(place, Files.exists(file) ? other : "there is no such file");
    }
    int limit = megabytes * 1_000_000;
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > limit) {
        throw new InputException(place, "the file is over the limit of " + megabytes + " MB");
      }
      return in.readNBytes(limit);
    } catch (AccessDeniedException e) {
      throw new InputException(place, "you have no permission to read this file");
    } catch (IOException e) {
      throw new InputException(place, "the file cannot be read: " + e.getMessage());
    }
  }

  /** Decodes a file's bytes, or throws an {@link InputException} if they are not text. */
  public static TextFile decode(byte[] bytes, Location place) {
    Charset charset = charset(bytes);
    String text;
    boolean guessed = false;
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(UTF_8)) {
        throw new InputException(place, "this is not a text file, or it is cut short");
      }
      text = mixed(bytes);
      guessed = true;
    }
    if (text.indexOf(0) >= 0) {
      throw new InputException(place, "this is not a text file; save it as plain text");
    }
    return new TextFile(tidy(text), guessed);
  }

  /** Returns text without byte-order marks, with {@code \n} line ends and composed accents. */
  public static String tidy(String text) {
    // DOS ended files with control-Z.
    String plain = text.replace("\ufeff", "").replace("\u200b", "").replace("\u001a", "");
    plain = plain.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    for (int i = 0; i < plain.length(); i++) {
      if (plain.charAt(i) >= 0x300) {
        return Normalizer.normalize(plain, Normalizer.Form.NFC);
      }
    }
    return plain;
  }

  /** Reads as Windows-1252 only the bytes that are not UTF-8, since edited files may hold both. */
  private static String mixed(byte[] bytes) {
    String legacy = new String(bytes, Charset.forName("windows-1252"));
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(legacy.charAt(in.position()));
      in.position(in.position() + 1);
    }
    return out.flip().toString();
  }

  private static Charset charset(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
    if (start.equals("\u00ff\u00fe\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.equals("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32BE");
    }
    // Without a mark, UTF-16 shows by the zero byte beside each of the first letters.
    if (start.startsWith("\u00ff\u00fe") || (start.indexOf(0) == 1 && start.endsWith("\0"))) {
      return UTF_16LE;
    }
    if (start.startsWith("\u00fe\u00ff") || (start.indexOf(0) == 0 && start.lastIndexOf(0) == 2)) {
      return UTF_16BE;
    }
    return UTF_8;
  }
}
