package org.exacta.workflow.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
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
        csv.writeRecord(row(each.variable(), values));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Returns the cells of a name and its numbers. */
  public static List<String> row(String name, DoubleStream values) {
    return Stream.concat(Stream.of(asText(name)), values.mapToObj(Numbers::format)).toList();
  }

  /** Keeps a name or a label from opening as a spreadsheet formula. A plain number is harmless. */
  public static String asText(String name) {
    return name.matches("(?s)\\s*[=+\\-@].*") && Numbers.parseDecimal(name).isEmpty()
        ? "'" + name
        : name;
  }
}
