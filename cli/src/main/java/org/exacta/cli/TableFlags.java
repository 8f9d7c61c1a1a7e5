package org.exacta.cli;

import java.util.List;
import org.exacta.error.InputException;
import org.exacta.internal.text.Names;
import org.exacta.workflow.PrintedSummary;
import org.exacta.workflow.Results;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code fit}, {@code resume} and {@code summary} print a summary. */
final class TableFlags {
  private static final List<String> FORMATS = List.of("table", "csv", "json");

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "table (the default), csv or json. With the last two, all else goes to standard error.")
  private String format = "table";

  @Option(
      names = "--interval",
      paramLabel = "SHARE",
      description = "The central interval to print, such as 0.95. Default: 0.9.")
  private @Nullable Double interval;

  /** Refuses bad values, before any work is done. */
  void check() {
    if (!FORMATS.contains(format)) {
      throw Names.unknown("format", format, FORMATS);
    }
    if (interval != null && !(interval > 0 && interval < 1)) {
      throw new InputException(
          "--interval is " + interval + "; give a share between 0 and 1, such as 0.95.");
    }
  }

  boolean usual() {
    return forPeople() && interval == null;
  }

  boolean forPeople() {
    return format.equals("table");
  }

  String text(Results results) {
    PrintedSummary summary = results.printed(interval == null ? 0.9 : interval);
    return forPeople()
        ? summary + System.lineSeparator()
        : format.equals("csv") ? summary.toCsv() : summary.toJson();
  }
}
