package org.exacta.likelihood.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.exacta.internal.math.AffineMap;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;

/**
 * An estimator that can do better once warm-up has found where the posterior is. What it learns is
 * frozen, so its estimates stay unbiased. Each method's default learns nothing.
 */
public interface LearningEstimator extends LikelihoodEstimator {
  /**
   * Returns the same estimator, with less work to do near a posterior.
   *
   * @param posterior a normal approximation, over the prior's positions
   */
  default LearningEstimator learnedAround(Prior prior, AffineMap posterior) {
    return this;
  }

  /**
   * Returns the same estimator, with searches that start from the modes at one θ. It suits a climb
   * near there.
   */
  default LearningEstimator anchoredAt(Theta anchor) {
    return this;
  }

  /** Returns a more thorough estimator, if this one's searches miss mass at any of some points. */
  default Optional<LearningEstimator> correctedAt(List<Theta> points) {
    return Optional.empty();
  }

  /**
   * Returns the same estimator, with its particles placed or shared out to suit some rough
   * posterior draws.
   *
   * @param journal runs a dear pilot, or gives what it found before the run was interrupted
   */
  default LearningEstimator tunedTo(
      List<Theta> draws, Function<Supplier<double[]>, double[]> journal) {
    return this;
  }

  /** Undoes {@code CorrelatedEstimator.smoothed}, and keeps what has been learned. */
  default LearningEstimator unsmoothed() {
    return this;
  }

  /**
   * Tells whether it is a plain particle filter. Its estimates are dear, and their variance falls
   * as 1/N once it is moderate.
   */
  default boolean filters() {
    return false;
  }

  /** Tells whether correlated moves are worth trying when nobody has asked for them. */
  default boolean gainsFromCorrelation() {
    return true;
  }
}
