package org.exacta.distribution;

import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/**
 * The binomial law, for simulators that meet new arguments at every draw. Commons Statistics
 * searches the distribution function instead, which takes many incomplete beta functions a draw.
 */
record Binomial(double trials, double probability) implements Counts {
  private static final double LEAST_MEAN_TO_REJECT = 10;

  /** Up to so many trials, the rounding of the log factorials stays below 1e-8. */
  private static final double MOST_TRIALS_BY_FACTORIALS = 1e6;

  @Override
  public double sample(Randomness random) {
    if (trials == 0 || probability == 0) {
      return 0;
    }
    if (trials > Poisson.DIRECT) {
      return split(random);
    }
    int n = (int) trials;
    double p = Math.min(probability, 1 - probability);
    int count = n * p < LEAST_MEAN_TO_REJECT ? invert(n, p, random) : reject(n, p, random);
    return probability > 0.5 ? n - count : count;
  }

  /** Splits the trials at their median (Knuth, TAOCP volume 2, section 3.4.1 F). */
  private double split(Randomness random) {
    double rank = Math.floor(trials / 2) + 1;
    double below = Gamma.draw(rank, random);
    double median = below / (below + Gamma.draw(trials + 1 - rank, random));
    return median >= probability
        ? new Binomial(rank - 1, probability / median).sample(random)
        : rank + new Binomial(trials - rank, (probability - median) / (1 - median)).sample(random);
  }

  @Override
  public double logProbabilityInside(double count) {
    if (trials > MOST_TRIALS_BY_FACTORIALS) {
      // These are two Poisson counts, given their sum.
      return Logs.poisson(count, trials * probability)
          + Logs.poisson(trials - count, trials * (1 - probability))
          - Logs.poisson(trials, trials);
    }
    return Logs.choose(trials, count)
        + (count == 0 ? 0 : count * Math.log(probability))
        + (count == trials ? 0 : (trials - count) * Logs.onePlus(-probability));
  }

  @Override
  public double logTail(double count, boolean above) {
    return Tails.log(betaTail(probability, count + 1, trials - count, !above), this, count, above);
  }

  /** Returns the probability that a beta variable is above a share, or below it. */
  static double betaTail(double share, double alpha, double beta, boolean above) {
    return above
        ? RegularizedBeta.complement(share, alpha, beta)
        : RegularizedBeta.value(share, alpha, beta);
  }

  @Override
  public double highest() {
    return trials;
  }

  @Override
  public double searchCentre() {
    return Math.rint(trials * probability);
  }

  @Override
  public double searchScale() {
    return Math.sqrt(trials * probability * (1 - probability));
  }

  private static double logOrders(int n, int k) {
    return Logs.factorial(k) + Logs.factorial(n - k);
  }

  /** Subtracts the masses of 0, 1, 2, ... from a uniform, in about np steps. */
  private static int invert(int n, double p, Randomness random) {
    double left = random.nextDouble();
    // The mass of 0 is at least 1 - np, so a rare event mostly needs no logarithm.
    if (left < 1 - n * p) {
      return 0;
    }
    double odds = p / (1 - p);
    double mass = Math.exp(n * Logs.onePlus(-p));
    int k = 0;
    // Rounding can leave a little over when the masses have run out.
    while (left >= mass && k < n && mass > 0) {
      left -= mass;
      mass *= odds * (n - k) / (k + 1);
      k++;
    }
    return k;
  }

  /** Transformed rejection, in the letters of algorithm BTRS (Hörmann 1993). It needs p ≤ 1/2. */
  private static int reject(int n, double p, Randomness random) {
    double sd = Math.sqrt(n * p * (1 - p));
    double b = 1.15 + 2.53 * sd;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    while (true) {
      double u = random.nextOpenUniform() - 0.5;
      double v = random.nextOpenUniform();
      double edge = 0.5 - Math.abs(u);
      double x = (2 * a / edge + b) * u + n * p + 0.5;
      if (x < 0 || x >= n + 1.0) {
        continue;
      }
      int k = (int) x;
      if (edge >= 0.07 && v <= 0.92 - 4.2 / b) {
        return k;
      }
      int mode = (int) ((n + 1.0) * p);
      double hat = (2.83 + 5.1 / b) * sd / (a / (edge * edge) + b);
      if (Math.log(v * hat)
          <= logOrders(n, mode) - logOrders(n, k) + (k - mode) * Math.log(p / (1 - p))) {
        return k;
      }
    }
  }
}
