package org.exacta.distribution;

import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/** The beta law. */
record Beta(double alpha, double beta, double logBeta) implements Continuous {
  Beta(double alpha, double beta) {
    this(alpha, beta, Logs.beta(alpha, beta));
  }

  @Override
  public double logDensityInside(double value) {
    return (alpha - 1) * Math.log(value) + (beta - 1) * Logs.onePlus(-value) - logBeta;
  }

  @Override
  public double logTail(double value, boolean above) {
    BetaDistribution law = BetaDistribution.of(alpha, beta);
    return Tails.log(
        above ? law.survivalProbability(value) : law.cumulativeProbability(value),
        this,
        value,
        above);
  }

  @Override
  public double slope(double value) {
    return (alpha - 1) / value - (beta - 1) / (1 - value);
  }

  @Override
  public double sample(Randomness random) {
    return ChengBetaSampler.of(random, alpha, beta).sample();
  }

  @Override
  public Support support() {
    return Support.UNIT;
  }

  @Override
  public double searchCentre() {
    return Math.log(alpha) - Math.log(beta);
  }

  @Override
  public double searchScale() {
    return Math.hypot(Gamma.logWidth(alpha), Gamma.logWidth(beta));
  }
}
