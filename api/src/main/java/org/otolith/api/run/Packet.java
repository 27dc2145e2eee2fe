package org.otolith.api.run;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The result of a replicate, as bytes that can be saved or sent. Values are read back exactly, in
 * the order in which they were written. Immutable.
 *
 * <pre>{@code
 * Packet packet = Packet.writer().integer(failures).numbers(yields).packet();
 * Packet.Reader in = packet.reader();
 * int failures = in.integer();
 * double[] yields = in.numbers();
 * }</pre>
 */
public final class Packet {
  private final byte[] bytes;

  private Packet(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns the packet of what {@link #bytes()} gave. */
  public static Packet of(byte[] bytes) {
    return new Packet(bytes.clone());
  }

  /** Starts a packet. */
  public static Writer writer() {
    return new Writer();
  }

  /** Returns a reader at the first value. */
  public Reader reader() {
    return new Reader(ByteBuffer.wrap(bytes));
  }

  /** Returns a copy of its bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** Collects values. */
  public static final class Writer {
    private ByteBuffer buffer = ByteBuffer.allocate(256);

    private Writer() {}

    /** Adds a boolean. */
    public Writer flag(boolean value) {
      room(1).put((byte) (value ? 1 : 0));
      return this;
    }

    /** Adds an integer. */
    public Writer integer(int value) {
      room(Integer.BYTES).putInt(value);
      return this;
    }

    /** Adds a number. */
    public Writer number(double value) {
      room(Double.BYTES).putDouble(value);
      return this;
    }

    /** Adds an array of numbers. */
    public Writer numbers(double[] values) {
      integer(values.length);
      for (double value : values) {
        number(value);
      }
      return this;
    }

    /** Adds a text. */
    public Writer text(String value) {
      return packet(new Packet(value.getBytes(StandardCharsets.UTF_8)));
    }

    /** Adds a packet inside this one. */
    public Writer packet(Packet inner) {
      integer(inner.bytes.length).room(inner.bytes.length).put(inner.bytes);
      return this;
    }

    /** Returns all that has been written. */
    public Packet packet() {
      return new Packet(Arrays.copyOf(buffer.array(), buffer.position()));
    }

    private ByteBuffer room(int more) {
      if (buffer.remaining() < more) {
        buffer = ByteBuffer.allocate(2 * buffer.capacity() + more).put(buffer.flip());
      }
      return buffer;
    }
  }

  /** Gives the values back. */
  public static final class Reader {
    private final ByteBuffer buffer;

    private Reader(ByteBuffer buffer) {
      this.buffer = buffer;
    }

    /** Returns the next value, a boolean. */
    public boolean flag() {
      return buffer.get() != 0;
    }

    /** Returns the next value, an integer. */
    public int integer() {
      return buffer.getInt();
    }

    /** Returns the next value, a number. */
    public double number() {
      return buffer.getDouble();
    }

    /** Returns the next value, an array of numbers. */
    public double[] numbers() {
      double[] values = new double[integer()];
      for (int i = 0; i < values.length; i++) {
        values[i] = number();
      }
      return values;
    }

    /** Returns the next value, a text. */
    public String text() {
      return new String(packet().bytes, StandardCharsets.UTF_8);
    }

    /** Returns the next value, a packet. */
    public Packet packet() {
      byte[] inner = new byte[integer()];
      buffer.get(inner);
      return new Packet(inner);
    }
  }
}
