package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.statespace.internal.StateSpace;

/** The {@link ParticleFilter} as an estimator. */
final class FilterEstimator extends PassEstimator implements LearningEstimator {
  /** Roughly what a step costs besides its particles, in particles. */
  private static final double STEP_COST = 16;

  private static final double ADAPTED_STEP_COST = 80;
  private static final int PILOT_PARTICLES = 256;

  /** Above the usual threshold, since the pilot's rows must also suit other parameters. */
  private static final double PILOT_THRESHOLD = 0.8;

  private final boolean adapted;
  private final ResamplingRule resampling;
  private final boolean rough;
  private final RowCounts counts;

  FilterEstimator(
      StateSpace space,
      boolean adapted,
      ResamplingRule resampling,
      boolean rough,
      RowCounts counts) {
    super(space, unused -> new ParticleFilter(space, adapted, resampling, counts), counts.usual());
    this.adapted = adapted;
    this.resampling = resampling;
    this.rough = rough;
    this.counts = counts;
  }

  /** Fixes the rows at which to resample: those where a pilot run does, or else all. */
  @Override
  public CorrelatedEstimator smoothed(Optional<Theta> typical) {
    if (!(space instanceof StateSpace.Scalar)) {
      return this;
    }
    double threshold = Math.max(PILOT_THRESHOLD, space.dynamics().threshold());
    ParticleFilter pilot =
        new ParticleFilter(
            space, adapted, ResamplingRule.adaptive(threshold), counts.around(PILOT_PARTICLES));
    BitSet rows = pilot.resampledRows;
    if (typical.isEmpty()
        || pilot.logEstimate(typical.get(), Randomness.seeded(0), 0, blockCount(), false)
            == NEGATIVE_INFINITY) {
      rows.set(0, blockCount());
    }
    return new FilterEstimator(space, adapted, ResamplingRule.smooth(rows::get), rough, counts);
  }

  @Override
  public LearningEstimator unsmoothed() {
    return new FilterEstimator(
        space, adapted, ResamplingRule.adaptive(space.dynamics().threshold()), rough, counts);
  }

  /**
   * A state that is a vector or an object has no order, so a small change can still replace any
   * ancestor.
   */
  @Override
  public boolean gainsFromCorrelation() {
    return space instanceof StateSpace.Scalar;
  }

  @Override
  public LearningEstimator tunedTo(
      List<Theta> draws, Function<Supplier<double[]>, double[]> journal) {
    // A model that never resamples has asked for the same particles in every row.
    return adapted || space.dynamics().threshold() == 0
        ? this
        : new FilterEstimator(
            space,
            false,
            resampling,
            rough,
            RowCounts.learn(space, draws, particleCount(), journal));
  }

  @Override
  public Scheme scheme() {
    return Scheme.CRANK_NICOLSON;
  }

  @Override
  public boolean rough() {
    return rough;
  }

  @Override
  public double overheadInParticles() {
    return adapted ? ADAPTED_STEP_COST : STEP_COST / Math.max(1, counts.drawsPerMove());
  }

  @Override
  public UnitEstimator withParticleCount(int count) {
    return new FilterEstimator(space, adapted, resampling, rough, counts.around(count));
  }

  @Override
  public boolean filters() {
    return !adapted;
  }
}
