package org.exacta.samplers;

import java.util.List;
import java.util.Map;
import org.exacta.internal.Frame;

/** An independence proposal that warm-up refits after each window. */
interface LearningProposal extends Proposal {
  /**
   * Returns the proposal fitted to posterior draws.
   *
   * @param frame roughly standardises the draws
   * @param drivers the parameters that may govern the spread of the others
   */
  LearningProposal refitted(
      Frame frame, int[] drivers, List<double[]> positions, double effectiveSize);

  /** Returns the tuned values, for the run's record. */
  Map<String, Object> describe();
}
