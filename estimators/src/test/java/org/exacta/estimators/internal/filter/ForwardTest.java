package org.exacta.estimators.internal.filter;

import static org.exacta.distribution.Distributions.bernoulli;
import static org.exacta.distribution.Distributions.categorical;
import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.exacta.estimators.internal.Fixture;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.random.Randomness;
import org.exacta.statespace.ScalarMove;
import org.exacta.statespace.StateSpaceModel;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Test;

class ForwardTest {
  private static final EstimatorProvider FORWARD = new ForwardProvider();
  private static final double[] Y = {0.3, Double.NaN, 2.2, -0.4, 1.5};
  private static final double[][] MOVES = {{0.7, 0.3, 0}, {0.02, 0.88, 0.1}, {0.5, 0.25, 0.25}};

  private static Model model(double[] y, ScalarMove move) {
    return StateSpaceModel.perRow(y.length)
        .scalarState(theta -> categorical(1, 2, 1))
        .transition((theta, step) -> move)
        .observe(y, (theta, step) -> (value, x) -> normal(x, 1).logDensity(value))
        .withPrior(Fixture.prior());
  }

  /** Sums a function of the path over all paths, each times its probability and its likelihood. */
  private static double overPaths(ToDoubleFunction<int[]> function) {
    double sum = 0;
    for (int code = 0; code < 243; code++) {
      int[] path = {code % 3, code / 3 % 3, code / 9 % 3, code / 27 % 3, code / 81};
      double weight = path[0] == 1 ? 0.5 : 0.25;
      for (int t = 0; t < path.length; t++) {
        weight *=
            (t == 0 ? 1 : MOVES[path[t - 1]][path[t]])
                * (Double.isNaN(Y[t]) ? 1 : Math.exp(normal(path[t], 1).logDensity(Y[t])));
      }
      sum += weight * function.applyAsDouble(path);
    }
    return sum;
  }

  private static double byOneUniform(double x, Randomness random) {
    double u = random.nextDouble();
    return u < MOVES[(int) x][0] ? 0 : u < MOVES[(int) x][0] + MOVES[(int) x][1] ? 1 : 2;
  }

  @Test
  void choicesGiveTheExactLikelihoodAndSmoothedStates() {
    ScalarMove twoChoices =
        (x, random) ->
            bernoulli(MOVES[(int) x][0]).sample(random) == 1
                ? 0
                : 1 + categorical(MOVES[(int) x][1], MOVES[(int) x][2]).sample(random);
    for (ScalarMove move :
        List.<ScalarMove>of((x, random) -> random.choose(MOVES[(int) x], 3), twoChoices)) {
      assertTrue(FORWARD.allows(model(Y, move)));
      Fixture fixture = Fixture.of(FORWARD, 1, model(Y, move));
      double exact = overPaths(path -> 1);
      assertEquals(1, fixture.estimate(Randomness.seeded(1)) / exact, 1e-13);
      assertEquals(
          1,
          fixture.weighted(draw -> draw.value(1) * draw.value(3))
              / overPaths(path -> path[1] * path[3]),
          1e-12);
      assertEquals(
          1,
          fixture.weighted(draw -> draw.mean(1), Randomness.seeded(1)) / overPaths(path -> path[1]),
          1e-12);
      assertEquals(
          1,
          fixture.weighted(
                  draw -> draw.variance(0) + draw.mean(0) * draw.mean(0), Randomness.seeded(1))
              / overPaths(path -> path[0] * path[0]),
          1e-12);
    }
  }

  @Test
  void oneUniformIsUnbiasedAndNearlyExact() {
    Model model = model(Y, ForwardTest::byOneUniform);
    assertTrue(FORWARD.allows(model));
    double[] estimates = Fixture.of(FORWARD, 1, model).estimates(5000);
    double exact = overPaths(path -> 1);
    assertTrue(Tolerance.miss(estimates, exact) < Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(estimates, 1.002 * exact) > Tolerance.standardErrors(1));
  }

  @Test
  void anOutcomeThatHidesBetweenTheProbesIsStillCounted() {
    ScalarMove hidden = (x, random) -> Math.abs(random.nextDouble() - 0.3) < 0.05 ? 2 : 0;
    Fixture.of(FORWARD, 1, model(new double[] {Double.NaN, 2}, hidden))
        .assertWeightedMean(
            0.1 * Math.exp(normal(2, 1).logDensity(2)) + 0.9 * Math.exp(normal(0, 1).logDensity(2)),
            draw -> 1);
  }

  /**
   * Such a model is left to the particle filter, but a move may turn out so at parameters that were
   * not tried.
   */
  @Test
  void aMoveWithEndlessValuesIsStillUnbiased() {
    double[] y = {Double.NaN, Double.NaN, Double.NaN, Double.NaN, 1};
    Model model = model(y, (x, random) -> x + random.nextGaussian());
    assertFalse(FORWARD.allows(model));
    assertFalse(FORWARD.allows(model(y, (x, random) -> x + random.nextDouble())));
    double exact =
        IntStream.range(0, 3)
            .mapToDouble(
                x -> (x == 1 ? 0.5 : 0.25) * Math.exp(normal(x, Math.sqrt(5)).logDensity(1)))
            .sum();
    double[] estimates = Fixture.of(FORWARD, 1, model).estimates(1000);
    assertTrue(Tolerance.miss(estimates, exact) < Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(estimates, 1.2 * exact) > Tolerance.standardErrors(1));
  }

  @Test
  void aStateThatFallsFarBehindCanRecover() {
    // The state never moves. The first row favours 2 by 2,000 in logs, and the second 0 by 4,000.
    Fixture fixture = Fixture.of(FORWARD, 1, model(new double[] {1001, -1999}, (x, random) -> x));
    assertEquals(
        Math.log(0.25) + normal(0, 1).logDensity(1001) + normal(0, 1).logDensity(-1999),
        fixture.logEstimate(Randomness.seeded(1)),
        1e-6);
    LatentDraw draw =
        ((LatentEstimator) fixture.estimator())
            .drawLatents(fixture.theta(), Randomness.seeded(1).bookmark(), Randomness.seeded(2));
    assertArrayEquals(
        new double[] {0, 0, 0}, new double[] {draw.value(0), draw.value(1), draw.mean(0)});
  }
}
