package org.exacta.diagnostics;

import java.util.Arrays;

/**
 * One unit's score in leave-one-out cross-validation, by Pareto-smoothed importance sampling
 * (Vehtari, Gelman and Gabry 2017). The figures are those of R's loo with {@code r_eff = 1}.
 *
 * @param elpd the log of the unit's predictive density, given the other units
 * @param fitted the same given all the units, which is higher by the unit's effective number of
 *     parameters
 * @param paretoK the shape of the weights' tail; NaN if they have too few values to fit one
 */
public record LeaveOneOut(double elpd, double fitted, double paretoK) {
  /** Takes the unit's log likelihood at each posterior draw. */
  public static LeaveOneOut of(double[] logLikelihoods) {
    double[] logs = logLikelihoods.clone();
    Arrays.sort(logs);
    double[] logWeights = new double[logs.length];
    Arrays.setAll(logWeights, i -> logs[0] - logs[logs.length - 1 - i]);
    double shape = ParetoTail.smooth(logWeights);
    double[] logProducts = new double[logs.length];
    Arrays.setAll(logProducts, i -> logWeights[i] + logs[logs.length - 1 - i]);
    return new LeaveOneOut(
        logSum(logProducts) - logSum(logWeights), logSum(logs) - Math.log(logs.length), shape);
  }

  /** Returns the k above which so many draws give an unreliable score. */
  public static double paretoLimit(int draws) {
    return Math.min(ParetoTail.LIMIT, 1 - 1 / Math.log10(draws));
  }

  private static double logSum(double[] logs) {
    double largest = Arrays.stream(logs).max().orElseThrow();
    return largest + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum());
  }
}
