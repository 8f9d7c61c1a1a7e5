package org.exacta.distribution;

import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/** A Poisson count whose mean is gamma. Its variance is mean + mean² / size. */
record NegativeBinomial(double mean, double size) implements Counts {
  /**
   * Up to this count a product is quicker than the beta function, and cannot overflow below the
   * size.
   */
  private static final int MOST_FACTORS = 20;

  private static final double MOST_SIZE_FOR_FACTORS = 1e14;

  @Override
  public double logProbabilityInside(double count) {
    double logZero = -size * Logs.onePlus(mean / size);
    return count == 0 ? logZero : logZero + logOrders(count) - count * Logs.onePlus(size / mean);
  }

  /** Returns the log of Γ(count + size) / (Γ(size) count!). */
  private double logOrders(double count) {
    if (count > MOST_FACTORS || size > MOST_SIZE_FOR_FACTORS) {
      return -Math.log(count) - Logs.beta(count, size);
    }
    double product = 1;
    for (int k = 0; k < count; k++) {
      product *= size + k;
    }
    return Math.log(product) - Logs.factorial(count);
  }

  @Override
  public double logTail(double count, boolean above) {
    // The smaller of the two shares is the more precise.
    double probability =
        mean < size
            ? Binomial.betaTail(mean / (mean + size), count + 1, size, !above)
            : Binomial.betaTail(size / (mean + size), size, count + 1, above);
    return Tails.log(probability, this, count, above);
  }

  @Override
  public double sample(Randomness random) {
    return new Poisson(Gamma.draw(size, random) / size * mean).sample(random);
  }

  @Override
  public double searchCentre() {
    return Math.floor(mean);
  }

  @Override
  public double searchScale() {
    return Math.sqrt(mean) * Math.sqrt(1 + mean / size);
  }
}
