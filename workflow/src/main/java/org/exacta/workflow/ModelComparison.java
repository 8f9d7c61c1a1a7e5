package org.exacta.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.workflow.internal.compare.CrossValidation;
import org.exacta.workflow.internal.text.CsvText;
import org.exacta.workflow.internal.text.Numbers;
import org.exacta.workflow.internal.text.SummaryTable;
import org.exacta.workflow.internal.text.Text;

/**
 * Fits ranked by leave-one-unit-out cross-validation. It prints as a table.
 *
 * @param rows best first
 * @param notes what the user should know, such as the units whose scores are unreliable
 */
public record ModelComparison(List<Row> rows, List<String> notes) {
  private static final List<String> HEADER =
      List.of(
          "run", "elpd", "se", "elpd_diff", "se_diff", "p_loo", "units", "high_k", "log_evidence");

  /**
   * One fit's score. A figure that does not apply is NaN.
   *
   * @param elpd the sum over the units of log p(unit's rows | all other units), with the unit's
   *     latent integrated out
   * @param se its standard error, from the spread over the units
   * @param elpdDiff its elpd less the first row's
   * @param seDiff the standard error of that difference
   * @param pLoo the effective number of parameters
   * @param highK the units whose Pareto k is too high, and that were not refitted
   * @param logEvidence that of a fit by an importance sampler
   */
  public record Row(
      String run,
      double elpd,
      double se,
      double elpdDiff,
      double seDiff,
      double pLoo,
      int units,
      List<String> highK,
      double logEvidence) {}

  /** Copies the lists. */
  public ModelComparison {
    rows = List.copyOf(rows);
    notes = List.copyOf(notes);
  }

  static ModelComparison of(List<CrossValidation.Score> scores, List<String> notes) {
    CrossValidation.Score best = scores.get(0);
    return new ModelComparison(
        scores.stream()
            .map(
                each ->
                    new Row(
                        each.name(),
                        each.elpd(),
                        error(each.elpds()),
                        each.elpd() - best.elpd(),
                        each.elpds().length == best.elpds().length
                            ? error(MathArrays.ebeSubtract(each.elpds(), best.elpds()))
                            : Double.NaN,
                        each.parameters(),
                        each.elpds().length,
                        each.unreliable(),
                        each.logEvidence()))
            .toList(),
        notes);
  }

  private static double error(double[] terms) {
    return Math.sqrt(terms.length * StatUtils.variance(terms));
  }

  /** Returns it as CSV, which begins {@code run,elpd,se,elpd_diff,se_diff}. */
  public String toCsv() {
    return CsvText.of(
        HEADER,
        rows.stream()
            .map(
                row ->
                    cells(
                        row,
                        CsvText::cell,
                        value -> Double.isNaN(value) ? "NA" : Numbers.format(value))));
  }

  @Override
  public String toString() {
    int width =
        HEADER.size() - (rows.stream().allMatch(row -> Double.isNaN(row.logEvidence)) ? 1 : 0);
    return SummaryTable.aligned(
        HEADER.subList(0, width),
        rows.stream()
            .map(
                row ->
                    cells(
                            row,
                            Text::oneLine,
                            value -> Double.isNaN(value) ? "NA" : Text.decimals(value, 1))
                        .subList(0, width))
            .toList());
  }

  private static List<String> cells(
      Row row, UnaryOperator<String> text, DoubleFunction<String> number) {
    List<String> cells = new ArrayList<>(List.of(text.apply(row.run)));
    DoubleStream.of(row.elpd, row.se, row.elpdDiff, row.seDiff, row.pLoo)
        .mapToObj(number)
        .forEach(cells::add);
    cells.addAll(
        List.of(
            Integer.toString(row.units),
            Integer.toString(row.highK.size()),
            number.apply(row.logEvidence)));
    return cells;
  }
}
