package org.exacta.reaction;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.binomial;
import static org.exacta.distribution.Distributions.logNormal;
import static org.exacta.distribution.Distributions.negativeBinomial;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.poisson;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.exacta.distribution.DiscreteDistribution;
import org.exacta.estimators.internal.Fixture;
import org.exacta.estimators.internal.filter.FilterProvider;
import org.exacta.family.Diffusions;
import org.exacta.family.Measurement;
import org.exacta.model.Groups;
import org.exacta.model.Times;
import org.exacta.random.Randomness;
import org.exacta.statespace.StateDensity;
import org.exacta.statespace.StateSpaceModel;
import org.exacta.statespace.VectorMove;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The steppers against exact laws. A filter whose one observation is an event estimates that
 * event's probability.
 */
class NetworkTest {
  private static final int PATHS = 100_000;
  private static final double LIMIT = Tolerance.standardErrors(20);

  private static StateSpaceModel until(double... times) {
    return StateSpaceModel.atTimes(times).startingAt(0);
  }

  private static Fixture filter(
      StateSpaceModel.Builder<VectorMove, StateDensity<double[]>, ?> model,
      int paths,
      StateDensity<double[]> density,
      double... rows) {
    return Fixture.of(
        new FilterProvider(),
        paths,
        model.observe(rows, (theta, step) -> density).withPrior(Fixture.prior()));
  }

  /** The twin's probability is a tenth higher. */
  private static void assertChance(
      double exact,
      StateSpaceModel.Builder<VectorMove, StateDensity<double[]>, ?> model,
      Predicate<double[]> event,
      double... rows) {
    double found =
        Math.exp(
            filter(
                    model,
                    PATHS,
                    (y, x) -> event.test(x) ? 0 : NEGATIVE_INFINITY,
                    rows.length == 0 ? new double[1] : rows)
                .logEstimate(Randomness.seeded(1)));
    double error = Math.sqrt(exact * (1 - exact) / PATHS);
    assertEquals(exact, found, LIMIT * error);
    assertNotEquals(1.1 * exact, found, LIMIT * error);
  }

  /**
   * From (2, 1) an infection has the chance 2/3. The last one then escapes only if two recoveries
   * come first, each at evens.
   */
  @Test
  void gillespieGivesTheFinalSizeOfASmallEpidemic() {
    Network sir = Network.of("S", "I");
    sir.massAction("S + I -> 2 I", theta -> 1);
    sir.reaction("I ->", theta -> x -> x[1]);
    sir.startWith("S", theta -> 2).startWith("I", theta -> 1);
    assertChance(0.5, sir.byGillespie(until(100)), x -> x[0] == 0);
  }

  @Test
  void gillespieCountsThePairsOfOneSpeciesInOrder() {
    Network pairs = Network.of("A", "B");
    pairs.massAction("2 A -> B", theta -> 0.1);
    assertChance(
        Math.exp(-0.1 * 3 * 2),
        pairs.startWith("A", theta -> 3).byGillespie(until(1)),
        x -> x[0] == 3);
  }

  @Test
  void gillespieGivesTheLawOfImmigrationAndDeath() {
    Network queue = Network.of("X");
    queue.massAction("-> X", theta -> 4);
    queue.massAction("X ->", theta -> 1);
    assertChance(
        Math.exp(poisson(4 * -Math.expm1(-1.5)).logProbability(3)),
        queue.byGillespie(until(1.5)),
        x -> x[0] == 3);
  }

  /**
   * With constant hazards the steps are exact, for few individuals and for many, which are drawn in
   * another way.
   */
  @ParameterizedTest
  @CsvSource({"10, 3, 0.3", "2000, 703, 0.3", "10, 3, 1"})
  void eulerStepsShareThoseWhoLeaveAmongCompetingExits(int size, int most, double step) {
    Network exits = Network.of("A", "B", "C");
    exits.massAction("A -> B", theta -> 0.5);
    exits.massAction("A -> C", theta -> 0.25);
    DiscreteDistribution law = binomial(size, 2.0 / 3 * -Math.expm1(-0.75));
    assertChance(
        IntStream.rangeClosed(0, most).mapToDouble(k -> Math.exp(law.logProbability(k))).sum(),
        exits.startWith("A", theta -> size).byEuler(until(1), step),
        x -> x[1] <= most && x[0] + x[1] + x[2] == size);
  }

  /** The chance to stay is the Laplace transform of a gamma law. */
  @Test
  void noiseOnARateIsGammaWhiteNoise() {
    Network decay = Network.of("A");
    decay.massAction("A ->", theta -> 1).withNoise(theta -> 0.8);
    assertChance(
        Math.pow(1 + 0.64, -2 / 0.64),
        decay.startWith("A", theta -> 1).byEuler(until(2), 0.5),
        x -> x[0] == 1);
  }

  private static Network arrivals() {
    Covariate rate = Covariate.of(new double[] {0, 2}, new double[] {0, 4});
    Network arrivals = Network.of("X");
    arrivals.massAction("-> X", (theta, time) -> rate.at(time)).countedAs("new");
    return arrivals;
  }

