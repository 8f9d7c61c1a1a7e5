package org.exacta.workflow.internal.table;

import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.exacta.error.InputException;
import org.exacta.workflow.internal.text.FileErrors;
import org.exacta.workflow.internal.text.Heap;

/**
 * The bytes of a file, a pipe or standard input.
 *
 * @param name what messages call it
 * @param streamed whether the bytes cannot be read again from the path
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and too large to copy.
public record Source(String name, byte[] bytes, boolean streamed) {
  private static final int MOST_BYTES = 1 << 30;
  private static final int FIRST_READ = 1 << 16;

  /** Reads everything, up to the limit on size. The path {@code -} is standard input. */
  public static Source read(Path path) {
    boolean standard = path.toString().equals("-");
    String name = standard ? "standard input" : path.toString();
    try {
      if (standard) {
        return new Source(name, drain(System.in, 0, name), true);
      }
      // A pipe is opened as a plain stream, since a channel would ask for its position.
      boolean pipe = Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
      try (InputStream in =
          pipe ? new FileInputStream(path.toFile()) : Files.newInputStream(path)) {
        return new Source(name, drain(in, pipe ? 0 : Files.size(path), name), pipe);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", path, e);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted(name, e);
    }
  }

  /** Returns the content of a gzip file, or any other as it is. */
  Source unpacked() {
    if (!FileSignatures.isGzip(bytes)) {
      return this;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), FIRST_READ)) {
      return new Source(name, drain(in, 0, name + ", once unpacked,"), streamed);
    } catch (IOException e) {
      throw new InputException(
          name + " is a gzip file that is damaged or cut short; copy or download it again.", e);
    }
  }

  private static byte[] drain(InputStream in, long expected, String name) throws IOException {
    requireSize(expected, name);
    byte[] bytes = new byte[FIRST_READ];
    int size = in.readNBytes(bytes, 0, bytes.length);
    FileSignatures.refuseBinary(Arrays.copyOf(bytes, size), name);
    for (int next; size == bytes.length && (next = in.read()) >= 0; ) {
      requireSize(size + 1L, name);
      int capacity = (int) Math.min(MOST_BYTES, expected > size ? expected : 2L * size);
      Heap.require(2L * capacity, name); // The cells will take as much again.
      bytes = Arrays.copyOf(bytes, capacity);
      bytes[size++] = (byte) next;
      // Reads are small, since a channel copies each through native memory of the same size.
      for (int count = 1; count > 0; size += count) {
        count = in.readNBytes(bytes, size, Math.min(FIRST_READ, capacity - size));
      }
    }
    return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
  }

  static void requireSize(long size, String name) {
    if (size > MOST_BYTES) {
      throw new InputException(
          name
              + " is larger than the limit of 1 GiB for a table; keep only the rows and columns that are needed.");
    }
  }
}
