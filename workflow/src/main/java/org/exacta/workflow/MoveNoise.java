package org.exacta.workflow;

import java.util.stream.IntStream;
import org.exacta.internal.memo.Memo;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Target;

/** Draws log estimates at one point that differ as much as a chain's successive ones would. */
final class MoveNoise {
  private MoveNoise() {}

  /**
   * Returns those that are finite. A correlated target's are log ratios over √2, so only their
   * spread has meaning.
   */
  static double[] logs(Target target, double[] position, int count, StreamKey key) {
    return IntStream.range(0, count)
        .mapToDouble(i -> Memo.number(() -> log(target, position, key.child(i).open())))
        .filter(Double::isFinite)
        .toArray();
  }

  private static double log(Target target, double[] position, Randomness random) {
    ChainState state = target.evaluate(position, random);
    return target.correlation() == 0
        ? state.logEstimate()
        : (target.propose(state, position, random).logEstimate() - state.logEstimate())
            / Math.sqrt(2);
  }
}
