package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.exacta.random.Randomness;

/** A law of whole numbers that can be both drawn and evaluated. */
public interface DiscreteDistribution extends IntegerLaw {
  /** Returns the log probability of a value, which is negative infinity if it cannot occur. */
  double logProbability(double value);

  /** Returns a whole number that no value is below, or negative infinity. */
  default double lowest() {
    return NEGATIVE_INFINITY;
  }

  /** Returns a whole number that no value is above, or positive infinity. */
  default double highest() {
    return POSITIVE_INFINITY;
  }

  /** Returns log P(X ≤ value). The default adds up the probabilities. */
  default double logCdf(double value) {
    return Tails.summed(this, value, false);
  }

  /** Returns log P(X &gt; value). The default adds up the probabilities. */
  default double logSurvival(double value) {
    return Tails.summed(this, value, true);
  }

  /** Returns a typical value, where searches start. The default is a draw with a fixed seed. */
  default double searchCentre() {
    return sample(Randomness.seeded(0));
  }

  /** Returns the rough standard deviation. */
  default double searchScale() {
    return 1;
  }
}
