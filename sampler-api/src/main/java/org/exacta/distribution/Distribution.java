package org.exacta.distribution;

/**
 * A continuous distribution that can be both drawn and evaluated. The density must be the
 * normalised density of the draws: estimators mix the two.
 */
public interface Distribution extends Density, ScalarLaw {
  /**
   * Returns log P(X ≤ value), the log likelihood of a value that is censored on the left. The
   * default integrates the density, which is slow, and refuses where it cannot do so precisely.
   */
  default double logCdf(double value) {
    return Tails.integrated(this, value, false);
  }

  /**
   * Returns log P(X &gt; value), for a value that is censored on the right. See {@link #logCdf}.
   */
  default double logSurvival(double value) {
    return Tails.integrated(this, value, true);
  }
}
