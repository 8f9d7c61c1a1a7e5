package org.exacta.workflow;

import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.exacta.error.InputException;
import org.exacta.internal.concurrent.Lazy;
import org.exacta.workflow.internal.files.SummaryCsv;
import org.exacta.workflow.internal.predict.Prediction;
import org.exacta.workflow.internal.text.CsvText;
import org.exacta.workflow.internal.text.Numbers;
import org.exacta.workflow.internal.text.SummaryTable;
import org.exacta.workflow.internal.text.Text;

/** The posterior predictive of some rows. It prints as a table. */
public final class Predictions {
  private final Prediction prediction;
  private final List<String> notes;
  private final long seed;
  private final Supplier<List<Row>> rows = Lazy.of(this::summarise);
  private final Supplier<Map<Row, Integer>> indices =
      Lazy.of(
          () ->
              IntStream.range(0, rows().size())
                  .boxed()
                  .collect(Collectors.toMap(rows()::get, index -> index)));

  /**
   * The summary of one response in one row.
   *
   * @param row counted from 1, in the table that it came from
   * @param response the name of its column, or else its number
   */
  public record Row(
      int row, String response, double mean, double sd, double q5, double q50, double q95) {}

  Predictions(Prediction prediction, List<String> notices, long seed) {
    this.prediction = prediction;
    this.seed = seed;
    notes = Stream.concat(notices.stream(), prediction.notes().stream()).toList();
  }

  /**
   * Returns the summaries, row by row. A quantile is one of the draws, so that of a count is whole.
   */
  public List<Row> rows() {
    return rows.get();
  }

  private List<Row> summarise() {
    int width = prediction.responses().size();
    return IntStream.range(0, prediction.size())
        .parallel()
        .mapToObj(
            i -> {
              double[] draws = prediction.draws(i);
              Arrays.sort(draws);
              DoubleUnaryOperator quantile =
                  share -> draws[(int) Math.ceil(share * draws.length) - 1];
              return new Row(
                  prediction.rows()[i / width],
                  prediction.responses().get(i % width),
                  StatUtils.mean(draws),
                  Math.sqrt(StatUtils.variance(draws)),
                  quantile.applyAsDouble(0.05),
                  quantile.applyAsDouble(0.5),
                  quantile.applyAsDouble(0.95));
            })
        .toList();
  }

  /**
   * Returns the draws behind one of the {@link #rows()}. Those at one place in each array are one
   * joint draw.
   */
  public double[] draws(Row row) {
    Integer index = indices.get().get(row);
    if (index == null) {
      throw new InputException("That row is not one of these predictions; take it from rows().");
    }
    return prediction.draws(index);
  }

  /** Returns the number of draws for each row. */
  public int drawCount() {
    return prediction.table().length();
  }

  /** Returns remarks for the user, such as the groups that the fit has not seen. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the seed that repeats these predictions. */
  public long seed() {
    return seed;
  }

  /**
   * Returns the summaries as CSV: {@code row,mean,sd,q5,q50,q95}, and then {@code response} if
   * there are several.
   */
  public String toCsv() {
    return CsvText.of(
        header(),
        rows().stream()
            .map(
                row ->
                    cells(
                        row,
                        SummaryCsv.row(Integer.toString(row.row), DoubleStream.of(figures(row))),
                        CsvText::cell)));
  }

  /**
   * Writes the draws as CSV, with a line for each draw and a column such as {@code y.3} for each
   * row.
   */
  public void writeDraws(Writer out) {
    int width = prediction.responses().size();
    CsvText.write(
        IntStream.range(0, prediction.size())
            .mapToObj(
                i ->
                    CsvText.cell(
                        prediction.responses().get(i % width).replaceFirst("^\\d", "y$0")
                            + "."
                            + prediction.rows()[i / width]))
            .toList(),
        prediction
            .table()
            .rows()
            .map(
                row -> Arrays.stream(row, 0, prediction.size()).mapToObj(Numbers::format).toList()),
        out);
  }

  @Override
  public String toString() {
    return SummaryTable.aligned(
        header(),
        rows().stream()
            .map(
                row ->
                    cells(
                        row,
                        SummaryTable.latentCells(Integer.toString(row.row), figures(row)),
                        Text::oneLine))
            .toList());
  }

  private List<String> header() {
    return Stream.of("row", "mean", "sd", "q5", "q50", "q95", "response")
        .limit(prediction.responses().size() > 1 ? 7 : 6)
        .toList();
  }

  private static double[] figures(Row row) {
    return new double[] {row.mean, row.sd, row.q5, row.q50, row.q95};
  }

  private List<String> cells(Row row, List<String> first, UnaryOperator<String> text) {
    return prediction.responses().size() > 1
        ? Stream.concat(first.stream(), Stream.of(text.apply(row.response))).toList()
        : first;
  }
}
