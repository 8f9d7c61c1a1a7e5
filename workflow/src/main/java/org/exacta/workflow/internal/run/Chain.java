package org.exacta.workflow.internal.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.exacta.diagnostics.internal.AcceptanceTally;
import org.exacta.diagnostics.internal.EffortTally;
import org.exacta.error.ModelException;
import org.exacta.internal.concurrent.Clock;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.internal.memo.Mismatch;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.likelihood.LatentDraw;
import org.exacta.random.Bookmark;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Kernel;
import org.exacta.sampling.Transition;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.StateCodec;
import org.exacta.sampling.internal.Stay;
import org.exacta.workflow.internal.plan.Derivations;
import org.exacta.workflow.internal.plan.FitPlan;

/** One chain after warm-up. Its state and its number of draws are all that it needs to go on. */
public final class Chain {
  final AcceptanceTally tally;
  final EffortTally effort = new EffortTally();
  public final Optional<ChainLatents> latents;

  /** The parameters, any derived quantities, and then the log target. */
  final DrawTable draws;

  private final Kernel kernel;
  private final ChainState start;
  private final Derivations derived;
  private final int thin;
  private final StreamKey key;
  private final Clock clock;
  private ChainState state;
  private ChainRows copy = (logTarget, acceptance, divergent, values) -> {};
  private boolean diverged;

  /** The draws on the way to which a path diverged. */
  final BitSet divergent = new BitSet();

  /** The draws that came before those here, on another machine. */
  private int skipped;

  /** Puts a chain, counted from 0, at its start. */
  public Chain(FitPlan plan, TunedKernel tuned, int thin, int index, DrawStorage storage) {
    this.thin = thin;
    kernel = tuned.kernel();
    derived = plan.derived();
    key = plan.key(FitPlan.Stream.DRAWS).child(index);
    clock = plan.options().clock();
    latents =
        plan.latentLabels().isEmpty()
            ? Optional.empty()
            : Optional.of(new ChainLatents(plan, index));
    tally = new AcceptanceTally(kernel.moves());
    draws = new DrawTable(plan.columns().size() + 1, storage);
    start = tuned.starts().get(index);
    state = start;
  }

  /** Hands each later draw to a receiver as well. */
  public void copyTo(ChainRows receiver) {
    copy = receiver;
  }

  /** Makes the draws between two lengths, for a chain whose earlier draws are elsewhere. */
  public void drawBetween(int from, int to) {
    skipped = from;
    extendTo(to - from);
  }

  void extendTo(int newLength) {
    EstimateWatch.Observer observer =
        new EstimateWatch.Observer() {
          @Override
          public void estimated(double logEstimate, long nanos) {
            effort.estimated(logEstimate, nanos);
          }

          @Override
          public void rejected(ModelException fault) {
            effort.rejected(fault);
          }

          @Override
          public void diverged() {
            diverged = true;
          }
        };
    EstimateWatch.observed(observer, clock, () -> sample(newLength));
  }

  private int sample(int newLength) {
    double[] values = null;
    while (draws.length() < newLength) {
      ChainState before = state;
      double acceptance = 0;
      diverged = false;
      for (int i = 0; i < thin; i++) {
        Interruption.check();
        Transition step =
            kernel.step(state, key.child(((long) skipped + draws.length()) * thin + i).open());
        tally.add(step);
        effort.addStep(moved(state, step));
        acceptance += step.acceptanceProbability() / thin;
        state = step.state();
      }
      Optional<LatentDraw> drawn =
          latents.map(each -> each.add(random -> kernel.latents(state, random)));
      if (values == null
          || derived.readLatents()
          || (!state.equals(before) && !Arrays.equals(state.position(), before.position()))) {
        values =
            derived.after(
                state.position(),
                derived.readLatents() ? drawn.orElseThrow().values() : new double[0]);
      }
      add(state.logTarget(), acceptance, diverged, values);
    }
    return newLength;
  }

  public void add(double logTarget, double acceptance, boolean afterDivergence, double[] values) {
    divergent.set(draws.length(), afterDivergence);
    draws.add(values, logTarget);
    copy.write(logTarget, acceptance, afterDivergence, values);
  }

  /** Returns what the first step gives, which depends on the model, the kernel and the start. */
  public double[] firstStep() {
    Transition step = kernel.step(start, key.child(0).open());
    return DoubleStream.concat(
            DoubleStream.of(step.acceptanceProbability(), step.state().logTarget()),
            DoubleStream.of(step.state().position()))
        .toArray();
  }

  /** A chain that holds an estimate sticks until it accepts another, whatever else moves. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean moved(ChainState from, Transition step) {
    Bookmark held = from.particles().map(Stay::bare).orElse(null);
    if (held != null) {
      return from != step.state()
          && !held.equals(step.state().particles().map(Stay::bare).orElse(null));
    }
    return step.tries().stream().anyMatch(tries -> tries.accepted() > 0);
  }

  /** Returns all that the chain needs to go on, but for its draws. */
  public byte[] toBytes() {
    Packer out = new Packer();
    StateCodec.CODEC.write(out.bytes(tally.toBytes(Stay.of(state))).bytes(effort.toBytes()), state);
    latents.ifPresent(each -> each.write(out));
    return out.toBytes();
  }

  /** Reads that back, and tells whether it took the state, which suits only its own kernel. */
  public boolean read(Unpacker in, boolean sameKernel) {
    OptionalDouble left = tally.restore(in.bytes());
    effort.restore(in.bytes());
    ChainState stored = StateCodec.CODEC.read(in);
    latents.ifPresent(each -> each.read(in));
    if (!sameKernel || !StateCodec.whole(stored)) {
      return false;
    }
    Mismatch.unless(
        stored.position().length == state.position().length
            && stored.latents().length == state.latents().length,
        "a state is of another model");
    state =
        left.isPresent() && stored.particles().isPresent()
            ? Stay.given(stored, left.getAsDouble())
            : stored;
    return true;
  }
}
