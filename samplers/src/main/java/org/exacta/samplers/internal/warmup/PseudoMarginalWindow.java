package org.exacta.samplers.internal.warmup;

import static org.exacta.samplers.internal.kernel.PseudoMarginalKernel.WALK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.exacta.internal.memo.Codec;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Transition;
import org.exacta.sampling.internal.StateCodec;
import org.exacta.sampling.internal.Stay;

/** One pseudo-marginal chain's run through a window, with its positions and squared jumps. */
final class PseudoMarginalWindow extends ChainWindow {
  /** Positions are thinned to at most about this many, to bound memory and checkpoints. */
  private static final int MOST_KEPT = 2000;

  final List<double[]> positions = new ArrayList<>();

  /** Squared jumps in the map's coordinates, summed for each axis and for each kind of move. */
  final double[] jumpsByAxis;

  final double[] jumpsByMove = new double[2];
  final int[] triesByMove = new int[2];
  final double[] chancesByMove = new double[2];
  int accepted;

  /** The log weights of the independence proposals that got an estimate, and the number of all. */
  private final List<Double> logWeights = new ArrayList<>();

  private int proposals;

  /** The first of those proposals, if their estimates are dear. */
  private final List<ChainState> estimates = new ArrayList<>();

  private final Tuning tuning;
  private final boolean refresh;
  private final StreamKey refreshKey;
  private final int burnIn;
  private final int thin;
  private int walks;

  /** With {@code refresh}, the chain begins by redrawing its estimate. */
  PseudoMarginalWindow(
      Tuning tuning, ChainState start, boolean refresh, Window window, StreamKey key) {
    super(start, List.of(tuning.stretch()), List.of(tuning.map().dimension()), tuning.noise(), key);
    this.tuning = tuning;
    this.refresh = refresh;
    refreshKey = key.child(-1);
    // The first window starts far out and drops half its draws, unless independence moves bring it
    // in. Others drop a tenth.
    boolean slow = window.index() == 0 && tuning.independenceShare() <= 0.5;
    burnIn = window.learns() ? window.length() / (slow ? 2 : 10) : window.length();
    thin = 1 + (window.length() - burnIn) / MOST_KEPT;
    jumpsByAxis = new double[tuning.map().dimension()];
  }

  @Override
  public void begin() {
    if (refresh) {
      state =
          StoredEstimates.redrawn(tuning.local().at(state.position()), state, refreshKey.open());
    }
  }

  @Override
  protected void step(int iteration, Randomness random) {
    Transition step =
        tuning.withStretch(Math.exp(logStretches[WALK])).kernel().step(state, random, this::weigh);
    if (step.move() == WALK) {
      adapt(WALK, step, walks++);
    } else {
      proposals += step.tries().get(0).proposed();
    }
    if (iteration >= burnIn) {
      tally(step);
      if (iteration % thin == 0) {
        positions.add(step.state().position());
      }
    }
    accepted += step.accepted() ? 1 : 0;
    state = step.state();
  }

  private void weigh(ChainState proposed) {
    logWeights.add(proposed.logTarget() - tuning.independence().logDensity(proposed.position()));
    if (estimates.size() < ProposalWeights.MOST_ESTIMATES / 4
        && ParticleTuner.filtered(tuning.target())) {
      estimates.add(
          new ChainState(proposed.position(), proposed.logPrior(), proposed.logEstimate()));
    }
  }

  /** Returns what the chains' independence proposals show, if their estimates were independent. */
  static ProposalWeights weights(List<PseudoMarginalWindow> chains) {
    return chains.get(0).tuning.target().correlation() > 0
        ? ProposalWeights.NONE
        : ProposalWeights.of(
            chains.stream()
                .flatMap(chain -> chain.logWeights.stream())
                .mapToDouble(log -> log)
                .toArray(),
            chains.stream().mapToInt(chain -> chain.proposals).sum(),
            chains.stream().flatMap(chain -> chain.estimates.stream()).toList());
  }

  boolean regenerates() {
    return tuning.regenerates();
  }

  private void tally(Transition step) {
    triesByMove[step.move()]++;
    chancesByMove[step.move()] += step.acceptanceProbability();
    if (step.accepted()) {
      double[] from = tuning.map().coordinates(state.position());
      double[] to = tuning.map().coordinates(step.state().position());
      for (int axis = 0; axis < from.length; axis++) {
        double squared = (to[axis] - from[axis]) * (to[axis] - from[axis]);
        jumpsByAxis[axis] += squared;
        jumpsByMove[step.move()] += squared;
      }
    }
  }

  @Override
  public void write(Packer out) {
    StateCodec.CODEC.write(out, state);
    Codec.NUMBERS.list().write(out, positions);
    StateCodec.CODEC.list().write(out, estimates);
    out.number(logStretches[WALK]).count(accepted).count(walks).numbers(jumpsByAxis);
    out.count(proposals)
        .numbers(logWeights.stream().mapToDouble(log -> log).toArray())
        .number(Stay.of(state).orElse(Double.NaN));
    for (int move = 0; move < jumpsByMove.length; move++) {
      out.number(chancesByMove[move]).number(jumpsByMove[move]).count(triesByMove[move]);
    }
  }

  @Override
  public void read(Unpacker in) {
    state = StateCodec.CODEC.read(in);
    positions.addAll(Codec.NUMBERS.list().read(in));
    estimates.addAll(StateCodec.CODEC.list().read(in));
    logStretches[WALK] = in.number();
    accepted = in.count();
    walks = in.count();
    System.arraycopy(in.numbers(jumpsByAxis.length), 0, jumpsByAxis, 0, jumpsByAxis.length);
    proposals = in.count();
    Arrays.stream(in.numbers()).forEach(logWeights::add);
    double left = in.number();
    state = Double.isNaN(left) ? state : Stay.given(state, left);
    for (int move = 0; move < jumpsByMove.length; move++) {
      chancesByMove[move] = in.number();
      jumpsByMove[move] = in.number();
      triesByMove[move] = in.count();
    }
  }
}
