package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.exacta.estimators.internal.ScratchEstimator;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;
import org.exacta.statespace.internal.StateSpace;

/** The {@link ForwardPass} as an estimator. A row is a unit and a block of random numbers. */
final class ForwardEstimator extends ScratchEstimator<ForwardPass>
    implements UnitEstimator, CorrelatedEstimator {
  /** Roughly the calls of a move that do not grow with the count. */
  private static final double OVERHEAD = 6;

  private final StateSpace.Scalar space;

  ForwardEstimator(StateSpace.Scalar space, int count) {
    super(count, () -> new ForwardPass(space, count));
    this.space = space;
  }

  @Override
  public double logEstimate(Theta theta, Randomness random) {
    return scratch().logEstimate(theta, random, null);
  }

  @Override
  public LatentDraw drawLatents(Theta theta, Bookmark particles, Randomness choice) {
    BackwardPass smoother = new BackwardPass();
    double logEstimate = scratch().logEstimate(theta, particles.open(), smoother);
    return logEstimate == NEGATIVE_INFINITY
        ? new LatentDraw(logEstimate, new double[0])
        : smoother.draw(logEstimate, choice);
  }

  @Override
  public int[] unexplained(Theta theta, Randomness random) {
    return zeros(logTerms(theta, random));
  }

  /** The rows after a zero are never reached, and have 0. */
  @Override
  public double[] logTerms(Theta theta, Randomness random) {
    logEstimate(theta, random);
    return scratch().logFactors.clone();
  }

  @Override
  public Scheme scheme() {
    return Scheme.BLOCK_REFRESH;
  }

  @Override
  public int blockCount() {
    return space.dynamics().steps().size();
  }

  @Override
  public String describe(int unit) {
    return "row " + (unit + 1);
  }

  @Override
  public boolean rough() {
    return false;
  }

  @Override
  public double overheadInParticles() {
    return OVERHEAD;
  }

  @Override
  public UnitEstimator withParticleCount(int count) {
    return new ForwardEstimator(space, count);
  }
}
