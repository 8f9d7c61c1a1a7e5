package org.exacta.diagnostics;

import java.util.Arrays;
import org.exacta.sampling.WeightedDraws;

/**
 * What the weights of an importance sample say.
 *
 * @param ess (Σw)² / Σw², over the draws
 * @param repeatEss the same over the totals of the independent repeats, which errors rest on
 * @param paretoK see {@link ParetoTail}
 * @param logEvidence the log of the mean weight; the mean itself is unbiased
 * @param logEvidenceError its standard error, from the spread of the repeats; NaN with only one
 */
public record WeightSummary(
    double ess, double repeatEss, double paretoK, double logEvidence, double logEvidenceError) {
  /** Summarises the weights of some draws. */
  public static WeightSummary of(WeightedDraws draws) {
    double[] logWeights = draws.logWeights();
    double[] weights = draws.weights();
    double[] totals = WeightedVariable.totals(weights, draws.repeatSize());
    double largest = Arrays.stream(logWeights).max().orElseThrow();
    double logTotal = largest - Math.log(Arrays.stream(weights).max().orElseThrow());
    double spread =
        Arrays.stream(totals).map(total -> Math.pow(total - 1.0 / totals.length, 2)).sum();
    return new WeightSummary(
        effectiveSize(weights),
        effectiveSize(totals),
        ParetoTail.shape(logWeights),
        logTotal - Math.log(weights.length),
        totals.length == 1 ? Double.NaN : Math.sqrt(spread * totals.length / (totals.length - 1)));
  }

  private static double effectiveSize(double[] weights) {
    return 1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
  }
}
