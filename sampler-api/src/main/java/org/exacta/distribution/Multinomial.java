package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/** The law of how many of some trials fall into each category. */
public final class Multinomial implements Law<int[]> {
  private final int trials;
  private final double[] weights;
  private final double total;

  Multinomial(int trials, double[] weights) {
    Require.count("multinomial", "number of trials", trials);
    this.trials = trials;
    this.weights = weights.clone();
    total = Require.weights("multinomial", weights);
  }

  /**
   * Returns the log probability of these counts, which is negative infinity if they cannot occur.
   */
  public double logProbability(int... counts) {
    Require.length("multinomial", weights.length, counts.length);
    double sum = Logs.factorial(trials);
    long seen = 0;
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] < 0) {
        return NEGATIVE_INFINITY;
      }
      seen += counts[i];
      sum +=
          counts[i] == 0 ? 0 : counts[i] * Math.log(weights[i] / total) - Logs.factorial(counts[i]);
    }
    return seen == trials ? sum : NEGATIVE_INFINITY;
  }

  @Override
  public int[] sample(Randomness random) {
    double[] rests = new double[weights.length + 1];
    for (int i = weights.length - 1; i >= 0; i--) {
      rests[i] = rests[i + 1] + weights[i];
    }
    int[] counts = new int[weights.length];
    for (int i = 0, left = trials; left > 0; left -= counts[i++]) {
      counts[i] = (int) new Binomial(left, weights[i] / rests[i]).sample(random);
    }
    return counts;
  }
}
