package org.exacta.distribution;

import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/**
 * The Poisson law. The library's counts are ints, so only its sampler is used, and only for means
 * that suit it.
 */
record Poisson(double mean) implements Counts {
  /** The usual samplers take sizes up to this. */
  static final double DIRECT = 1e8;

  /** A larger mean is split at an order statistic (Knuth, TAOCP volume 2, section 3.4.1 F). */
  @Override
  public double sample(Randomness random) {
    if (mean <= DIRECT) {
      return mean == 0 ? 0 : PoissonSampler.of(random, mean).sample();
    }
    if (mean > 0x1p106) {
      return mean; // Its sd is less than the gap between doubles.
    }
    double events = Math.floor(0.875 * mean);
    double time = Gamma.draw(events, random);
    return time < mean
        ? events + new Poisson(mean - time).sample(random)
        : new Binomial(events - 1, mean / time).sample(random);
  }

  @Override
  public void sample(Randomness random, double[] values, int from, int count) {
    if (mean == 0 || mean > DIRECT) {
      Counts.super.sample(random, values, from, count);
      return;
    }
    DiscreteSampler sampler = PoissonSampler.of(random, mean);
    for (int i = from; i < from + count; i++) {
      values[i] = sampler.sample();
    }
  }

  @Override
  public double logProbabilityInside(double count) {
    return Logs.poisson(count, mean);
  }

  @Override
  public double logTail(double count, boolean above) {
    double probability =
        above
            ? RegularizedGamma.P.value(count + 1, mean)
            : RegularizedGamma.Q.value(count + 1, mean);
    return Tails.log(probability, this, count, above);
  }

  @Override
  public double searchCentre() {
    return Math.floor(mean);
  }

  @Override
  public double searchScale() {
    return Math.sqrt(mean);
  }
}
