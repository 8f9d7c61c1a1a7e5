package org.exacta.workflow.internal.run;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.exacta.workflow.internal.text.FileErrors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps pages of draws: on the heap up to a budget, and past it in a temporary file. That has no
 * name where the system allows it, so it goes with the last reference to it, or with the process.
 */
public final class DrawStorage {
  private static final long MOST_BYTES = 256L << 20;

  interface Page {
    void copy(int from, double[] into, int at, int count);
  }

  private long budget;
  private @Nullable RandomAccessFile file;

  /** Uses up to a sixteenth of the heap. */
  public DrawStorage() {
    this(Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16));
  }

  /** Returns one of several that share the usual budget. */
  static DrawStorage oneOf(int count) {
    return new DrawStorage(new DrawStorage().budget / count);
  }

  DrawStorage(long budgetBytes) {
    budget = budgetBytes;
  }

  static Page inMemory(double[] values) {
    return (from, into, at, count) -> System.arraycopy(values, from, into, at, count);
  }

  synchronized Page keep(double[] values) {
    budget -= 8L * values.length;
    if (budget >= 0) {
      return inMemory(values);
    }
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length);
    bytes.asDoubleBuffer().put(values);
    try {
      RandomAccessFile out = file == null ? create() : file;
      file = out;
      long offset = out.length();
      out.seek(offset);
      out.write(bytes.array());
      return (from, into, at, count) ->
          ByteBuffer.wrap(read(out, offset + 8L * from, 8 * count))
              .asDoubleBuffer()
              .get(into, at, count);
    } catch (IOException e) {
      throw FileErrors.writeFailed(folder(), e);
    }
  }

  private synchronized byte[] read(RandomAccessFile in, long offset, int count) {
    byte[] bytes = new byte[count];
    try {
      in.seek(offset);
      in.readFully(bytes);
    } catch (IOException e) {
      throw FileErrors.cannot("read the draws kept in", folder(), e);
    }
    return bytes;
  }

  private static RandomAccessFile create() throws IOException {
    File temporary = Files.createTempFile("exacta-draws", null).toFile();
    RandomAccessFile file = new RandomAccessFile(temporary, "rw");
    if (!temporary.delete()) {
      temporary.deleteOnExit();
    }
    return file;
  }

  private static Path folder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }
}
