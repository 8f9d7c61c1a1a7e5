package org.exacta.workflow.internal.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  /**
   * Returns the whole file. If some names could not hold their labels, a last column gives those.
   */
  public static String format(Summary summary, Map<String, String> labels) {
    return CsvText.of(
        header(!labels.isEmpty()), rows(summary.variables(), labels, !labels.isEmpty()));
  }

  public static List<String> header(boolean labelled) {
    return labelled ? Stream.concat(COLUMNS.stream(), Stream.of("label")).toList() : COLUMNS;
  }

  public static Stream<List<String>> rows(
      List<VariableSummary> variables, Map<String, String> labels, boolean labelled) {
    return variables.stream()
        .map(
            each -> {
              List<String> cells =
                  new ArrayList<>(row(each.variable(), DoubleStream.of(figures(each))));
              if (labelled) {
                cells.add(CsvText.cell(labels.getOrDefault(each.variable(), each.variable())));
              }
              return cells;
            });
  }

  /** Returns the cells of a name and its numbers. */
  public static List<String> row(String name, DoubleStream values) {
    return Stream.concat(Stream.of(CsvText.cell(name)), values.mapToObj(Numbers::format)).toList();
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
