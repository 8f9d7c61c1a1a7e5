package org.exacta.distribution;

import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.exacta.random.Randomness;

/** The Poisson law, with one sampler for a whole array. */
record Poisson(PoissonDistribution distribution) implements IntegerLaw {
  @Override
  public double sample(Randomness random) {
    return distribution.createSampler(random).sample();
  }

  @Override
  public void sample(Randomness random, double[] values, int from, int count) {
    DiscreteDistribution.Sampler sampler = distribution.createSampler(random);
    for (int i = from; i < from + count; i++) {
      values[i] = sampler.sample();
    }
  }
}
