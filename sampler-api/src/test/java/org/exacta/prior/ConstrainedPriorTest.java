package org.exacta.prior;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.beta;
import static org.exacta.distribution.Distributions.dirichlet;
import static org.exacta.distribution.Distributions.flat;
import static org.exacta.distribution.Distributions.gamma;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.truncated;
import static org.exacta.distribution.Distributions.uniform;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Support;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConstrainedPriorTest {
  // Dvoretzky-Kiefer-Wolfowitz: a correct sampler fails for at most one seed in a million.
  private static final int DRAWS = 10_000;
  private static final double TOLERANCE = Math.sqrt(Math.log(2 / 1e-6) / (2 * DRAWS));

  /**
   * A prior, the normalised log density of its values, and the distribution function of the last of
   * those.
   */
  private record Known(
      String name,
      Prior prior,
      ToDoubleFunction<double[]> logDensity,
      DoubleUnaryOperator lastCdf) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static Prior prior(Consumer<Prior.Builder> add) {
    Prior.Builder builder = Prior.builder();
    add.accept(builder);
    return builder.build();
  }

  private static Known ordered(String name, Distribution law) {
    return new Known(
        name,
        prior(each -> each.addOrdered("x", 3, law)),
        x -> Math.log(6) + Arrays.stream(x).map(law::logDensity).sum(),
        x -> Math.exp(3 * law.logCdf(x)));
  }

  static Stream<Known> priors() {
    return Stream.of(
        ordered("ordered", normal(1, 2)),
        ordered("positive ordered", gamma(2, 3)),
        ordered("ordered shares", beta(2, 1)),
        ordered("negative ordered", truncated(normal(0, 1), NEGATIVE_INFINITY, 0)),
        new Known(
            "simplex",
            prior(each -> each.addSimplex("w", dirichlet(0.7, 2, 3, 1.5))),
            x -> dirichlet(0.7, 2, 3, 1.5).logDensity(x[0], x[1], x[2], 1 - x[0] - x[1] - x[2]),
            x -> Math.exp(beta(3, 4.2).logCdf(x))),
        // Under LKJ(2) the density is the determinant, whose integral over these matrices is 3π² /
        // 16.
        new Known(
            "correlations",
            prior(each -> each.addCorrelations("r", 3, 2)),
            r ->
                Math.log(
                    (1 + 2 * r[0] * r[1] * r[2] - r[0] * r[0] - r[1] * r[1] - r[2] * r[2])
                        / (3 * Math.PI * Math.PI / 16)),
            r -> Math.exp(beta(2.5, 2.5).logCdf((r + 1) / 2))),
        new Known(
            "dependent bound",
            prior(
                each -> {
                  Parameter alpha = each.add("alpha", uniform(0, 1));
                  each.addDependent("beta", theta -> uniform(0, 1 - theta.get(alpha)));
                }),
            x -> -Math.log(1 - x[0]),
            x -> x - x * Math.log(x)));
  }

  @ParameterizedTest
  @MethodSource("priors")
  void thePositionsDensityIsTheValuesTimesTheJacobian(Known known) {
    Prior prior = known.prior;
    Randomness random = Randomness.seeded(1);
    double worstTwin = 0;
    for (int i = 0; i < 20; i++) {
      double[] position = prior.position(prior.sample(random));
      double[] values = prior.values(position);
      double[][] jacobian = new double[position.length][];
      Arrays.setAll(jacobian, axis -> slopes(prior::values, position, axis));
      double logJacobian =
          Math.log(
              Math.abs(
                  new LUDecomposition(MatrixUtils.createRealMatrix(jacobian)).getDeterminant()));
      double gap = prior.logDensityAt(position) - known.logDensity.applyAsDouble(values);
      assertEquals(logJacobian, gap, 1e-5);
      worstTwin = Math.max(worstTwin, Math.abs(gap)); // The twin has no Jacobian.
      assertArrayEquals(position, prior.positionOf(values), 1e-8);

      // The log likelihood here is the sum of the values.
      double[] ones = new double[values.length];
      Arrays.fill(ones, 1);
      double[] gradient = prior.gradientAt(position, ones);
      for (int axis = 0; axis < ones.length; axis++) {
        double expected =
            slopes(
                z -> new double[] {prior.logDensityAt(z) + Arrays.stream(prior.values(z)).sum()},
                position,
                axis)[0];
        assertEquals(expected, gradient[axis], 1e-3);
      }
    }
    assertTrue(worstTwin > 0.1);
    assertTrue(prior.logDensityAt(prior.position(Map.of())) > -8);
  }

  private static double[] slopes(UnaryOperator<double[]> function, double[] at, int axis) {
    double[] above = at.clone();
    double[] below = at.clone();
    above[axis] += 1e-5;
    below[axis] -= 1e-5;
    return MathArrays.scale(
        0.5e5, MathArrays.ebeSubtract(function.apply(above), function.apply(below)));
  }

  @ParameterizedTest
  @MethodSource("priors")
  void drawsFollowThePrior(Known known) {
    Randomness random = Randomness.seeded(1);
    List<double[]> draws =
        Stream.generate(() -> known.prior.sample(random).toArray()).limit(DRAWS).toList();
    assertTrue(
        distance(draws.stream().mapToDouble(x -> x[x.length - 1]), known.lastCdf) < TOLERANCE);
    assertTrue(
        distance(
                draws.stream().mapToDouble(x -> x[x.length - 1]),
                x -> Math.pow(known.lastCdf.applyAsDouble(x), 1.2))
            > TOLERANCE);
  }

  private static double distance(DoubleStream draws, DoubleUnaryOperator cdf) {
    double[] sorted = draws.sorted().toArray();
    return IntStream.range(0, DRAWS)
        .mapToDouble(i -> Math.abs(cdf.applyAsDouble(sorted[i]) - (i + 0.5) / DRAWS))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("priors")
  void aFarPositionIsRuledOutOrSound(Known known) {
    for (double z : new double[] {-1e300, -800, -40, 40, 800, 1e300}) {
      for (int axis = 0; axis < known.prior.dimension(); axis++) {
        double[] position = known.prior.position(Map.of());
        position[axis] = z;
        double log = known.prior.logDensityAt(position);
        assertTrue(
            log == NEGATIVE_INFINITY
                || (log < 100
                    && Arrays.stream(known.prior.values(position)).allMatch(Double::isFinite)),
            z + " gave " + log);
      }
    }
  }

  @Test
  void aSparseSimplexStillDrawsShares() {
    Prior prior = prior(each -> each.addSimplex("w", dirichlet(0.01, 0.01, 0.01, 0.01)));
    for (int seed = 0; seed < 100; seed++) {
      Theta theta = prior.sample(Randomness.seeded(seed));
      assertEquals(1, prior.reportedNames().stream().mapToDouble(theta::get).sum(), 1e-12);
    }
  }

  @Test
  void handlesAndNamesReadTheSameValues() {
    Prior.Builder builder = Prior.builder();
    VectorParameter shares = builder.addSimplex("w", dirichlet(1, 1, 1));
    MatrixParameter matrix = builder.addCorrelations("r", 2, 1);
    builder.addVector("b", List.of("north", "far east"), flat(Support.REAL));
    Prior prior = builder.build();
    assertEquals(
        List.of("w.1", "w.2", "r_1_2", "b_north", "b_far_east", "w.3"), prior.reportedNames());
    Theta theta =
        prior.theta(
            Map.of("w.1", 0.25, "w.2", 0.125, "r_1_2", -0.5, "b_north", 3.0, "b_far_east", 4.0));
    assertArrayEquals(new double[] {0.25, 0.125, 0.625}, theta.get(shares));
    assertEquals(0.625, theta.get("w.3"));
    assertEquals(64, theta.dot(shares, new double[] {4, 4, 100}));
    assertArrayEquals(new double[][] {{1, -0.5}, {-0.5, 1}}, theta.get(matrix));
    assertArrayEquals(
        new double[] {0.25, 0.125, -0.5, 3, 4, 0.625},
        prior.reportedValues(prior.position(theta)),
        1e-15);
    assertTrue(
        assertThrows(InputException.class, () -> theta.get("b_nort"))
            .getMessage()
            .contains("b_north"));
    assertFalse(prior.drawable());
    assertTrue(
        assertThrows(InputException.class, () -> prior.sample(Randomness.seeded(1)))
            .getMessage()
            .contains("b_north"));
  }

  @Test
  void valuesAndLawsThatBreakAConstraintAreRefused() {
    Prior ordered = prior(each -> each.addOrdered("x", 2, normal(0, 1)));
    assertThrows(InputException.class, () -> ordered.theta(Map.of("x.1", 1.0, "x.2", 0.0)));
    assertEquals(5, ordered.values(ordered.position(Map.of("x.1", 5.0)))[0]);
    assertThrows(
        InputException.class,
        () ->
            prior(each -> each.addSimplex("w", dirichlet(1, 1, 1)))
                .theta(Map.of("w.1", 0.6, "w.2", 0.6)));
    assertThrows(InputException.class, () -> Prior.builder().addCorrelations("r", 2, 0));
    Prior unsound =
        prior(
            each -> {
              each.add("a", normal(1, 1));
              each.addDependent("b", theta -> uniform(0, theta.get("a")));
            });
    assertTrue(
        assertThrows(ModelException.class, () -> unsound.logDensityAt(new double[] {-1, 0}))
            .getMessage()
            .contains("a=-1.0"));
  }
}
