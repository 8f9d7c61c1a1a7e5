package org.exacta.samplers.internal.warmup;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.exacta.internal.math.AffineMap;
import org.exacta.internal.memo.Memo;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.noise.Estimators;
import org.exacta.samplers.internal.proposal.MixtureProposal;
import org.exacta.samplers.internal.search.ModeSearch;
import org.exacta.samplers.internal.search.PosteriorModes;
import org.exacta.samplers.internal.warmup.Window.Kind;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.WarmupReport;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.LocalTarget;
import org.junit.jupiter.api.Test;

/** Tests the stages of a pseudo-marginal warm-up one by one, on states that are made by hand. */
class StagesTest {
  private static final Workers WORKERS = new Workers(1);
  private static final Streams STREAMS = new Streams(StreamKey.of(1), 0);
  private static final AffineMap UNIT = AffineMap.diagonal(new double[1], new double[] {1});
  private static final Target QUIET = Estimators.inUnits(8, 1, 8);
  private static final Target CORRELATED = QUIET.withCorrelation(0.875);
  private static final PseudoMarginalSchedule OPEN =
      new PseudoMarginalSchedule(OptionalInt.empty(), 1, false);

  private static WarmUpState state(Target target, Noise noise, double renewals, boolean learned) {
    Tuning tuning =
        new Tuning(
            new LocalTarget(target),
            noise,
            UNIT,
            1,
            MixtureProposal.around(UNIT, List.of(), false),
            0);
    List<ChainState> states = List.of(target.evaluate(new double[1], Randomness.seeded(1)));
    return new WarmUpState(
        tuning,
        states,
        OptionalDouble.of(renewals),
        Evidence.none(List.of(new double[1])),
        learned,
        0,
        List.of(),
        STREAMS);
  }

  /** Returns the lengths of the windows, if nothing but the schedule's limit ends the learning. */
  private static List<Integer> lengths(PseudoMarginalSchedule schedule, Target target) {
    List<Window> done = new ArrayList<>();
    while (done.stream().noneMatch(window -> window.kind() == Kind.FINAL)) {
      boolean learned =
          !schedule.learns()
              || done.stream().anyMatch(window -> window.kind() == Kind.LAST_LEARNING);
      done.add(schedule.next(done, state(target, Noise.NONE, 0, learned)));
    }
    return done.stream().map(Window::length).toList();
  }

  @Test
  void aBudgetIsSpentExactlyAndLeavesNoRoomToSettle() {
    assertEquals(
        List.of(100, 200, 400, 103),
        lengths(new PseudoMarginalSchedule(OptionalInt.of(803), 1, false), CORRELATED));
    assertEquals(
        List.of(79), lengths(new PseudoMarginalSchedule(OptionalInt.of(79), 1, false), QUIET));
  }

  @Test
  void withoutABudgetWindowsDoubleEightTimesAtMost() {
    assertEquals(List.of(120, 240, 480, 960, 1920, 3840, 7680, 15360, 3825), lengths(OPEN, QUIET));
  }

  @Test
  void correlatedChainsSettleUntilTheyAreRenewedOrItIsHopeless() {
    Window settling = new Window(Kind.SETTLING, 0, 48);
    assertEquals(settling, OPEN.next(List.of(), state(CORRELATED, Noise.NONE, 5.9, true)));
    assertEquals(Kind.FINAL, OPEN.next(List.of(), state(CORRELATED, Noise.NONE, 6, true)).kind());
    assertEquals(
        Kind.FINAL, OPEN.next(List.of(), state(CORRELATED, new Noise(10, 0), 0, true)).kind());
    assertEquals(
        Kind.FINAL,
        OPEN.next(Collections.nCopies(8, settling), state(CORRELATED, Noise.NONE, 0, true)).kind());
  }

  @Test
  void randomNumbersOutliveANewCorrelationButNotANewCount() {
    WarmUpState state = state(CORRELATED, Noise.NONE, 7, true);
    assertEquals(
        OptionalDouble.of(7),
        state
            .withTarget(new LocalTarget(QUIET.withCorrelation(0.5)), Noise.NONE, STREAMS)
            .renewals());
    assertEquals(
        OptionalDouble.empty(),
        state
            .withTarget(new LocalTarget(CORRELATED.withParticleCount(9)), Noise.NONE, STREAMS)
            .renewals());
    assertEquals(
        OptionalDouble.empty(),
        state(QUIET, Noise.NONE, 7, true)
            .withTarget(new LocalTarget(CORRELATED), Noise.NONE, STREAMS)
            .renewals());
  }

