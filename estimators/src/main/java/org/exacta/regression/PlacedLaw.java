package org.exacta.regression;

import org.exacta.distribution.Distribution;
import org.exacta.distribution.Support;
import org.exacta.random.Randomness;

/** A law with its own place and width for searches to start from. */
record PlacedLaw(Distribution law, double searchCentre, double searchScale)
    implements Distribution {
  /**
   * A start that the data suggest is used unless the log prior there is this far below that at the
   * law's own centre.
   */
  private static final double IMPLAUSIBLE = 8;

  /**
   * Returns a law whose searches start at a value that the data suggest, and spread no further than
   * the data's scale.
   */
  static Distribution near(Distribution law, double value, double scale) {
    Support support = law.support();
    boolean plausible =
        law.logDensity(value) > law.logDensity(support.constrain(law.searchCentre())) - IMPLAUSIBLE;
    return new PlacedLaw(
        law,
        plausible ? support.unconstrain(value) : law.searchCentre(),
        support.equals(Support.REAL) ? Math.min(scale, law.searchScale()) : law.searchScale());
  }

  @Override
  public double logDensity(double value) {
    return law.logDensity(value);
  }

  @Override
  public Support support() {
    return law.support();
  }

  @Override
  public double slope(double value) {
    return law.slope(value);
  }

  @Override
  public double sample(Randomness random) {
    return law.sample(random);
  }
}
