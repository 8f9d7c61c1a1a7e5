package org.exacta.workflow.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.workflow.internal.text.FileErrors;

/** Where a report is written. Unasked, it replaces only an earlier report, and never an input. */
public final class ReportFile {
  private final Path path;

  /** Checks the place, without changing anything. */
  public ReportFile(Path path, boolean replace, List<Path> inputs) {
    this.path = FileErrors.local(path);
    if (Files.isDirectory(path)) {
      throw new InputException(
          Message.of("%s is a folder; give --out a file, such as report.html.", path));
    }
    if (!Files.isRegularFile(path)) {
      return;
    }
    try (InputStream in = Files.newInputStream(path)) {
      if (new String(in.readNBytes(500), StandardCharsets.ISO_8859_1).contains(ReportPage.MARK)
          || Files.size(path) == 0) {
        return;
      }
      for (Path input : inputs) {
        if (Files.exists(input)
            && (Files.isSameFile(input, path)
                || Files.isSameFile(input, path.toAbsolutePath().resolveSibling(".")))) {
          throw new InputException(
              Message.of("%s is among the files to read; choose another --out.", path));
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write", path, e);
    }
    if (!replace) {
      throw new InputException(
          Message.of(
              "%s exists and is not a report. Choose another --out, or add --force to replace it.",
              path));
    }
  }

  /** Writes the page, and any folders that it needs. */
  public void write(String html) {
    try {
      Path folder = path.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(path, html);
    } catch (IOException e) {
      throw FileErrors.cannot("write", path, e);
    }
  }
}
