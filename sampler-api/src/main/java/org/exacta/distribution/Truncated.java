package org.exacta.distribution;

import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/** A continuous law, given that it lies in a smaller support. */
record Truncated(Distribution law, Support support, Cut cut, double logMass) implements Continuous {
  static Distribution of(Distribution law, double lower, double upper) {
    Support own = law.support();
    if (lower <= own.lower() && upper >= own.upper()) {
      return law;
    }
    Cut cut =
        Cut.of(
            Math.max(lower, own.lower()),
            Math.min(upper, own.upper()),
            law::logCdf,
            law::logSurvival);
    double logMass = cut.requireMass();
    return new Truncated(law, new Support(cut.lower(), cut.upper()), cut, logMass);
  }

  @Override
  public double logDensityInside(double value) {
    return law.logDensity(value) - logMass;
  }

  @Override
  public double logTail(double value, boolean above) {
    return Math.min(
        0, (above ? cut.logMass(value, cut.upper()) : cut.logMass(cut.lower(), value)) - logMass);
  }

  @Override
  public double slope(double value) {
    return law.slope(value);
  }

  @Override
  public double sample(Randomness random) {
    return cut.sample(law, logMass, random);
  }

  /** Takes a typical value of the whole law if the cut keeps it, and else the median. */
  @Override
  public double searchCentre() {
    Support own = law.support();
    double typical =
        own.constrain(law.searchCentre() + (own.equals(Support.REAL) ? law.searchScale() / 2 : 0));
    double value = support.contains(typical) ? typical : cut.quantile(logMass - Logs.TWO);
    return support.contains(value) ? support.unconstrain(value) : 0;
  }

  @Override
  public double searchScale() {
    return Folded.SEARCH_SCALE;
  }
}
