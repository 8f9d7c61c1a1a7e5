package org.exacta.likelihood;

import java.util.Optional;
import org.exacta.prior.Theta;

/**
 * An estimator whose value changes little when its random numbers do. A chain can then keep most of
 * them from one move to the next, so that the errors of two estimates cancel in their ratio and far
 * fewer particles do.
 *
 * <p>The estimator only has to draw from the stream that it is given, and to call {@link
 * org.exacta.random.Randomness#enterBlock} where a block starts. The posterior is exact whatever it
 * does with the numbers.
 */
public interface CorrelatedEstimator extends LikelihoodEstimator {
  /** How the random numbers move. */
  enum Scheme {
    /** Some blocks are redrawn and the others kept (Tran, Kohn, Quiroz and Villani 2016). */
    BLOCK_REFRESH,
    /**
     * Each normal draw u becomes ρu + √(1 - ρ²)ε (Deligiannidis, Doucet and Pitt 2018). Other draws
     * are made from normals, which is slower.
     */
    CRANK_NICOLSON
  }

  /** Returns the scheme that suits this estimator. */
  Scheme scheme();

  /** Returns the number of blocks that an estimate enters. */
  int blockCount();

  /**
   * Returns an unbiased version, with the same abilities, that varies more smoothly with the
   * parameters and the random numbers.
   *
   * @param typical a point of the posterior, once one is known
   */
  default CorrelatedEstimator smoothed(Optional<Theta> typical) {
    return this;
  }
}
