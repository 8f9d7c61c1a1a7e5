package org.exacta.distribution;

import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/** The law of |X|, for a law that is symmetric about 0. */
record Folded(Distribution symmetric) implements Continuous {
  /** Roughly the sd of log |X|, which is 1.1 for a normal and 1.6 for a Cauchy. */
  static final double SEARCH_SCALE = 1.2;

  /** Within this many scales of 0 the density is level enough for the midpoint rule. */
  private static final double LEVEL = 1e-5;

  @Override
  public double logDensityInside(double value) {
    return symmetric.logDensity(value) + Logs.TWO;
  }

  @Override
  public double logTail(double value, boolean above) {
    if (!above && value < LEVEL * symmetric.searchScale()) {
      return logDensityInside(value / 2) + Math.log(value);
    }
    double logAbove = Math.min(0, symmetric.logSurvival(value) + Logs.TWO);
    return above ? logAbove : Logs.complement(logAbove);
  }

  @Override
  public double slope(double value) {
    return symmetric.slope(value);
  }

  @Override
  public double sample(Randomness random) {
    return Math.abs(symmetric.sample(random));
  }

  @Override
  public Support support() {
    return Support.POSITIVE;
  }

  @Override
  public double searchCentre() {
    return Math.log(symmetric.searchScale());
  }

  @Override
  public double searchScale() {
    return SEARCH_SCALE;
  }
}
