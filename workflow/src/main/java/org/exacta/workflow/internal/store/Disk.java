package org.exacta.workflow.internal.store;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.exacta.workflow.internal.text.FileErrors;

/**
 * Writes whole files, or nothing. This package uses streams and not channels, which close when
 * their thread is interrupted.
 */
public final class Disk {
  /** The ending of a file that is still being written. */
  public static final String PARTIAL = ".exacta-partial";

  private static final int MOST_TRIES = 30;
  private static final long PAUSE_MILLIS = 100;

  /** Writes a file's bytes. */
  @FunctionalInterface
  public interface Content {
    /** Writes them all. It may close the stream. */
    void writeTo(OutputStream out) throws IOException;
  }

  private Disk() {}

  /** Replaces a file in one step. */
  public static void replace(Path path, Content content) {
    move(draft(path, content), path);
  }

  /** Writes beside a file, as far as the disk itself, and returns where. */
  static Path draft(Path path, Content content) {
    Path draft = path.resolveSibling(path.getFileName() + PARTIAL);
    try {
      Files.deleteIfExists(draft);
      try (OutputStream out = new BufferedOutputStream(new FileOutputStream(draft.toFile()))) {
        content.writeTo(out);
      }
      try (FileOutputStream again = new FileOutputStream(draft.toFile(), true)) {
        again.getFD().sync();
      }
      return draft;
    } catch (IOException | UncheckedIOException e) {
      draft.toFile().delete();
      throw FileErrors.writeFailed(
          path,
          e instanceof IOException io ? io : (IOException) Objects.requireNonNull(e.getCause()));
    }
  }

  static void move(Path from, Path to) {
    patiently(to, PAUSE_MILLIS, () -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
  }

  interface Change {
    void make() throws IOException;
  }

  /**
   * Windows refuses to move or remove a file that is open elsewhere. A scanner or a preview soon
   * lets go, so it is tried again for a while.
   */
  static void patiently(Path path, long pauseMillis, Change change) {
    for (int tries = 1; ; tries++) {
      try {
        change.make();
        return;
      } catch (IOException e) {
        if (tries == MOST_TRIES || !FileErrors.mayBeHeld(e)) {
          throw FileErrors.writeFailed(path, e);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pauseMillis));
      }
    }
  }

  /** Removes a file, if it is there. */
  public static void delete(Path path) {
    patiently(path, PAUSE_MILLIS, () -> Files.deleteIfExists(path));
  }
}
