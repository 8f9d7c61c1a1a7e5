package org.exacta.cli;

import java.nio.file.Path;
import org.exacta.workflow.Table;
import org.exacta.workflow.TableFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read the table of {@code --data}. */
final class ReadingFlags {
  @Option(
      names = "--separator",
      paramLabel = "NAME",
      description = "Of the data: comma, semicolon, tab, space, pipe or none. Default: detected.")
  private @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "Of the data: point or comma. Default: detected.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of the data, such as windows-1250. Default: detected.")
  private @Nullable String encoding;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line of the data's column names, from 1. Default: detected.")
  private @Nullable Integer headerLine;

  @Option(
      names = "--row-names",
      description = "Each row of the data starts with a name that has no heading.")
  private boolean rowNames;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "Of a workbook, by name or number. Default: the first.")
  private @Nullable String sheet;

  Table read(Path data) {
    return Table.read(data, format());
  }

  private TableFormat format() {
    TableFormat format = TableFormat.DETECT;
    format = separator == null ? format : format.withSeparator(separator);
    format = decimal == null ? format : format.withDecimal(decimal);
    format = encoding == null ? format : format.withEncoding(encoding);
    format = headerLine == null ? format : format.withHeaderLine(headerLine);
    format = sheet == null ? format : format.withSheet(sheet);
    return rowNames ? format.withRowNames() : format;
  }
}
