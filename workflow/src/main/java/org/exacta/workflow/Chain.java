package org.exacta.workflow;

import java.util.Arrays;
import org.exacta.diagnostics.AcceptanceTally;
import org.exacta.diagnostics.EffortTally;
import org.exacta.internal.EstimateWatch;
import org.exacta.prior.Prior;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Kernel;
import org.exacta.sampling.Transition;
import org.exacta.workflow.internal.StanCsvWriter;
import org.jspecify.annotations.Nullable;

/** One chain after warm-up. Its state and its number of draws are all that it needs to go on. */
final class Chain {
  private final Kernel kernel;
  private final Prior prior;
  private final int thin;
  private final StreamKey key;
  private final AcceptanceTally tally;
  private final EffortTally effort = new EffortTally();
  private final double[][] columns;
  private final @Nullable ChainLatents latents;
  private final boolean correlated;
  private double[] logEstimates = new double[0];
  private ChainState state;
  private int length;

  Chain(
      Kernel kernel,
      Prior prior,
      int thin,
      StreamKey key,
      ChainState start,
      @Nullable ChainLatents latents) {
    this.latents = latents;
    this.kernel = kernel;
    this.prior = prior;
    this.thin = thin;
    this.key = key;
    tally = new AcceptanceTally(kernel.moves());
    columns = new double[prior.dimension()][0];
    state = start;
    correlated = kernel.estimatedTarget().filter(target -> target.correlation() > 0).isPresent();
  }

  void reserve(int draws) {
    logEstimates = Arrays.copyOf(logEstimates, correlated ? draws : 0);
    for (int i = 0; i < columns.length; i++) {
      columns[i] = Arrays.copyOf(columns[i], draws);
    }
  }

  /** Samples up to a length that has been reserved. */
  void extendTo(int newLength, @Nullable StanCsvWriter file) {
    EstimateWatch.during(() -> sample(newLength, file), effort::addEstimate);
  }

  private void sample(int newLength, @Nullable StanCsvWriter file) {
    double[] values = prior.constrain(state.position()).toArray();
    for (; length < newLength; length++) {
      ChainState before = state;
      double acceptance = 0;
      for (int i = 0; i < thin; i++) {
        Transition step = kernel.step(state, key.child((long) length * thin + i).open());
        tally.add(step);
        effort.addStep(moved(state, step));
        acceptance += step.acceptanceProbability() / thin;
        state = step.state();
      }
      if (!state.equals(before)) {
        values = prior.constrain(state.position()).toArray();
      }
      for (int i = 0; i < values.length; i++) {
        columns[i][length] = values[i];
      }
      if (correlated) {
        logEstimates[length] = state.logEstimate();
      }
      if (latents != null) {
        latents.add(random -> kernel.latents(state, random));
      }
      if (file != null) {
        file.write(state.logTarget(), acceptance, values);
      }
    }
  }

  /** A chain that holds an estimate sticks until it accepts another, whatever else moves. */
  private static boolean moved(ChainState from, Transition step) {
    if (from.particles().isPresent()) {
      return !from.particles().equals(step.state().particles());
    }
    return step.tries().stream().anyMatch(tries -> tries.accepted() > 0);
  }

  EffortTally effort() {
    return effort;
  }

  int length() {
    return length;
  }

  /** Returns the stored draws of one parameter, without copying them. */
  double[] column(int parameter) {
    return columns[parameter];
  }

  AcceptanceTally tally() {
    return tally;
  }

  /** Returns the stored estimates of a correlated chain, without copying them. */
  double[] logEstimates() {
    return logEstimates;
  }
}
