package org.exacta.workflow.internal.outcome;

import java.util.List;
import java.util.Map;

/**
 * How a model fits its data, as the report draws it. Each part is empty where the model does not
 * allow it.
 *
 * @param checks one for each response
 * @param effects the groups' effects, by their kind
 * @param worst the units with the lowest log likelihood for each row, the worst first
 * @param remark says what to add for the checks, if there are none
 */
public record Criticism(
    List<Check> checks,
    Map<String, List<LatentPosterior.Row>> effects,
    List<Unit> worst,
    String remark) {
  /** What a check's x stands for: the response, its whole values, or the place of a series' row. */
  public enum Kind {
    DENSITY,
    BARS,
    BANDS
  }

  /** The data, over the median and the 90% band of replicated data. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  public record Check(
      Kind kind, double[] x, double[] observed, double[] lower, double[] median, double[] upper) {}

  /** A unit, with the posterior mean of its log likelihood. */
  public record Unit(String label, int rows, double logLikelihood) {}
}
