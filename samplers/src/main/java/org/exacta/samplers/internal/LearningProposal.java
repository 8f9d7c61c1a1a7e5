package org.exacta.samplers.internal;

import java.util.List;
import org.exacta.internal.Frame;
import org.exacta.random.Randomness;

/** An independence proposal that warm-up refits after each window. */
interface LearningProposal extends Proposal, FittedProposal {
  @Override
  default double[] draw(double[] from, Randomness random) {
    return draw(random);
  }

  /**
   * Returns the proposal fitted to posterior draws.
   *
   * @param frame roughly standardises the draws
   * @param drivers the parameters that may govern the spread of the others
   */
  LearningProposal refitted(
      Frame frame, int[] drivers, List<double[]> positions, double effectiveSize);
}
