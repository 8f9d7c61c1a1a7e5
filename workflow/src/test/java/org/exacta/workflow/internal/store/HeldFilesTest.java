package org.exacta.workflow.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The failures are those that the JDK documents for Windows. */
class HeldFilesTest {
  private static final Path FILE = Path.of("my space", "summary.csv");
  private static final String HELD =
      "The process cannot access the file because it is being used by another process";

  private static String failure(IOException cause, AtomicInteger tries) {
    Disk.Change change =
        () -> {
          tries.incrementAndGet();
          throw cause;
        };
    return assertThrows(UncheckedIOException.class, () -> Disk.patiently(FILE, 0, change))
        .getMessage();
  }

  @Test
  void aFileThatIsSoonLetGoIsWritten() {
    AtomicInteger tries = new AtomicInteger();
    Disk.patiently(
        FILE,
        0,
        () -> {
          if (tries.incrementAndGet() < 3) {
            throw new AccessDeniedException(FILE.toString());
          }
        });
    assertEquals(3, tries.get());
  }

  @Test
  void aHeldFileIsNotCalledAFullDisk() {
    for (IOException held :
        List.of(
            new AccessDeniedException(FILE.toString()),
            new FileSystemException(FILE.toString(), null, HELD),
            new FileNotFoundException(FILE + " (" + HELD + ")"))) {
      String message = failure(held, new AtomicInteger());
      assertTrue(message.contains("Excel") && !message.contains("disk"), message);
    }
    AtomicInteger tries = new AtomicInteger();
    assertTrue(
        failure(new IOException("No space left on device"), tries)
            .endsWith("Check that the disk has space."));
    assertEquals(1, tries.get());
  }
}
