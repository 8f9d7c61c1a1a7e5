package org.exacta.experiments;

import java.util.Arrays;

/** The mean and the variance of estimates divided by the likelihood. */
record Ratios(double mean, double variance) {
  static Ratios of(double[] logEstimates, double logLikelihood) {
    double[] ratios =
        Arrays.stream(logEstimates).map(log -> Math.exp(log - logLikelihood)).toArray();
    double mean = Arrays.stream(ratios).average().orElseThrow();
    return new Ratios(
        mean,
        Arrays.stream(ratios).map(ratio -> (ratio - mean) * (ratio - mean)).sum()
            / (ratios.length - 1));
  }

  /** Returns the variance over the squared mean, which needs no known likelihood. */
  double relativeVariance() {
    return variance / (mean * mean);
  }
}
