package org.exacta.distribution;

import org.exacta.random.Randomness;

/** The law of exp(X) for a normal X. */
record LogNormal(Normal log) implements Continuous {
  @Override
  public double logDensityInside(double value) {
    double x = Math.log(value);
    return log.logDensity(x) - x;
  }

  @Override
  public double logTail(double value, boolean above) {
    return above ? log.logSurvival(Math.log(value)) : log.logCdf(Math.log(value));
  }

  @Override
  public double slope(double value) {
    return (log.slope(Math.log(value)) - 1) / value;
  }

  @Override
  public double sample(Randomness random) {
    return Math.exp(log.sample(random));
  }

  @Override
  public Support support() {
    return Support.POSITIVE;
  }

  @Override
  public double searchCentre() {
    return log.mean();
  }

  @Override
  public double searchScale() {
    return log.standardDeviation();
  }
}
