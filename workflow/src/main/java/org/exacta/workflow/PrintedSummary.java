package org.exacta.workflow;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.error.InputException;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.internal.files.SummaryCsv;
import org.exacta.workflow.internal.text.CsvText;
import org.exacta.workflow.internal.text.JsonObject;
import org.exacta.workflow.internal.text.SummaryTable;
import org.jspecify.annotations.Nullable;

/** A summary with a chosen central interval, for people or for programs. It prints as a table. */
public final class PrintedSummary {
  static final double USUAL = 0.9;

  private final Results results;
  private final Summary summary;
  private final Map<String, String> labels;
  private final UnaryOperator<String> heading;

  /** The interval's ends take the places of the 5% and 95% quantiles. */
  PrintedSummary(Results results, double interval) {
    if (!(interval > 0 && interval < 1)) {
      throw new InputException(
          "The interval is " + interval + "; give a share between 0 and 1, such as 0.95.");
    }
    this.results = results;
    labels = (results instanceof Fit fit ? fit.outcome : ((StoredDraws) results).outcome).labels();
    double tail = (1 - interval) / 2;
    heading =
        name -> name.equals("q5") ? heading(tail) : name.equals("q95") ? heading(1 - tail) : name;
    summary =
        interval == USUAL
            ? results.summary()
            : new Summary(
                results.summary().variables().stream()
                    .map(each -> withEnds(each, ends(each.variable(), tail)))
                    .toList());
  }

  private static String heading(double share) {
    return "q"
        + BigDecimal.valueOf(100 * share)
            .round(new MathContext(10))
            .stripTrailingZeros()
            .toPlainString();
  }

  private double[] ends(String variable, double tail) {
    WeightedDraws weighted = results.weightedDraws().orElse(null);
    if (weighted == null) {
      double[] draws = results.draws().pooled(variable);
      Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
      boolean finite = Arrays.stream(draws).noneMatch(Double::isNaN);
      return DoubleStream.of(tail, 1 - tail)
          .map(share -> finite ? percentile.evaluate(draws, 100 * share) : Double.NaN)
          .toArray();
    }
    double[] values = weighted.values(variable);
    double[] weights = weighted.weights();
    double total = Arrays.stream(weights).sum();
    double[] ends = new double[2];
    double below = 0;
    for (int i :
        IntStream.range(0, values.length)
            .filter(each -> weights[each] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(each -> values[each]))
            .toList()) {
      ends[0] = below < tail * total ? values[i] : ends[0];
      ends[1] = below < (1 - tail) * total ? values[i] : ends[1];
      below += weights[i];
    }
    return ends;
  }

  private static VariableSummary withEnds(VariableSummary v, double[] ends) {
    return new VariableSummary(
        v.variable(),
        v.mean(),
        v.sd(),
        v.mcseMean(),
        ends[0],
        v.q50(),
        ends[1],
        v.essBulk(),
        v.essTail(),
        v.rhat(),
        v.essMean(),
        v.mcseSd());
  }

  /**
   * Returns the columns of {@code summary.csv}, with the interval's ends named as in {@code q2.5}.
   */
  public String toCsv() {
    return CsvText.of(
        SummaryCsv.header(!labels.isEmpty()).stream().map(heading).toList(),
        SummaryCsv.rows(summary.variables(), labels, !labels.isEmpty()));
  }

  /**
   * Returns an object with {@code variables}, {@code converged}, {@code verdict} and {@code
   * warnings}. A figure that is not finite is null.
   */
  public String toJson() {
    List<Map<String, @Nullable Object>> variables = new ArrayList<>();
    for (VariableSummary each : summary.variables()) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      row.put("variable", each.variable());
      for (double figure : SummaryCsv.figures(each)) {
        row.put(
            heading.apply(SummaryCsv.COLUMNS.get(row.size())),
            Double.isFinite(figure) ? figure : null);
      }
      if (labels.containsKey(each.variable())) {
        row.put("label", labels.get(each.variable()));
      }
      variables.add(row);
    }
    return JsonObject.format(
            new TreeMap<>(
                Map.of(
                    "variables",
                    variables,
                    "converged",
                    results.converged(),
                    "verdict",
                    results.verdict(),
                    "warnings",
                    results.warnings())))
        + "\n";
  }

  @Override
  public String toString() {
    return SummaryTable.format(SummaryTable.HEADER.stream().map(heading).toList(), summary);
  }
}
