package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.exacta.error.InputException;
import org.exacta.internal.math.Logs;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/**
 * Works out the log probabilities of tails, where a law has no formula or its formula underflows.
 */
final class Tails {
  /**
   * A probability below this is near underflow, so its log is found from the log density instead.
   */
  private static final double TINY = 1e-290;

  // The exp-sinh rule (Takahasi and Mori 1974) has so many points for each unit of its variable,
  // out to this reach on both sides.
  private static final int POINTS_PER_UNIT = 64;
  private static final int REACH = 4;

  /** The two tails of a user's law must add up to 1 within this. */
  private static final double MASS_TOLERANCE = 1e-7;

  // A sum ends after so many terms in a row that are each this far below it, in logs.
  private static final int NEGLIGIBLE_RUN = 64;
  private static final double NEGLIGIBLE = 40;
  private static final int MOST_TERMS = 10_000_000;

  private Tails() {}

  /** Returns the log of a tail at a value that is not inside the support. */
  static double outside(Support support, double value, boolean above) {
    return Double.isNaN(value)
        ? value
        : (value <= support.lower()) == above ? 0 : NEGATIVE_INFINITY;
  }

  /** Returns the log of a tail, given a library's probability of it. */
  static double log(double probability, Density law, double value, boolean above) {
    return probability > TINY ? Math.log(probability) : integral(law, value, above);
  }

  /** The same for a law of counts. */
  static double log(double probability, DiscreteDistribution law, double count, boolean above) {
    if (probability > TINY) {
      return Math.log(probability);
    }
    return above ? sum(law, count + 1, 1) : sum(law, count, -1);
  }

  /** Integrates a user's density, and refuses to answer unless both tails add up. */
  static double integrated(Density law, double value, boolean above) {
    Support support = law.support();
    if (!support.contains(value)) {
      return outside(support, value, above);
    }
    // The rule is accurate on a tail that falls away from its start. The bulk checks the total.
    double centre = support.constrain(law.searchCentre());
    double total = Math.exp(integral(law, centre, true)) + Math.exp(integral(law, centre, false));
    if (!(Math.abs(total - 1) < MASS_TOLERANCE)) {
      throw noFormula(law, "integrating its density gave " + total + " and not 1");
    }
    boolean outer = value > centre;
    double log = integral(law, value, outer);
    return outer == above ? log : Logs.complement(log);
  }

  /** Applies the exp-sinh rule on the support's unconstrained scale. */
  private static double integral(Density law, double value, boolean above) {
    Support support = law.support();
    double start = support.unconstrain(value);
    double step = (above == (support.derivative(start) > 0) ? 1 : -1) * law.searchScale();
    double sum = NEGATIVE_INFINITY;
    for (int i = -REACH * POINTS_PER_UNIT; i <= REACH * POINTS_PER_UNIT; i++) {
      double t = (double) i / POINTS_PER_UNIT;
      double logDistance = Math.PI / 2 * Math.sinh(t);
      double z = start + step * Math.exp(logDistance);
      if (support.contains(support.constrain(z))) {
        double logWeight =
            logDistance + Math.log(Math.PI / 2 * Math.cosh(t)) + support.logJacobian(z);
        sum = Functions.logSumExp(sum, law.logDensity(support.constrain(z)) + logWeight);
      }
    }
    return sum + Math.log(law.searchScale() / POINTS_PER_UNIT);
  }

  /** Tells whether a law of counts has values both above this one and not above it. */
  static boolean splits(DiscreteDistribution law, double value) {
    return Double.isFinite(value) && value >= law.lowest() && value < law.highest();
  }

  /** Adds up the probabilities of the values above one, or of the others. */
  static double summed(DiscreteDistribution law, double value, boolean above) {
    if (!splits(law, value)) {
      return Double.isNaN(value) ? value : (value < law.highest()) == above ? 0 : NEGATIVE_INFINITY;
    }
    double count = Math.floor(value);
    if (above && law.highest() - count < MOST_TERMS) {
      return sum(law, count + 1, 1);
    }
    // A heavy upper tail would take too many terms, so it is a complement while that is precise.
    double below = sum(law, count, -1);
    return !above ? below : below < -1e-6 ? Logs.complement(below) : sum(law, count + 1, 1);
  }

  private static double sum(DiscreteDistribution law, double start, int direction) {
    double end = direction > 0 ? law.highest() : law.lowest();
    double centre = law.searchCentre();
    double sum = NEGATIVE_INFINITY;
    int run = 0;
    for (int i = 0; i < MOST_TERMS; i++) {
      double count = start + (double) direction * i;
      double term = law.logProbability(count);
      sum = Functions.logSumExp(sum, term);
      run = term > sum - NEGLIGIBLE || direction * (count - centre) < 0 ? 0 : run + 1;
      // A near end is always reached, since the law may have a second peak there.
      if (count == end || (run >= NEGLIGIBLE_RUN && Math.abs(end - start) > 100_000)) {
        return Math.min(0, sum);
      }
    }
    throw noFormula(law, "its tail from " + start + " has too many terms to add up");
  }

  private static InputException noFormula(Object law, String problem) {
    return new InputException(
        Message.of(
            "The law %s has no formula for its distribution function, and %s; implement logCdf and logSurvival in it.",
            Names.quote(law.getClass().getName()), problem));
  }
}
