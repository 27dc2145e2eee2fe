package org.otolith.platform.run.parallel;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Packet;

/**
 * The outcomes of replicates, in a file that only grows. It is a series of frames, each a length, a
 * CRC-32 and that many bytes: first a {@link Heading}, then an {@link Entry} for each replicate in
 * the order in which they ended. Only each entry's place in the file is kept in memory.
 */
public final class Journal implements Closeable, Iterable<Outcome<Packet>> {
  private static final int FRAME_HEAD = 2 * Integer.BYTES;

  /**
   * Whose outcomes a journal holds.
   *
   * @param identity a hash of all that determines them
   */
  public record Heading(String identity, int count, Shard shard) {
    private static final String FORMAT = "Otolith replicates, format 1";

    byte[] bytes() {
      Packet.Writer out = Packet.writer().text(FORMAT).text(identity).integer(count);
      return out.integer(shard.number()).integer(shard.parts()).packet().bytes();
    }

    static Optional<Heading> of(byte[] bytes) {
      if (!new String(bytes, StandardCharsets.ISO_8859_1).startsWith(FORMAT, Integer.BYTES)) {
        return Optional.empty();
      }
      Packet.Reader in = Packet.of(bytes).reader();
      return in.text().equals(FORMAT)
          ? Optional.of(new Heading(in.text(), in.integer(), new Shard(in.integer(), in.integer())))
          : Optional.empty();
    }
  }

  /** How one replicate ended. */
  public record Entry(int index, Outcome<Packet> outcome) {
    public byte[] bytes() {
      Packet.Writer out = Packet.writer().integer(index).flag(outcome.value().isPresent());
      outcome.value().ifPresent(out::packet);
      return out.text(outcome.failure()).packet().bytes();
    }

    static Entry of(byte[] bytes) {
      Packet.Reader in = Packet.of(bytes).reader();
      int index = in.integer();
      Optional<Packet> value = in.flag() ? Optional.of(in.packet()) : Optional.empty();
      return new Entry(index, new Outcome<>(value, in.text()));
    }
  }

  private final FileChannel file;

  /** Where each replicate's frame starts; 0 until it has one. */
  private final long[] places;

  private long end;

  /** Opens a journal to add to. Anything after its last whole frame is dropped. */
  public Journal(Path path, Heading heading) throws IOException {
    file = FileChannel.open(path, CREATE, READ, WRITE);
    places = new long[heading.count()];
    if (frame(file, 0).flatMap(Heading::of).equals(Optional.of(heading))) {
      end = scan(file, (entry, place) -> places[entry.index()] = place);
    } else {
      append(heading.bytes());
    }
    file.truncate(end);
  }

  /** Returns the heading of a file, if it is a journal of this format. */
  static Optional<Heading> headingOf(Path path) throws IOException {
    try (FileChannel other = FileChannel.open(path)) {
      return frame(other, 0).flatMap(Heading::of);
    }
  }

  /** Adds every whole entry of another journal of the same work. */
  void addAll(Path path) throws IOException {
    try (FileChannel other = FileChannel.open(path)) {
      scan(other, (entry, place) -> add(entry));
    }
  }

  /** Saves an outcome, unless that replicate has one. */
  public synchronized void add(Entry entry) {
    if (!has(entry.index())) {
      try {
        long place = end;
        append(entry.bytes());
        places[entry.index()] = place;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public synchronized boolean has(int index) {
    return places[index] != 0;
  }

  public synchronized Outcome<Packet> get(int index) {
    try {
      byte[] bytes =
          frame(file, places[index])
              .orElseThrow(() -> new IOException("saved replicate " + (index + 1) + " is damaged"));
      return Entry.of(bytes).outcome();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Iterator<Outcome<Packet>> iterator() {
    return IntStream.range(0, places.length).filter(this::has).mapToObj(this::get).iterator();
  }

  /** Writes a journal of the same outcomes in order of index, which no timing can change. */
  public void copyTo(Path path, Heading heading) throws IOException {
    try (Journal copy = new Journal(path, heading)) {
      IntStream.range(0, places.length)
          .filter(this::has)
          .forEach(index -> copy.add(new Entry(index, get(index))));
      copy.file.force(true);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void append(byte[] bytes) throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(FRAME_HEAD + bytes.length);
    frame.putInt(bytes.length).putInt(checksum(bytes)).put(bytes).flip();
    while (frame.hasRemaining()) {
      file.write(frame, end + frame.position());
    }
    end += frame.limit();
  }

  /** Hands over each entry with its place, and returns where the last whole frame ends. */
  private static long scan(FileChannel file, ObjLongConsumer<Entry> each) throws IOException {
    long place = 0;
    for (Optional<byte[]> next = frame(file, 0); next.isPresent(); next = frame(file, place)) {
      if (place > 0) {
        each.accept(Entry.of(next.get()), place);
      }
      place += FRAME_HEAD + next.get().length;
    }
    return place;
  }

  private static Optional<byte[]> frame(FileChannel file, long place) throws IOException {
    long left = file.size() - place - FRAME_HEAD;
    if (left <= 0) {
      return Optional.empty();
    }
    ByteBuffer head = read(file, place, FRAME_HEAD);
    int length = head.getInt(0);
    if (length <= 0 || length > left) {
      return Optional.empty();
    }
    byte[] bytes = read(file, place + FRAME_HEAD, length).array();
    return checksum(bytes) == head.getInt(Integer.BYTES) ? Optional.of(bytes) : Optional.empty();
  }

  private static ByteBuffer read(FileChannel file, long place, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    while (buffer.hasRemaining()) {
      if (file.read(buffer, place + buffer.position()) < 0) {
        throw new IOException("a file of replicates shrank while it was read");
      }
    }
    return buffer;
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
