package org.exacta.estimators.internal.filter;

import java.util.Arrays;
import java.util.List;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.LatentDraw;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.statespace.Step;
import org.exacta.statespace.internal.StateSpace;

/**
 * One way to go through a series and estimate its likelihood without bias. A pass takes a range of
 * the model's steps, so that it can serve each unit of a panel in turn. An instance serves one
 * thread.
 */
public abstract class SeriesPass {
  /**
   * The log factor that each step added to its last pass's estimate; 0 if it was not checked or not
   * reached.
   */
  public final double[] logFactors;

  /**
   * The ESS of the weights after each step, as a share of the particles; 1 where there are none.
   */
  public final double[] effectiveShares;

  /** The moves of particles so far, and how many of those were given up. */
  public long moves;

  public long dropped;

  /**
   * The sum so far of the relative variances of the mean weights, each taken just before they are
   * reset.
   */
  public double variance;

  final List<Step> steps;

  SeriesPass(StateSpace space) {
    steps = space.dynamics().steps();
    logFactors = new double[steps.size()];
    effectiveShares = new double[steps.size()];
  }

  /** Runs a pass, which ends at the first zero. If it keeps its paths, {@link #draw} may follow. */
  public final double logEstimate(
      Theta theta, Randomness random, int from, int to, boolean keepsPaths) {
    Arrays.fill(logFactors, from, to, 0);
    Arrays.fill(effectiveShares, from, to, 1);
    return run(theta, random, from, to, keepsPaths);
  }

  abstract double run(Theta theta, Randomness random, int from, int to, boolean keepsPaths);

  /** Picks a path in proportion to its term in the last estimate, which was not zero. */
  public abstract LatentDraw draw(double logEstimate, Randomness choice);

  static ModelException badWeight(double value, int first, int last) {
    return new ModelException(
        Message.of(
            "a log density is %s%s%s (counting from 1). It must be finite or negative infinity; look for a state that overflows or leaves its range, or for 0 log(0).",
            value,
            first == last ? " in row " : " in one of the rows " + (first + 1) + " to ",
            last + 1));
  }
}
