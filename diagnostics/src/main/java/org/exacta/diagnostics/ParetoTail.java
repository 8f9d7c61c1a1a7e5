package org.exacta.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The shape k of a generalised Pareto distribution fitted to the largest weights (Vehtari, Simpson,
 * Gelman, Yao and Gabry 2024). The weights have a finite variance if k is below 1/2 and a finite
 * mean if it is below 1. Above 0.7, no practical sample gives a reliable average. The fit uses the
 * largest min(n/5, 3√n) of n independent weights, and costs one sort.
 */
public final class ParetoTail {
  /** The largest shape at which importance sampling counts as reliable. */
  public static final double LIMIT = 0.7;

  private static final int FEWEST = 5;

  private ParetoTail() {}

  /** Returns k, or NaN if there are too few weights, or too many ties among the largest. */
  public static double shape(double[] logWeights) {
    double[] sorted = logWeights.clone();
    Arrays.sort(sorted);
    return smooth(sorted);
  }

  /**
   * Returns k for sorted log weights, and replaces the largest by the fitted quantiles, none of
   * which may pass the largest.
   */
  static double smooth(double[] sorted) {
    int count = (int) Math.ceil(Math.min(0.2 * sorted.length, 3 * Math.sqrt(sorted.length)));
    if (count < FEWEST) {
      return Double.NaN;
    }
    int first = sorted.length - count;
    double largest = sorted[sorted.length - 1];
    double cutoff = Math.exp(sorted[first - 1] - largest);
    double[] excesses =
        Arrays.stream(sorted, first, sorted.length)
            .map(log -> Math.exp(log - largest) - cutoff)
            .toArray();
    double rate = posteriorMeanRate(excesses);
    double fitted = shapeAt(rate, excesses);
    // A weak prior, worth ten weights, draws the estimate towards 1/2.
    double shape = (count * fitted + 5) / (count + 10);
    for (int i = 0; i < count && Double.isFinite(shape); i++) {
      double quantile =
          -fitted / rate * Math.expm1(-shape * Math.log1p(-(i + 0.5) / count)) / shape;
      sorted[first + i] = largest + Math.min(0, Math.log(cutoff + quantile));
    }
    return shape;
  }

  /** Averages -k / scale over a grid, by its profile likelihood (Zhang and Stephens 2009). */
  private static double posteriorMeanRate(double[] excesses) {
    int count = excesses.length;
    double quartile = excesses[(int) (count / 4.0 + 0.5) - 1];
    double[] rates = new double[30 + (int) Math.sqrt(count)];
    double[] logLikelihoods = new double[rates.length];
    for (int j = 0; j < rates.length; j++) {
      rates[j] =
          1 / excesses[count - 1] + (1 - Math.sqrt(rates.length / (j + 0.5))) / (3 * quartile);
      double shape = shapeAt(rates[j], excesses);
      logLikelihoods[j] = count * (Math.log(-rates[j] / shape) - shape - 1);
    }
    double best = Arrays.stream(logLikelihoods).max().orElseThrow();
    double[] weights = Arrays.stream(logLikelihoods).map(log -> Math.exp(log - best)).toArray();
    return IntStream.range(0, rates.length).mapToDouble(j -> weights[j] * rates[j]).sum()
        / Arrays.stream(weights).sum();
  }

  private static double shapeAt(double rate, double[] excesses) {
    return Arrays.stream(excesses)
        .map(excess -> Math.log1p(-rate * excess))
        .average()
        .orElseThrow();
  }
}
