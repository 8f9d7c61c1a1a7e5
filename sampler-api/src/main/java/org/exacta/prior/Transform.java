package org.exacta.prior;

import org.exacta.prior.internal.PullBack;

/**
 * A smooth, one-to-one change of some parameters. Their densities are then those of base values,
 * which the transform turns into the values that the model sees and the results show. An intercept
 * whose prior holds at the covariates' means is an example.
 *
 * <p>Both methods change an array of all the parameters in place, in the order of {@link
 * Prior#names()}.
 */
public interface Transform {
  /** Turns base values into the parameters' values. */
  void forward(double[] values);

  /** Inverts {@link #forward}. Values that it cannot give become NaN. */
  void inverse(double[] values);

  /**
   * Turns a function's derivatives in the values into those in the bases, in place. The default
   * takes differences in every base.
   */
  default void pullBack(double[] bases, double[] slopes) {
    PullBack.byDifferences(this, bases, slopes, 0, bases.length);
  }
}
