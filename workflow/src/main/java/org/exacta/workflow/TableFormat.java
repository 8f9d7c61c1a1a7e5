package org.exacta.workflow;

import java.nio.charset.Charset;
import org.exacta.workflow.internal.table.FormatFlags;
import org.jspecify.annotations.Nullable;

/**
 * What is known about the format of a data file; the rest is detected. It is needed only for a file
 * that can be read in two ways. Immutable. Each method takes what the flag of its name takes.
 */
public final class TableFormat {
  /** Detects everything, and refuses a file that is ambiguous. */
  public static final TableFormat DETECT = new TableFormat(FormatFlags.NONE);

  final FormatFlags flags;

  private TableFormat(FormatFlags flags) {
    this.flags = flags;
  }

  /**
   * Sets what separates the cells.
   *
   * @param separator {@code comma}, {@code semicolon}, {@code tab}, {@code pipe}, {@code space} for
   *     any run of spaces and tabs, {@code none} for a single column, or the character itself
   */
  public TableFormat withSeparator(String separator) {
    return with(FormatFlags.SEPARATOR, separator);
  }

  /**
   * Sets the decimal mark. The other mark may then separate thousands.
   *
   * @param mark {@code point} or {@code comma}, or the character itself
   */
  public TableFormat withDecimal(String mark) {
    return with(FormatFlags.DECIMAL, mark);
  }

  /** Sets the encoding, by any name that {@link Charset#forName} knows. */
  public TableFormat withEncoding(String encoding) {
    return with(FormatFlags.ENCODING, encoding);
  }

  /** Sets the line of the column names, counted from 1. The lines above it are skipped. */
  public TableFormat withHeaderLine(int line) {
    return with(FormatFlags.HEADER_LINE, Integer.toString(line));
  }

  /** Says that each row starts with a name that has no heading, as R's write.table leaves it. */
  public TableFormat withRowNames() {
    return with(FormatFlags.ROW_NAMES, "true");
  }

  /** Picks a workbook's sheet, by its name or by its number from 1. */
  public TableFormat withSheet(String sheet) {
    return with(FormatFlags.SHEET, sheet);
  }

  private TableFormat with(String flag, String value) {
    return new TableFormat(flags.with(flag, value));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TableFormat format && flags.equals(format.flags);
  }

  @Override
  public int hashCode() {
    return flags.hashCode();
  }

  @Override
  public String toString() {
    return "TableFormat" + flags.flags();
  }
}
