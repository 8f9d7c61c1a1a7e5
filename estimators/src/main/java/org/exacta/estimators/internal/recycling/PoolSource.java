package org.exacta.estimators.internal.recycling;

import org.exacta.distribution.IntegerLaw;
import org.exacta.distribution.ScalarLaw;
import org.exacta.estimators.internal.observation.IntervalLikelihoods;
import org.exacta.model.IndependentUnits;
import org.exacta.model.UnitLaws;
import org.exacta.model.UnitLikelihoods;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/** Draws an estimate's particles into the fastest pool that the model's declarations allow. */
interface PoolSource {
  /** Draws independent particles. The pool is valid until the next call. */
  Pool fill(Theta theta, int count, Randomness random);

  /**
   * Turns what {@link Pool#taken} returned into the particles themselves, in place.
   *
   * @param random the stream as {@link #fill} received it
   */
  default void resolve(Object[] taken, Theta theta, int count, Randomness random) {}

  /** Returns a source for one thread. */
  static PoolSource of(IndependentUnits units) {
    return of(units, false);
  }

  /**
   * The same, with a {@link Banded} law drawn band by band if that is wanted and the observations
   * are intervals.
   */
  static PoolSource of(IndependentUnits units, boolean banded) {
    DensePool dense = new DensePool(Particles.of(units));
    if (!(units instanceof IndependentUnits.Scalar scalar
        && scalar.laws() instanceof UnitLaws.Shared<ScalarLaw> shared)) {
      return dense;
    }
    UnitLikelihoods likelihoods = scalar.observations().evaluator(units.groups());
    boolean constant = scalar.observations().constant();
    int unitCount = units.groups().unitCount();
    if (likelihoods instanceof IntervalLikelihoods intervals) {
      return new IntervalPool(shared, intervals, unitCount, constant, banded);
    }
    FrequencyTable frequencies = new FrequencyTable();
    ValuePool values = new ValuePool(frequencies, likelihoods);
    PagedPool pages = new PagedPool(frequencies, likelihoods, unitCount);
    return (theta, count, random) -> {
      if (!(shared.law().apply(theta) instanceof IntegerLaw law)) {
        return dense.fill(theta, count, random);
      }
      likelihoods.setParameters(theta);
      frequencies.draw(law, count, random);
      return constant && pages.load() ? pages : values.load();
    };
  }
}
