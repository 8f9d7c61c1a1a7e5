package org.exacta.samplers.internal.warmup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.exacta.internal.math.AffineMap;
import org.exacta.internal.memo.Memo;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.kernel.PseudoMarginalKernel;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.samplers.internal.proposal.MixtureProposal;
import org.exacta.samplers.internal.proposal.MixtureShares;
import org.exacta.samplers.internal.search.ModeSearch;
import org.exacta.samplers.internal.search.NoisyAscent;
import org.exacta.samplers.internal.search.Outskirts;
import org.exacta.samplers.internal.search.PosteriorModes;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Moves;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.Experience;
import org.exacta.sampling.internal.LocalTarget;
import org.exacta.sampling.internal.RunMonitor;
import org.exacta.sampling.internal.StateCodec;

/**
 * Tunes a {@link PseudoMarginalKernel}. After each learning window it refits both proposals to the
 * draws, shares the iterations between them, and at times sets the estimator's noise anew.
 *
 * @param learns false if the schedule has no learning window
 * @param rival the efficiency that Hamiltonian moves may reach, or 0. Learning ends early if it
 *     stays far below that
 */
record PseudoMarginalAdaptation(
    PosteriorModes modes,
    NoiseTuner noise,
    boolean learns,
    double rival,
    WarmupOptions options,
    Workers workers)
    implements Adaptation<WarmUpState, PseudoMarginalWindow> {
  // The shares of independence moves. Some random-walk moves always remain, since they free a chain
  // from a thin tail. While learning goes on some of the others remain too, in case they improve.
  private static final double MOST_SHARE = 0.9;
  private static final double EVEN_SHARE = 0.5;
  private static final double TRIAL_SHARE = 0.2;

  /** Each distinct draw of an earlier run counts as this share of an effective one. */
  private static final double EARLIER_WORTH = 0.4;

  /**
   * Each raising may open more of a tail, whose end is then noisy too. The audit judges what is
   * left.
   */
  private static final int MOST_RAISINGS = 3;

  /** A filter's tail whose count grows by less than this was open already. */
  private static final double OPENING_GROWTH = 5;

  /**
   * A filter's count follows its noise from so many effective draws on, or else the noisy side
   * would be learned too late.
   */
  private static final double TILTING_SIZE = 25;

  // A long run meets corners of the posterior that a short one never does, and one stall there can
  // halve its ESS. So it learns
  // its proposal from this share of its target, up to the most, and always follows the ridge if
  // that costs less than the second share.
  private static final double LEARNING_SHARE = 0.02;
  private static final double MOST_LEARNING_SIZE = 4000;
  private static final double RIDGE_SHARE = 0.6;

  /**
   * A run is long from this target on, and then so many estimates choose the shares of its
   * proposal's parts.
   */
  private static final int LONG_RUN_ESS = 10_000;

  private static final int SHARE_DRAWS = 4000;

  /** Once those draws have checked the tails, fewer random-walk moves are needed there. */
  private static final double CHECKED_SHARE = 0.96;

  // Learning is given up below this share of the rival's efficiency: after two windows, or in few
  // dimensions, where the proposal often improves later, after four.
  private static final double BEATEN = 0.6;
  private static final int FEW_DIMENSIONS = 12;

  /**
   * A filter's proposal fits fairly if its moves get this share of the rate that the noise allows.
   */
  private static final double FAIR_FIT = 0.6;

  static double firstIndependenceShare(WarmupOptions options) {
    return options.moves() == Moves.AUTO ? EVEN_SHARE : 0;
  }

  @Override
  public WarmUpState start() {
    Optional<List<double[]>> earlier = clues().earlierDraws();
    AffineMap map =
        earlier
            .filter(unused -> modes.distinctCount() == 1)
            .map(PosteriorModes::moments)
            .orElse(modes.modes().get(0).map());
    // A population's draws have already given a filter's proposal its shape.
    double share =
        firstIndependenceShare(options) > 0 && filtered() && !modes.temperedDraws().isEmpty()
            ? MOST_SHARE
            : firstIndependenceShare(options);
    Tuning tuning =
        new Tuning(
            new LocalTarget(modes.target()),
            modes.noise(),
            map,
            1,
            MixtureProposal.around(map, clues().outskirts(noise.streams().outskirts()), filtered()),
            share);
    Evidence evidence = Evidence.none(List.of(map.centre()));
    if (earlier.isPresent()) {
      evidence =
          new Evidence(
              earlier.get(),
              EARLIER_WORTH * earlier.get().stream().map(Arrays::hashCode).distinct().count(),
              0,
              0);
      tuning = tuning.refitted(map, evidence, share);
    }
    WarmUpState state =
        new WarmUpState(
            tuning,
            List.of(),
            OptionalDouble.empty(),
            evidence,
            !learns,
            0,
            List.of(),
            noise.streams());
    state =
        clues().places().isEmpty() ? state : noise.raised(state, clues().places()).orElse(state);
    EstimateWatch.enter(RunMonitor.Stage.ADAPTATION);
    state = dispersed(state);
    List<double[]> starts = state.states().stream().map(ChainState::position).toList();
    return earlier.isPresent() ? state : state.withEvidence(Evidence.none(starts), !learns);
  }

  private FirstClues clues() {
    return new FirstClues(modes, options);
  }

  private boolean filtered() {
    return ParticleTuner.filtered(modes.target());
  }

  @Override
  public List<PseudoMarginalWindow> chains(WarmUpState state, Window window) {
    List<PseudoMarginalWindow> chains = new ArrayList<>();
    for (ChainState start : state.states()) {
      StreamKey key = state.streams().next().child(chains.size());
      chains.add(new PseudoMarginalWindow(state.tuning(), start, refreshes(state), window, key));
    }
    return chains;
  }

  /** Only correlated chains keep their random numbers, since those took long to settle. */
  private static boolean refreshes(WarmUpState state) {
    return !state.correlated() || state.renewals().isEmpty();
  }

  @Override
  public WarmUpState update(WarmUpState state, Window window, List<PseudoMarginalWindow> chains) {
    int accepted = chains.stream().mapToInt(chain -> chain.accepted).min().orElseThrow();
    double earlier = refreshes(state) ? 0 : state.renewals().getAsDouble();
    double renewals = earlier + (1 - state.tuning().target().correlation()) * accepted;
    Tuning tuning =
        state
            .tuning()
            .withStretch(ChainWindow.meanStretch(chains, PseudoMarginalKernel.WALK))
            .seeing(PseudoMarginalWindow.weights(chains));
    WarmUpState moved = state.withTuning(tuning).moved(ChainWindow.states(chains), renewals);
    WarmUpState next =
        window.learns() ? learn(moved, window, new WindowSummary(chains, tuning.map())) : moved;
    return next.withTuning(next.tuning().screened(next.streams().outskirts().child(2).open()));
  }

  private WarmUpState learn(WarmUpState state, Window window, WindowSummary summary) {
    // One stall makes a filter's short window disagree, which is no reason to forget far more
    // draws.
    boolean outweighed = filtered() && 2 * summary.effectiveSize < state.evidence().effectiveSize();
    boolean pooled = state.evidence().effectiveSize() > 0 && (summary.agrees() || outweighed);
    Evidence own = new Evidence(summary.draws(), summary.effectiveSize, 0, summary.efficiency);
    Evidence all = pooled ? state.evidence().and(own) : own;
    boolean fair = filtered() && summary.fit(state.tuning().noise()) > FAIR_FIT;
    double needed =
        filtered() ? summary.wantedByAFilter(state.tuning().noise()) : summary.wantedSize();
    double wanted =
        Math.max(
            needed,
            summary.independenceMerit() > 0.5
                ? Math.min(MOST_LEARNING_SIZE, LEARNING_SHARE * options.plannedEss())
                : 0);
    // A proposal that fits needs no map to vouch for it.
    boolean confirmed =
        (state.evidence().effectiveSize() > 0 && summary.confirms())
            || (fair && summary.independenceMerit() > 0.5 && summary.effectiveSize > needed / 2);
    all =
        all.wanting(
            confirmed
                ? (wanted - all.effectiveSize()) / summary.effectiveSize
                : Double.POSITIVE_INFINITY);
    boolean beaten =
        summary.efficiency < BEATEN * rival
            && window.index() >= (state.tuning().map().dimension() > FEW_DIMENSIONS ? 1 : 3)
            && modes.distinctCount() == 1;
    boolean forced = window.kind() == Window.Kind.LAST_LEARNING || beaten;
    boolean last = forced || (options.iterations().isEmpty() && all.windowsWanted() <= 0);
    double share = options.moves() == Moves.AUTO ? share(summary.independenceMerit(), last) : 0;
    AffineMap map = summary.learnedMap(pooled ? state.evidence().effectiveSize() : 0);
    WarmUpState next =
        state.withTuning(state.tuning().refitted(map, all, share)).withEvidence(all, last);
    // Measuring the noise is costly, so it follows only every other window, and the last.
    if (last || window.index() % 2 == 0) {
      next = noise.retuned(next, 1 + (window.index() + 1) / 2, window.index() == 0);
    }
    next =
        last || (!next.tuning().local().isTilted() && all.effectiveSize() > TILTING_SIZE)
            ? noise.tilted(next)
            : next;
    Optional<WarmUpState> raised =
        last && next.raisings() < MOST_RAISINGS
            ? noise.raised(next, clues().places())
            : Optional.empty();

    boolean opened =
        raised.isPresent()
            && (!filtered()
                || raised.get().tuning().local().growthSince(next.tuning().local())
                    > OPENING_GROWTH);
    next = raised.orElse(next);
    boolean reachesFurther = false;
    if (last
        && !forced
        && share > 0
        && next.ends().isEmpty()
        && !next.correlated()
        && !modes.target().rough()) {
      Tuning before = next.tuning();
      next =
          explored(
              next,
              next.raisings() > 0
                  || affordsRidge(map.dimension())
                  || summary.fitsPoorly(state.tuning().noise()));
      reachesFurther = !next.tuning().equals(before);
    }
    if (reachesFurther || (opened && !forced)) {
      // The chains can now go where these draws are too few, so one more window must follow.
      return next.withEvidence(
          new Evidence(
              all.draws(),
              Math.min(all.effectiveSize(), wanted) * (1 - needed / wanted / 3),
              0,
              all.efficiency()),
          false);
    }
    return spreadIfLearned(next);
  }

  private boolean affordsRidge(int dimension) {
    return options.plannedEss() >= LONG_RUN_ESS
        && Outskirts.cost(dimension) < RIDGE_SHARE * options.plannedEss();
  }

  /**
   * Follows the ridge if the proposal is in doubt or that is cheap, and widens the proposal if it
   * must.
   */
  private WarmUpState explored(WarmUpState state, boolean doubtful) {
    Tuning tuning = state.tuning();
    if (tuning.map().dimension()
        > (doubtful ? Outskirts.MOST_DIMENSIONS : Outskirts.CHEAP_DIMENSIONS)) {
      return state;
    }
    EstimateWatch.enter(RunMonitor.Stage.SEARCH);
    Outskirts found =
        Outskirts.explore(
            tuning.target(),
            state.draws(),
            tuning.independence()::normalisedLogDensity,
            state.streams().outskirts().child(0),
            workers);
    List<double[]> outskirts =
        Stream.concat(
                found.draws().stream(), clues().outskirts(noise.streams().outskirts()).stream())
            .toList();
    return state.explored(
        doubtful || found.missed() ? tuning.reaching(outskirts, state.evidence()) : tuning,
        found.ends());
  }

  /** A kind of move is preferred if it covers twice the squared distance of the other. */
  private static double share(double independenceMerit, boolean last) {
    if (independenceMerit < 1.0 / 3) {
      return last ? 0 : TRIAL_SHARE;
    }
    return independenceMerit > 2.0 / 3 ? MOST_SHARE : EVEN_SHARE;
  }

  /** If the chains have drifted into one mode, their agreement would hide the others. */
  private WarmUpState spreadIfLearned(WarmUpState state) {
    return state.learned()
            && modes.distinctCount() > 1
            && !ModeSearch.prescribed(modes.target(), options)
        ? dispersed(state)
        : state;
  }

  private WarmUpState dispersed(WarmUpState state) {
    StreamKey key = state.streams().next();
    return state.moved(modes.disperse(state.tuning().local(), options.chains(), key, workers), 0);
  }

  @Override
  public WarmUpState finish(WarmUpState tuned) {
    WarmUpState state =
        options.plannedEss() >= LONG_RUN_ESS
                && !tuned.ends().isEmpty()
                && modes.distinctCount() == 1
                && Experience.of(options).isEmpty()
                && tuned.raisings() == 0
            ? withBestShares(tuned)
            : tuned;
    List<ChainState> states = workers.map(options.chains(), chain -> upToDate(state, chain));
    return state.moved(states, state.renewals().orElseThrow());
  }

  /**
   * A run that has met noise, other modes or a failed attempt keeps the cautious shares that it
   * has.
   */
  private WarmUpState withBestShares(WarmUpState state) {
    Tuning tuning = state.tuning();
    StreamKey key = state.streams().outskirts().child(1);
    NoisyAscent posterior = new NoisyAscent(tuning.target(), 0, key.child(0));
    return state.withTuning(
        tuning.withIndependence(
            MixtureShares.chosen(
                tuning.independence(),
                SHARE_DRAWS,
                draws -> workers.map(draws.size(), i -> posterior.logDensity(draws.get(i))),
                key.child(1).open()),
            tuning.independenceShare() == MOST_SHARE ? CHECKED_SHARE : tuning.independenceShare()));
  }

  private static ChainState upToDate(WarmUpState state, int chain) {
    Randomness random = state.streams().next().child(chain).open();
    ChainState last = state.states().get(chain);
    return Memo.recall(
        StateCodec.CODEC,
        () -> StoredEstimates.upToDate(state.tuning().local().at(last.position()), last, random));
  }
}
