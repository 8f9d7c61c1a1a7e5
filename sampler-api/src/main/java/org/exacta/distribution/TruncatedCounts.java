package org.exacta.distribution;

import org.exacta.random.Randomness;

/** A law of whole numbers, given that it lies in a smaller range. */
record TruncatedCounts(DiscreteDistribution law, Cut cut, double logMass) implements Counts {
  static DiscreteDistribution of(DiscreteDistribution law, double lowest, double highest) {
    Cut cut =
        Cut.of(
            Math.max(Math.ceil(lowest), law.lowest()) - 1,
            Math.min(Math.floor(highest), law.highest()),
            law::logCdf,
            law::logSurvival);
    return new TruncatedCounts(law, cut, cut.requireMass());
  }

  @Override
  public double lowest() {
    return cut.lower() + 1;
  }

  @Override
  public double highest() {
    return cut.upper();
  }

  @Override
  public double logProbabilityInside(double count) {
    return law.logProbability(count) - logMass;
  }

  @Override
  public double logTail(double count, boolean above) {
    return Math.min(
        0, (above ? cut.logMass(count, cut.upper()) : cut.logMass(cut.lower(), count)) - logMass);
  }

  @Override
  public double sample(Randomness random) {
    return cut.sample(law, logMass, random);
  }

  @Override
  public double searchCentre() {
    return Math.min(Math.max(law.searchCentre(), lowest()), highest());
  }

  @Override
  public double searchScale() {
    return law.searchScale();
  }
}
