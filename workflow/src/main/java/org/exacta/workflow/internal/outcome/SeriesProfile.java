package org.exacta.workflow.internal.outcome;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How each row of a time series or a panel fared in its filter, in the order of the filter. */
public record SeriesProfile(List<Row> rows) {
  /**
   * One row of the data. A figure that was not measured is NaN.
   *
   * @param number counted from 1, as in the labels of the latents
   * @param series the label of a panel's unit, or empty
   * @param time as the data write it
   * @param logLikelihood given the rows before it in its series
   * @param weightEss as a share of the particles
   * @param noiseShare its share of the sum of the rows' log variances
   */
  public record Row(
      int number,
      String series,
      String time,
      double logLikelihood,
      double weightEss,
      double noiseShare,
      List<Double> observed) {}

  /** Returns the rows by their numbers, which are what a state's label has before any dot. */
  public Map<String, Row> byNumber() {
    return rows.stream()
        .collect(
            Collectors.toMap(
                row -> Integer.toString(row.number), row -> row, (first, second) -> first));
  }

  /** Returns the start of a latent's label, which for a state is the number of its row. */
  public static String numberOf(String label) {
    return label.split("\\.", 2)[0];
  }
}
