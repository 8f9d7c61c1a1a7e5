package org.exacta.workflow;

import java.nio.file.Path;
import org.exacta.workflow.internal.table.DataFile;
import org.exacta.workflow.internal.table.EditedRows;

/** An immutable table of text cells under a header. Scripts read it through {@code Inputs}. */
public final class Table {
  final DataFile data;

  Table(DataFile data) {
    this.data = data;
  }

  /**
   * Reads a table of text, and detects its encoding, separator, header and decimal mark. It may be
   * compressed with gzip. With {@code org.dhatim:fastexcel-reader} among your dependencies, it may
   * be an Excel workbook. The path {@code -} is standard input. {@link Problem#notices} tells what
   * was guessed or skipped.
   *
   * @throws org.exacta.error.InputException if it is no table, is too large, or can be read in two
   *     ways
   */
  public static Table read(Path path) {
    return read(path, TableFormat.DETECT);
  }

  /** Reads a table as {@link #read(Path)} does, but detects only what the format leaves open. */
  public static Table read(Path path, TableFormat format) {
    return new Table(DataFile.read(path, format.flags));
  }

  /** Starts a table of columns that are in memory. */
  public static TableBuilder builder() {
    return new TableBuilder();
  }

  /** Returns the number of rows below the header. */
  public int rowCount() {
    return data.sheet().rowCount();
  }

  /** Returns the table as CSV, with commas and decimal points. */
  public String toCsv() {
    return EditedRows.toCsv(data.sheet());
  }
}
