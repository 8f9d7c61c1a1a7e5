package org.exacta.diagnostics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * R-hat and effective sample size of chains that are already split and transformed, as in section 3
 * of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), Bayesian Analysis 16(2), 667-718. Both
 * assume finite variance, which ranking ensures, and cost O(n log n) at most. Edge cases follow R's
 * posterior package. NaN means undefined.
 */
final class Mixing {
  private Mixing() {}

  static double rhat(double[] means, double[] variances, int length) {
    return Math.sqrt(Chains.variance(means) / Chains.mean(variances) + (length - 1.0) / length);
  }

  /** Sums autocorrelations in pairs, by Geyer's (1992) initial monotone sequence. */
  static double effectiveSize(double[][] chains) {
    int length = chains[0].length;
    if (length < 3 || Chains.degenerate(chains)) {
      return Double.NaN;
    }
    double[] means = means(chains);
    return effectiveSize(new Autocovariance(chains, means)::at, means, length);
  }

  private static double effectiveSize(
      IntToDoubleFunction autocovariance, double[] means, int length) {
    double atZero = autocovariance.applyAsDouble(0);
    double within = atZero * length / (length - 1);
    double pooled = atZero + Chains.variance(means);
    IntToDoubleFunction correlation =
        lag -> 1 - (within - autocovariance.applyAsDouble(lag)) / pooled;

    double even = 1;
    double pair = even + correlation.applyAsDouble(1);
    double smallestPair = pair;
    double sum = 0;
    int lag = 0;
    while (lag < length - 5 && pair > 0) {
      smallestPair = Math.min(smallestPair, pair);
      sum += smallestPair;
      lag += 2;
      even = correlation.applyAsDouble(lag);
      pair = even + correlation.applyAsDouble(lag + 1);
    }
    // The first half of the pair that ended the sum counts once, which helps antithetic chains.
    double time = lag == 0 ? 2 : 2 * sum - 1 + (pair >= 0 ? even : Math.max(even, 0));
    double draws = (double) means.length * length;
    return draws / Math.max(time, 1 / Math.log10(draws));
  }

  /** Returns the effective size for the share of draws that are at most a value. */
  static double effectiveSizeBelow(double[][] chains, double limit) {
    IndicatorAutocovariance indicators = new IndicatorAutocovariance(chains, limit);
    return chains[0].length < 3 || indicators.constant()
        ? Double.NaN
        : effectiveSize(indicators::at, indicators.means, chains[0].length);
  }

  private static double[] means(double[][] chains) {
    return Arrays.stream(chains).mapToDouble(Chains::mean).toArray();
  }
}
