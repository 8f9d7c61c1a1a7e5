package org.exacta.distribution;

import org.exacta.random.Randomness;

/** The uniform law on a finite interval. */
record Uniform(Support support) implements Continuous {
  private double width() {
    return support.upper() - support.lower();
  }

  @Override
  public double logDensityInside(double value) {
    return -Math.log(width());
  }

  @Override
  public double logTail(double value, boolean above) {
    return Math.log((above ? support.upper() - value : value - support.lower()) / width());
  }

  @Override
  public double slope(double value) {
    return 0;
  }

  @Override
  public double sample(Randomness random) {
    return support.lower() + width() * random.nextOpenUniform();
  }

  /** The logit of a uniform variable has this sd. */
  @Override
  public double searchScale() {
    return 1.8;
  }
}
