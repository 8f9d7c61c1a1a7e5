package org.exacta.workflow.internal.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.workflow.internal.text.FileErrors;

/** The right to write a folder. The system ends it when a process dies, so it is never stale. */
public final class FolderLock implements AutoCloseable {
  private static final String NAME = "exacta.lock";

  /** On Unix, a second opening in this process would release the lock as it closed. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final RandomAccessFile file;

  private FolderLock(Path path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  /** Locks a folder that exists. Where the file system has no locks, that is noted. */
  public static FolderLock acquire(Path folder, Consumer<String> notes) {
    try {
      Path path = folder.toRealPath().resolve(NAME);
      if (!HELD.add(path)) {
        throw busy(folder);
      }
      try {
        return new FolderLock(path, locked(folder, path, notes));
      } catch (IOException | InputException e) {
        HELD.remove(path);
        throw e;
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write a run to", folder, e);
    }
  }

  private static RandomAccessFile locked(Path folder, Path path, Consumer<String> notes)
      throws IOException {
    path.toFile().createNewFile();
    Object before = identity(path);
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
    try {
      // An owner removes the file as it leaves, and a lock on a removed file keeps nobody out.
      if (file.getChannel().tryLock() == null || !before.equals(identity(path))) {
        file.close();
        throw busy(folder);
      }
    } catch (IOException e) {
      notes.accept(
          Message.of(
              "%s cannot be locked (%s); see that nothing else writes to it.",
              folder, e.getMessage()));
    }
    return file;
  }

  private static Object identity(Path path) throws IOException {
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(path, BasicFileAttributes.class).fileKey(), path);
    } catch (NoSuchFileException e) {
      return new Object();
    }
  }

  private static InputException busy(Path folder) {
    return new InputException(
        "Another run is writing to " + folder + ". Let it finish, or stop it first.");
  }

  /**
   * On Unix the file is removed while it is still locked, so that nobody can lock it in between.
   * Windows removes no file that is open, which makes it safe there to close it first.
   */
  @Override
  public void close() {
    boolean removed = path.toFile().delete();
    try {
      file.close();
      if (!removed) {
        path.toFile().delete();
      }
    } catch (IOException e) {
      throw FileErrors.writeFailed(path, e);
    } finally {
      HELD.remove(path);
    }
  }
}
