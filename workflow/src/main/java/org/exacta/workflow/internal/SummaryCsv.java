package org.exacta.workflow.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;

/** The format of {@code summary.csv}. */
public final class SummaryCsv {
  private SummaryCsv() {}

  /** Returns the whole file. */
  public static String format(Summary summary) {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      csv.writeRecord(
          "variable",
          "mean",
          "sd",
          "mcse_mean",
          "q5",
          "q50",
          "q95",
          "ess_bulk",
          "ess_tail",
          "rhat",
          "ess_mean",
          "mcse_sd");
      for (VariableSummary each : summary.variables()) {
        DoubleStream values =
            DoubleStream.of(
                each.mean(),
                each.sd(),
                each.mcseMean(),
                each.q5(),
                each.q50(),
                each.q95(),
                each.essBulk(),
                each.essTail(),
                each.rhat(),
                each.essMean(),
                each.mcseSd());
        csv.writeRecord(
            Stream.concat(Stream.of(asText(each.variable())), values.mapToObj(Numbers::format))
                .toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Another program's column name must not open as a spreadsheet formula. */
  private static String asText(String name) {
    return name.matches("(?s)[=+\\-@].*") ? "'" + name : name;
  }
}
