package org.exacta.distribution;

import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.exacta.random.Randomness;

/** The beta law. */
record Beta(BetaDistribution law) implements Continuous {
  @Override
  public double logDensityInside(double value) {
    return law.logDensity(value);
  }

  @Override
  public double logTail(double value, boolean above) {
    return Tails.log(
        above ? law.survivalProbability(value) : law.cumulativeProbability(value),
        this,
        value,
        above);
  }

  @Override
  public double slope(double value) {
    return (law.getAlpha() - 1) / value - (law.getBeta() - 1) / (1 - value);
  }

  @Override
  public double sample(Randomness random) {
    return ChengBetaSampler.of(random, law.getAlpha(), law.getBeta()).sample();
  }

  @Override
  public Support support() {
    return Support.UNIT;
  }

  @Override
  public double searchCentre() {
    return Math.log(law.getAlpha()) - Math.log(law.getBeta());
  }

  @Override
  public double searchScale() {
    return Math.hypot(Gamma.logWidth(law.getAlpha()), Gamma.logWidth(law.getBeta()));
  }
}
