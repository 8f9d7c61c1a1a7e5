package org.exacta.samplers;

import java.util.ArrayList;
import java.util.List;
import org.exacta.internal.Frame;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Transition;

/** One chain's stretch of warm-up, during which only the random walk's step length adapts. */
final class ChainWindow {
  private static final int MOST_KEPT = 2000;

  /** Positions after the part that is skipped, thinned to bound memory. */
  final List<double[]> positions = new ArrayList<>();

  /** Squared jumps in the frame's coordinates, summed for each axis and for each kind of move. */
  final double[] jumpsByAxis;

  final double[] jumpsByMove = new double[2];
  final int[] triesByMove = new int[2];
  ChainState state;
  double logStretch;
  int accepted;

  /**
   * Runs the window.
   *
   * @param skipped the first iterations, which go into no statistic
   */
  ChainWindow(Tuning tuning, ChainState start, int length, int skipped, StreamKey key) {
    Frame frame = tuning.frame();
    jumpsByAxis = new double[frame.dimension()];
    state = start;
    logStretch = Math.log(tuning.stretch());
    double wanted = RandomWalk.expectedAcceptance(frame.dimension(), tuning.noise());

    int stride = 1 + (length - skipped) / MOST_KEPT;
    int walks = 0;
    for (int i = 0; i < length; i++) {
      Transition step =
          tuning.withStretch(Math.exp(logStretch)).kernel().step(state, key.child(i).open());
      if (step.move() == PseudoMarginalKernel.WALK) {
        logStretch =
            RandomWalk.adapted(
                logStretch, step.acceptanceProbability(), wanted, walks++, tuning.noise());
      }
      if (i >= skipped) {
        tally(step, frame);
        if (i % stride == 0) {
          positions.add(step.state().position());
        }
      }
      accepted += step.accepted() ? 1 : 0;
      state = step.state();
    }
  }

  private void tally(Transition step, Frame frame) {
    triesByMove[step.move()]++;
    if (step.accepted()) {
      double[] from = frame.coordinates(state.position());
      double[] to = frame.coordinates(step.state().position());
      for (int axis = 0; axis < from.length; axis++) {
        double squared = (to[axis] - from[axis]) * (to[axis] - from[axis]);
        jumpsByAxis[axis] += squared;
        jumpsByMove[step.move()] += squared;
      }
    }
  }
}
