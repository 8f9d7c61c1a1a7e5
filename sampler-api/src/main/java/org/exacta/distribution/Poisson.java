package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.apache.commons.statistics.distribution.DiscreteDistribution.Sampler;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.exacta.random.Randomness;

/** The Poisson law, with one sampler for a whole array. */
record Poisson(PoissonDistribution distribution) implements DiscreteDistribution {
  @Override
  public double sample(Randomness random) {
    return distribution.createSampler(random).sample();
  }

  @Override
  public void sample(Randomness random, double[] values, int from, int count) {
    Sampler sampler = distribution.createSampler(random);
    for (int i = from; i < from + count; i++) {
      values[i] = sampler.sample();
    }
  }

  @Override
  public double logProbability(double value) {
    return (int) value == value ? distribution.logProbability((int) value) : NEGATIVE_INFINITY;
  }
}