  /**
   * The rate is 2t, so 3 are expected between the times 1 and 2. Euler steps of 1/2 take it at
   * their starts, and expect 2.5.
   */
  @Test
  void aCounterStartsAgainAfterEachRowAndARateFollowsItsCovariate() {
    assertChance(
        Math.exp(poisson(3).logProbability(2)),
        arrivals().byGillespie(until(1, 2), 0.5),
        x -> x[1] == 2,
        Double.NaN,
        0);
    assertChance(
        Math.exp(poisson(2.5).logProbability(2)),
        arrivals().byEuler(until(1, 2), 0.5),
        x -> x[1] == 2,
        Double.NaN,
        0);
    assertEquals(
        43,
        filter(arrivals().byOde(until(1, 2)), 1, (y, x) -> 10 * x[0] + x[1], Double.NaN, 0)
            .logEstimate(Randomness.seeded(1)),
        1e-4);
  }

  @Test
  void theOdeFollowsTheLogisticCurve() {
    Network spread = Network.of("S", "I");
    spread.massAction("S + I -> 2 I", theta -> 0.01);
    spread.startWith("S", theta -> 99.5).startWith("I", theta -> 0.5);
    assertEquals(
        100 / (1 + 199 * Math.exp(-5)),
        filter(spread.byOde(until(5)), 1, (y, x) -> x[1], 0).logEstimate(Randomness.seeded(1)),
        1e-3);
  }

  @Test
  void aPathPastTheCapHasNoWeight() {
    Network births = Network.of("X");
    births.massAction("-> X", theta -> 3);
    assertChance(
        Math.exp(-3) * (1 + 3 + 4.5), births.withMostEvents(2).byGillespie(until(1)), x -> true);
  }

  /** Two steps of 1/2 on dx = -x dt + dW lead from 1 to N(1/4, 5/8). */
  @Test
  void aDiffusionHasTheLawOfItsSteps() {
    assertChance(
        0.158655,
        until(1)
            .vectorState(List.of("x"), theta -> (x, random) -> x[0] = 1)
            .transition(
                (theta, step) ->
                    Diffusions.eulerMaruyama(
                        step.elapsed(),
                        0.5,
                        (x, drifts, sds) -> {
                          drifts[0] = -x[0];
                          sds[0] = 1;
                        })),
        x -> x[0] > 0.25 + Math.sqrt(0.625));
    assertEquals(
        0.25, Diffusions.eulerMaruyama(1, 0.5, x -> -x, x -> 0).next(1, Randomness.seeded(1)));
  }

  @Test
  void theReportsAreTheLawsOfTheirNames() {
    double[] state = {7, 12};
    assertEquals(
        negativeBinomial(12, 2.5).logProbability(9),
        Measurement.negativeBinomial(x -> x[1], 2.5).logDensity(9, state),
        1e-10);
    assertEquals(0, Measurement.negativeBinomial(x -> 0, 2.5).logDensity(0, state), 1e-12);
    assertEquals(NEGATIVE_INFINITY, Measurement.negativeBinomial(x -> 0, 2.5).logDensity(1, state));
    assertEquals(
        poisson(7).logProbability(9), Measurement.poisson(x -> x[0]).logDensity(9, 7), 1e-10);
    assertEquals(
        binomial(12, 0.3).logProbability(9),
        Measurement.binomial(x -> x[1], 0.3).logDensity(9, state),
        1e-10);
    assertEquals(
        normal(7, 2).logDensity(9), Measurement.normal(x -> x[0], 2).logDensity(9, state), 1e-12);
    assertEquals(
        logNormal(Math.log(7), 2).logDensity(9),
        Measurement.logNormal(x -> x[0], 2).logDensity(9, state),
        1e-12);
  }

  private static void assertRefused(String words, Executable attempt) {
    String message = assertThrows(RuntimeException.class, attempt).getMessage();
    assertTrue(message.contains(words), message);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN})
  void aBadRateIsRefusedWithItsReaction(double rate) {
    Network constant = Network.of("X");
    constant.massAction("-> X", theta -> rate);
    assertRefused(
        "'-> X' is " + rate + " at time",
        () ->
            filter(constant.byEuler(until(1), 1), 2, (y, x) -> 0, 0)
                .logEstimate(Randomness.seeded(1)));
    Network general = Network.of("X");
    general.reaction("-> X", theta -> x -> rate);
    assertRefused(
        "'-> X' is " + rate + " at time",
        () ->
            filter(general.byGillespie(until(1)), 2, (y, x) -> 0, 0)
                .logEstimate(Randomness.seeded(1)));
  }

  @Test
  void badNamesAndTimesAreRefusedWithTheirPlace() {
    assertRefused(
        "In the reaction 'S -> R'", () -> Network.of("S", "I").massAction("S -> R", theta -> 1));
    assertRefused(
        "the time of row 1", () -> StateSpaceModel.atTimes(new double[] {1, 2}).startingAt(1.5));
    assertRefused(
        "Rows 1 and 3",
        () ->
            StateSpaceModel.panel(
                Groups.of(List.of("a", "b", "a")), Times.of(new double[] {1, 1, 1})));
  }
}