  /** The search's map is replaced by one that is too wide; the bounds are requirements. */
  @Test
  void onlyALearningWindowRefitsTheMapAndSetsTheNoise() {
    WarmupOptions options = () -> 2;
    Target target = Estimators.inUnits(1, 100, 8);
    NoiseTuner noise = new NoiseTuner(target, Correlation.OFF, options, false, STREAMS, WORKERS);
    PosteriorModes modes =
        ModeSearch.find(target, options, noise.correlation(0), 0.5, STREAMS.search(), WORKERS);
    PseudoMarginalAdaptation adaptation =
        new PseudoMarginalAdaptation(modes, noise, true, 0, options, WORKERS);
    AffineMap wide = AffineMap.diagonal(new double[1], new double[] {3});
    Target costly = target.withParticleCount(10_000);
    WarmUpState start =
        adaptation
            .start()
            .withTuning(
                new Tuning(
                    new LocalTarget(costly),
                    Noise.NONE,
                    wide,
                    1,
                    MixtureProposal.around(wide, List.of(), false),
                    0.5));

    WarmUpState settled = through(adaptation, start, new Window(Kind.SETTLING, 0, 1000));
    assertSame(wide, settled.tuning().map());
    assertSame(costly, settled.tuning().target());
    assertEquals(Math.log(1 / 3.0), Math.log(settled.tuning().stretch()), Math.log(1.5));
    assertFalse(settled.learned());

    WarmUpState learned = through(adaptation, start, new Window(Kind.LAST_LEARNING, 0, 1000));
    assertEquals(0, Math.log(learned.tuning().map().covariance()[0][0]), Math.log(1.5));
    assertTrue(learned.tuning().target().particleCount().orElseThrow() < 500);
    assertTrue(learned.learned());
  }

  private static WarmUpState through(
      PseudoMarginalAdaptation adaptation, WarmUpState state, Window window) {
    List<PseudoMarginalWindow> chains = adaptation.chains(state, window);
    chains.forEach(chain -> Memo.loop(window.length(), chain));
    return adaptation.update(state, window, chains);
  }

  @Test
  void anEstimateFromAnOlderCountIsReplacedButNeverByZero() {
    ChainState state = QUIET.evaluate(new double[1], Randomness.seeded(1));
    Randomness random = Randomness.seeded(2);
    assertSame(state, StoredEstimates.upToDate(QUIET, state, random));
    Target more = QUIET.withParticleCount(9);
    assertEquals(
        more.evaluate(new double[1], Randomness.seeded(1)).logEstimate(),
        StoredEstimates.upToDate(more, state, random).logEstimate());
    Target zero = Estimators.target((theta, unused) -> NEGATIVE_INFINITY);
    assertSame(state, StoredEstimates.upToDate(zero, state, random));
    assertSame(state, StoredEstimates.redrawn(zero, state, random));
  }

  private static List<String> warnings(Target target, Noise noise, double renewals) {
    return assessment(target, noise, renewals).report(0, Map.of(), List.of()).warnings();
  }

  private static Assessment assessment(Target target, Noise noise, double renewals) {
    return new Assessment(target, noise, List.of(new double[1]), renewals, STREAMS, WORKERS);
  }

  private static void assertOnly(String start, List<String> warnings) {
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).startsWith(start), warnings.get(0));
  }

  @Test
  void theAssessmentWarnsOnlyBeyondEachLimit() {
    assertEquals(List.of(), warnings(QUIET, new Noise(9, 0.75), 0));
    assertEquals(List.of(), warnings(CORRELATED, Noise.NONE, 3));
    assertOnly("The log estimate has sd 4.0", warnings(QUIET, new Noise(16, 0), 0));
    assertOnly("80% of the estimates are zero", warnings(QUIET, new Noise(0, 0.8), 0));
    assertOnly("Even with correlation", warnings(CORRELATED, new Noise(16, 0), 3));
    assertOnly("Warm-up was too short", warnings(CORRELATED, Noise.NONE, 2.9));
    Target oneNoisyUnit = Estimators.inUnits(1, 100, 1).withCorrelation(0.5);
    assertOnly("The log estimate for row 1 alone", warnings(oneNoisyUnit, Noise.NONE, 3));
  }

  @Test
  void theReportTellsTheEstimatorsNoiseFromThatOfACorrelatedMove() {
    WarmupReport report =
        assessment(CORRELATED, Noise.NONE, 6).report(17, Map.of(), List.of("modes"));
    assertEquals(Optional.of(Noise.NONE), report.moveNoise());
    assertTrue(report.noise().orElseThrow().logVariance() > 0);
    assertEquals(17, report.iterations());
    assertEquals(List.of("modes"), report.warnings());
  }
}
