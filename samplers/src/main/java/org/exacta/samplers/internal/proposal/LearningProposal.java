package org.exacta.samplers.internal.proposal;

import java.util.List;
import org.exacta.internal.math.AffineMap;
import org.exacta.random.Randomness;
import org.exacta.samplers.internal.kernel.Proposal;

/** An independence proposal that warm-up refits after each window. */
public interface LearningProposal extends Proposal, FittedProposal {
  @Override
  default double[] draw(double[] from, Randomness random) {
    return draw(random);
  }

  /** Moves to or from beyond the reach are refused, which keeps detailed balance. */
  @Override
  default double logCorrection(double[] from, double[] to) {
    double[] scratch = new double[from.length];
    double correction = logDensityInReach(from, scratch) - logDensityInReach(to, scratch);
    return Double.isFinite(correction) ? correction : Double.NEGATIVE_INFINITY;
  }

  @Override
  default double logDensity(double[] to) {
    return logDensityInReach(to, new double[to.length]);
  }

  /** Returns the log density with its constant, or negative infinity out of reach. */
  double logDensityInReach(double[] position, double[] scratch);

  /**
   * Returns the proposal fitted to posterior draws, which the map roughly standardises. The drivers
   * are the parameters, such as scales, that may govern the spread of the others.
   */
  LearningProposal refitted(
      AffineMap map, int[] drivers, List<double[]> positions, double effectiveSize);
}
