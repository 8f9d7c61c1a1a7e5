package org.exacta.workflow.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

  /** Reads what {@link #format} wrote. */
  public static Summary read(Path path) {
    CsvFile file = CsvFile.read(path);
    List<String> names = file.column("variable");
    double[][] columns =
        Stream.of(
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
                "mcse_sd")
            .map(file::numbers)
            .toArray(double[][]::new);
    return new Summary(
        IntStream.range(0, names.size())
            .mapToObj(
                row -> {
                  double[] v = Stream.of(columns).mapToDouble(column -> column[row]).toArray();
                  return new VariableSummary(
                      names.get(row),
                      v[0],
                      v[1],
                      v[2],
                      v[3],
                      v[4],
                      v[5],
                      v[6],
                      v[7],
                      v[8],
                      v[9],
                      v[10]);
                })
            .toList());
  }
}
