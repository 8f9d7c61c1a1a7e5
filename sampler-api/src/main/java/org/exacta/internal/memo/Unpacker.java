package org.exacta.internal.memo;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** Reads what a {@link Packer} wrote. Any other bytes give values or a {@link Mismatch}. */
public final class Unpacker {
  private final ByteBuffer buffer;
  private final Optional<Unpacker> aside;

  /** Starts at the first byte. */
  public Unpacker(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes);
    aside = Optional.of(this);
  }

  Unpacker(byte[] bytes, Optional<Unpacker> aside) {
    buffer = ByteBuffer.wrap(bytes);
    this.aside = aside;
  }

  /** Returns the bulky part, unless a newer one has replaced it. */
  public Optional<Unpacker> aside() {
    return aside;
  }

  /** Tells whether there is more to read. */
  public boolean hasMore() {
    return buffer.hasRemaining();
  }

  /** Reads one byte. */
  public int tag() {
    return having(1).get();
  }

  /** Reads four bytes that are not negative. */
  public int count() {
    int count = having(4).getInt();
    Mismatch.unless(count >= 0, "a count is negative");
    return count;
  }

  /** Reads a number of items that must follow, each of at least so many bytes. */
  public int length(int itemBytes) {
    int count = count();
    having((long) count * itemBytes);
    return count;
  }

  /** Reads eight bytes. */
  public long word() {
    return having(8).getLong();
  }

  /** Reads a double. */
  public double number() {
    return having(8).getDouble();
  }

  /** Reads an array. */
  public double[] numbers() {
    double[] values = new double[length(8)];
    buffer.asDoubleBuffer().get(values);
    buffer.position(buffer.position() + 8 * values.length);
    return values;
  }

  /** Reads an array of a known length. */
  public double[] numbers(int length) {
    double[] values = numbers();
    Mismatch.unless(values.length == length, "an array has the wrong length");
    return values;
  }

  /** Reads an array. */
  public long[] words() {
    long[] values = new long[length(8)];
    Arrays.setAll(values, unused -> word());
    return values;
  }

  /** Reads an array. */
  public byte[] bytes() {
    byte[] values = new byte[length(1)];
    buffer.get(values);
    return values;
  }

  /** Reads UTF-8. */
  public String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  private ByteBuffer having(long count) {
    Mismatch.unless(count <= buffer.remaining(), "it ends too soon");
    return buffer;
  }
}
