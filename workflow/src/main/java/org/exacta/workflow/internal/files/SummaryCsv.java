package org.exacta.workflow.internal.files;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.workflow.internal.text.CsvText;
import org.exacta.workflow.internal.text.Numbers;

/** The format of {@code summary.csv}. */
public final class SummaryCsv {
  public static final List<String> COLUMNS =
      List.of(
          "variable,mean,sd,mcse_mean,q5,q50,q95,ess_bulk,ess_tail,rhat,ess_mean,mcse_sd"
              .split(",", -1));

  private SummaryCsv() {}

  /** Returns the whole file. */
  public static String format(Summary summary) {
    return CsvText.of(COLUMNS, summary.variables().stream().map(SummaryCsv::row));
  }

  public static List<String> row(VariableSummary each) {
    return row(each.variable(), DoubleStream.of(figures(each)));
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

  /** Undoes {@link #asText}. */
  static String fromText(String cell) {
    return cell.replaceFirst("^'(?=[=+\\-@])", "");
  }

  /** Reads what {@link #format} wrote. */
  public static Summary read(Path path) {
    CsvFile file = CsvFile.read(path);
    List<String> names = file.column("variable");
    double[][] columns = COLUMNS.stream().skip(1).map(file::numbers).toArray(double[][]::new);
    return new Summary(
        IntStream.range(0, names.size())
            .mapToObj(
                row ->
                    variable(
                        names.get(row),
                        Stream.of(columns).mapToDouble(column -> column[row]).toArray()))
            .toList());
  }

  /** Returns the numbers of a row, in the order of the columns. */
  public static double[] figures(VariableSummary v) {
    return new double[] {
      v.mean(),
      v.sd(),
      v.mcseMean(),
      v.q5(),
      v.q50(),
      v.q95(),
      v.essBulk(),
      v.essTail(),
      v.rhat(),
      v.essMean(),
      v.mcseSd()
    };
  }

  /** Reverses {@link #figures}. */
  public static VariableSummary variable(String name, double[] v) {
    return new VariableSummary(
        name, v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], v[10]);
  }
}
