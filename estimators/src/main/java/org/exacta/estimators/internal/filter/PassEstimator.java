package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.exacta.estimators.internal.ScratchEstimator;
import org.exacta.internal.form.RowProfiler;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;
import org.exacta.statespace.internal.StateSpace;

/**
 * A {@link SeriesPass} over all the rows, as an estimator. A row is a unit and a block of random
 * numbers.
 */
class PassEstimator extends ScratchEstimator<SeriesPass>
    implements UnitEstimator, CorrelatedEstimator, RowProfiler {
  /** Roughly what an exact pass costs, in particles. */
  private static final double OVERHEAD = 6;

  final StateSpace space;
  private final IntFunction<SeriesPass> passes;

  PassEstimator(StateSpace space, IntFunction<SeriesPass> passes, int count) {
    super(count, () -> passes.apply(count));
    this.space = space;
    this.passes = passes;
  }

  @Override
  public double logEstimate(Theta theta, Randomness random) {
    return scratch().logEstimate(theta, random, 0, blockCount(), false);
  }

  @Override
  public LatentDraw drawLatents(Theta theta, Bookmark particles, Randomness choice) {
    double logEstimate = scratch().logEstimate(theta, particles.open(), 0, blockCount(), true);
    return logEstimate == NEGATIVE_INFINITY
        ? new LatentDraw(logEstimate, new double[0])
        : scratch().draw(logEstimate, choice);
  }

  /** Returns the row at which every weight was zero, if there is one. */
  @Override
  public int[] unexplained(Theta theta, Randomness random) {
    return zeros(logTerms(theta, random));
  }

  /** The rows after a zero are never reached, and have 0. */
  @Override
  public double[] logTerms(Theta theta, Randomness random) {
    return rows(theta, random).logFactors();
  }

  @Override
  public Rows rows(Theta theta, Randomness random) {
    SeriesPass pass = scratch();
    pass.moves = 0;
    pass.dropped = 0;
    pass.variance = 0;
    logEstimate(theta, random);
    double[] shares = pass.effectiveShares.clone();
    Arrays.stream(zeros(pass.logFactors))
        .findFirst()
        .ifPresent(zero -> Arrays.fill(shares, zero + 1, shares.length, Double.NaN));
    return new Rows(
        pass.logFactors.clone(),
        shares,
        (double) pass.dropped / Math.max(1, pass.moves),
        pass.variance);
  }

  @Override
  public Scheme scheme() {
    return Scheme.BLOCK_REFRESH;
  }

  @Override
  public final int blockCount() {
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
    return new PassEstimator(space, passes, count);
  }
}
