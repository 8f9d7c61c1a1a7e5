package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.estimators.internal.Fixture;
import org.exacta.family.StateFamilies;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.random.Randomness;
import org.exacta.statespace.ScalarDensity;
import org.exacta.statespace.StateSpaceModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
  private static Fixture filter(int particles, StateSpaceModel.Builder<?, ?, ?> model) {
    return Fixture.of(new FilterProvider(), particles, model.withPrior(Fixture.prior()));
  }

  private static Fixture walk(double[] y, ScalarDensity density) {
    return filter(
        20,
        StateSpaceModel.perRow(y.length)
            .scalarState(theta -> normal(0, 1))
            .transition((theta, step) -> (x, random) -> x + random.nextGaussian())
            .observe(y, (theta, step) -> density));
  }

  @Test
  void aRowThatNoParticleExplainsGivesZeroAndIsNamed() {
    Fixture filter =
        walk(new double[] {0, 0, 500, 0}, (y, x) -> Math.abs(y - x) < 100 ? 0 : NEGATIVE_INFINITY);
    UnitEstimator rows = (UnitEstimator) filter.estimator();

    assertEquals(NEGATIVE_INFINITY, filter.logEstimate(Randomness.seeded(1)));
    assertArrayEquals(new int[] {2}, rows.unexplained(filter.theta(), Randomness.seeded(1)));
    assertEquals("row 3", rows.describe(2));
  }

  @Test
  void weightsOfAnySizeKeepTheirPrecision() {
    double[] y = {-1e5, 800, -745, -200, Double.NaN, 1e5};
    assertEquals(-145, walk(y, (value, x) -> value).logEstimate(Randomness.seeded(1)), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void aFaultInOneParticleNamesTheRow(double fault) {
    Fixture filter = walk(new double[] {0, 1, 0}, (y, x) -> y == 1 && x > 1 ? fault : 0);
    String message =
        assertThrows(ModelException.class, () -> filter.logEstimate(Randomness.seeded(1)))
            .getMessage();
    assertTrue(message.contains(fault + " in row 2 "), message);
  }

  @Test
  void aTransitionThatChangesASharedObjectIsRefused() {
    Fixture filter =
        filter(
            4,
            StateSpaceModel.perRow(2)
                .<double[]>stateOf(theta -> random -> new double[1])
                .transition(
                    (theta, step) ->
                        (state, random) -> {
                          state[0] += random.nextGaussian();
                          return state;
                        })
                .observe(new double[2], (theta, step) -> (y, state) -> -Math.abs(state[0])));
    String message =
        assertThrows(ModelException.class, () -> filter.logEstimate(Randomness.seeded(1)))
            .getMessage();
    assertTrue(message.contains("return a new object"), message);
  }

  private record Counts(List<int[]> byAge) {}

  @Test
  void soIsOneThatChangesAnArrayDeepInARecord() {
    assertThrows(ModelException.class, () -> counts(1).logEstimate(Randomness.seeded(1)));
    assertEquals(0, counts(0).logEstimate(Randomness.seeded(1)), 1e-12);
  }

  private static Fixture counts(int change) {
    return filter(
        4,
        StateSpaceModel.perRow(2)
            .<Counts>stateOf(theta -> random -> new Counts(List.of(new int[2])))
            .transition(
                (theta, step) ->
                    (state, random) -> {
                      state.byAge().get(0)[1] += change;
                      return state;
                    })
            .observe(new double[2], (theta, step) -> (y, state) -> 0));
  }

  @Test
  void timesMustRise() {
    assertTrue(
        assertThrows(InputException.class, () -> StateSpaceModel.atTimes(new double[] {1, 3, 3}))
            .getMessage()
            .contains("row 3"));
  }

  /** A boxed state is the twin: it takes 16 bytes or more for each particle and row. */
  @Test
  void numericStatesAllocateNothingPerParticle() {
    double[] y = new double[50];
    StateSpaceModel rows = StateSpaceModel.perRow(y.length);
    assertTrue(
        bytesPerParticle(
                rows.scalarState(theta -> normal(0, 1))
                    .transition((theta, step) -> StateFamilies.linearGaussian(0, 0.9, 1))
                    .observe(y, (theta, step) -> StateFamilies.gaussianWithLogVariance()))
            < 1);
    assertTrue(
        bytesPerParticle(
                rows.vectorState(List.of("a", "b"), theta -> (state, random) -> state[1] = 1)
                    .transition(
                        (theta, step) -> (state, random) -> state[0] += random.nextGaussian())
                    .observe(y, (theta, step) -> (value, state) -> -state[0] * state[0]))
            < 1);
    assertTrue(
        bytesPerParticle(
                rows.<Double>stateOf(theta -> Randomness::nextGaussian)
                    .transition((theta, step) -> (x, random) -> x + random.nextGaussian())
                    .observe(y, (theta, step) -> (value, x) -> -x * x))
            > 16);
  }

  private static double bytesPerParticle(StateSpaceModel.Builder<?, ?, ?> model) {
    int particles = 20_000;
    Fixture filter = filter(particles, model);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    filter.logEstimate(Randomness.seeded(1));
    long before = threads.getCurrentThreadAllocatedBytes();
    filter.logEstimate(Randomness.seeded(2));
    return (double) (threads.getCurrentThreadAllocatedBytes() - before) / particles;
  }
}
