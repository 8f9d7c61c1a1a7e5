package org.exacta.workflow;

import org.exacta.diagnostics.AcceptanceTally;
import org.exacta.diagnostics.EffortTally;
import org.exacta.internal.EstimateWatch;
import org.exacta.internal.Interruption;
import org.exacta.internal.States;
import org.exacta.internal.memo.Mismatch;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.prior.Prior;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Kernel;
import org.exacta.sampling.Transition;
import org.exacta.workflow.internal.ChainRows;
import org.exacta.workflow.internal.store.Columns;
import org.exacta.workflow.internal.store.Spill;
import org.jspecify.annotations.Nullable;

/** One chain after warm-up. Its state and its number of draws are all that it needs to go on. */
final class Chain {
  final AcceptanceTally tally;
  final EffortTally effort = new EffortTally();
  final @Nullable ChainLatents latents;

  /** The parameters, and then the log target. */
  final Columns draws;

  /** Takes each new draw as well. */
  ChainRows file = (logTarget, acceptance, values) -> {};

  private final Kernel kernel;
  private final Prior prior;
  private final int thin;
  private final StreamKey key;
  private ChainState state;

  Chain(
      Kernel kernel,
      Prior prior,
      int thin,
      StreamKey key,
      ChainState start,
      @Nullable ChainLatents latents,
      Spill spill) {
    this.latents = latents;
    this.kernel = kernel;
    this.prior = prior;
    this.thin = thin;
    this.key = key;
    tally = new AcceptanceTally(kernel.moves());
    draws = new Columns(prior.dimension() + 1, spill);
    state = start;
  }

  void extendTo(int newLength) {
    EstimateWatch.during(() -> sample(newLength), effort::addEstimate);
  }

  private void sample(int newLength) {
    double[] values = prior.constrain(state.position()).toArray();
    while (draws.length() < newLength) {
      ChainState before = state;
      double acceptance = 0;
      for (int i = 0; i < thin; i++) {
        Interruption.check();
        Transition step = step((long) draws.length() * thin + i);
        tally.add(step);
        effort.addStep(moved(state, step));
        acceptance += step.acceptanceProbability() / thin;
        state = step.state();
      }
      if (!state.equals(before)) {
        values = prior.constrain(state.position()).toArray();
      }
      draws.add(values, state.logTarget());
      if (latents != null) {
        latents.add(random -> kernel.latents(state, random));
      }
      file.write(state.logTarget(), acceptance, values);
    }
  }

  /** Returns where an iteration would lead from the present state, which stays. */
  Transition step(long iteration) {
    return kernel.step(state, key.child(iteration).open());
  }

  /** A chain that holds an estimate sticks until it accepts another, whatever else moves. */
  private static boolean moved(ChainState from, Transition step) {
    if (from.particles().isPresent()) {
      return !from.particles().equals(step.state().particles());
    }
    return step.tries().stream().anyMatch(tries -> tries.accepted() > 0);
  }

  /** Writes all but the draws, which its file has. */
  void write(Packer out) {
    States.CODEC.write(out.bytes(tally.toBytes()).bytes(effort.toBytes()), state);
    if (latents != null) {
      latents.write(out);
    }
  }

  /**
   * Reads that back, and tells whether it took the state, which only its own kernel can go on from.
   */
  boolean read(Unpacker in, boolean sameKernel) {
    tally.restore(in.bytes());
    effort.restore(in.bytes());
    ChainState stored = States.CODEC.read(in);
    if (latents != null) {
      latents.read(in);
    }
    if (!sameKernel || !States.whole(stored)) {
      return false;
    }
    Mismatch.unless(
        stored.position().length == prior.dimension()
            && stored.latents().length == state.latents().length,
        "a state is of another model");
    state = stored;
    return true;
  }
}
