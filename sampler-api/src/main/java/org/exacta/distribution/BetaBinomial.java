package org.exacta.distribution;

import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/** A binomial count whose probability is beta. */
record BetaBinomial(double trials, double alpha, double beta) implements Counts {
  @Override
  public double logProbabilityInside(double count) {
    return Logs.choose(trials, count)
        + Logs.beta(count + alpha, trials - count + beta)
        - Logs.beta(alpha, beta);
  }

  @Override
  public double sample(Randomness random) {
    return new Binomial(trials, ChengBetaSampler.of(random, alpha, beta).sample()).sample(random);
  }

  @Override
  public double highest() {
    return trials;
  }

  @Override
  public double searchCentre() {
    return Math.floor(trials * (alpha / (alpha + beta)));
  }

  @Override
  public double searchScale() {
    double total = alpha + beta;
    return Math.sqrt(trials * (alpha / total) * (beta / total) * (total + trials) / (total + 1));
  }
}
