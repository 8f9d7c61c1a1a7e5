package org.exacta.workflow;

import java.nio.file.Path;
import org.exacta.workflow.internal.CsvFile;

/** An immutable table of text cells under a header. Scripts read it through {@code Inputs}. */
public final class Table {
  private final CsvFile file;

  private Table(CsvFile file) {
    this.file = file;
  }

  /** Reads a comma-separated file whose first line names the columns. */
  public static Table read(Path path) {
    return new Table(CsvFile.read(path));
  }

  /** Returns the number of rows below the header. */
  public int rowCount() {
    return file.rowCount();
  }

  String source() {
    return file.name();
  }

  String hash() {
    return file.hash();
  }

  CsvFile file() {
    return file;
  }
}
