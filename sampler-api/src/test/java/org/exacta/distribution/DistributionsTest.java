package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.exacta.distribution.Distributions.bernoulli;
import static org.exacta.distribution.Distributions.beta;
import static org.exacta.distribution.Distributions.cauchy;
import static org.exacta.distribution.Distributions.density;
import static org.exacta.distribution.Distributions.dirichlet;
import static org.exacta.distribution.Distributions.exponential;
import static org.exacta.distribution.Distributions.gamma;
import static org.exacta.distribution.Distributions.halfCauchy;
import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.halfStudentT;
import static org.exacta.distribution.Distributions.inverseGamma;
import static org.exacta.distribution.Distributions.laplace;
import static org.exacta.distribution.Distributions.logNormal;
import static org.exacta.distribution.Distributions.logistic;
import static org.exacta.distribution.Distributions.multivariateNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.studentT;
import static org.exacta.distribution.Distributions.truncated;
import static org.exacta.distribution.Distributions.uniform;
import static org.exacta.distribution.Distributions.weibull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DistributionsTest {
  // Dvoretzky-Kiefer-Wolfowitz: a correct sampler fails for at most one seed in a million.
  private static final int DRAWS = 50_000;
  private static final double TOLERANCE = Math.sqrt(Math.log(2 / 1e-6) / (2 * DRAWS));

  /** Each with a near miss, and with its log density at 0.7 from scipy.stats or R. */
  static Stream<Arguments> distributions() {
    return Stream.of(
        Arguments.of(normal(1, 2), normal(1, 4), -1.6233357137646),
        Arguments.of(halfNormal(2), halfCauchy(2), -0.9801885332047),
        Arguments.of(halfCauchy(3), halfCauchy(2), -1.6032090292432),
        Arguments.of(logNormal(1, 0.5), logNormal(1, 0.25), -3.5502502157283),
        Arguments.of(studentT(3, 1, 2), normal(1, 2), -1.7089800598609),
        Arguments.of(uniform(-1, 3), uniform(-1, 2), -1.3862943611199),
        Arguments.of(exponential(2), exponential(0.5), -0.7068528194401),
        Arguments.of(gamma(3, 2), gamma(2, 3), -0.7270555267576),
        Arguments.of(gamma(0.4, 2), gamma(0.4, 0.5), -1.7054139791146),
        Arguments.of(inverseGamma(0.5, 2), inverseGamma(0.5, 0.5), -2.5479217938795),
        Arguments.of(weibull(1.7, 2), weibull(1.7, 0.5), -1.06524222519617),
        Arguments.of(laplace(1, 2), logistic(1, 2), -1.53629436111989),
        Arguments.of(logistic(1, 2), normal(1, 2), -2.08506127613901),
        Arguments.of(cauchy(1, 2), studentT(2, 1, 2), -1.86012767534417),
        Arguments.of(halfStudentT(4, 2), halfNormal(2), -1.05624278884104),
        Arguments.of(truncated(normal(1, 2), 0, 3), uniform(0, 3), -0.99374008121175),
        Arguments.of(
            truncated(gamma(3, 2), 0.5, POSITIVE_INFINITY), gamma(3, 2), -0.64334625863173),
        Arguments.of(
            truncated(normal(-40, 1), 0, POSITIVE_INFINITY), exponential(30), -24.55549651945103),
        Arguments.of(beta(2, 5), beta(5, 2), -1.7713687795803),
        Arguments.of(beta(0.8, 0.5), beta(0.5, 0.8), -0.1592780398817));
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void densityAndDrawsAgree(Distribution distribution, Distribution twin, double logDensity) {
    assertEquals(logDensity, distribution.logDensity(0.7), 1e-12);
    assertEquals(
        (distribution.logDensity(0.7 + 1e-6) - distribution.logDensity(0.7 - 1e-6)) / 2e-6,
        distribution.slope(0.7),
        1e-6);
    assertTrue(
        distribution.logDensity(distribution.support().constrain(distribution.searchCentre()))
            > -5);
    assertTrue(distance(distribution, distribution) < TOLERANCE);
    assertTrue(distance(distribution, twin) > TOLERANCE);
  }

  /** A law of the user's own has only the default, which integrates the density. */
  @ParameterizedTest
  @MethodSource("distributions")
  void theTailsAreTheIntegralsOfTheDensity(Distribution law) {
    Distribution own = new Own(law, 0);
    Support support = law.support();
    // The integral cannot resolve a kink, or a density that is infinite where doubles are coarse.
    boolean smooth = !law.equals(laplace(1, 2)) && !(law.logDensity(1 - 1e-15) > 5);
    for (double z : new double[] {-2, -0.5, 0.3, 2}) {
      double x = support.constrain(law.searchCentre() + z * law.searchScale());
      double step = 1e-5 * Math.abs(support.derivative(support.unconstrain(x)));
      DoubleUnaryOperator smaller =
          law.logCdf(x) < law.logSurvival(x) ? law::logCdf : law::logSurvival;
      double slope =
          Math.abs(smaller.applyAsDouble(x + step) - smaller.applyAsDouble(x - step)) / (2 * step);
      assertEquals(law.logDensity(x), smaller.applyAsDouble(x) + Math.log(slope), 1e-6);
      assertEquals(1, Math.exp(law.logCdf(x)) + Math.exp(law.logSurvival(x)), 1e-11);
      if (smooth) {
        assertEquals(law.logCdf(x), own.logCdf(x), 1e-7);
        assertEquals(law.logSurvival(x), own.logSurvival(x), 1e-7);
      }
    }
    assertEquals(NEGATIVE_INFINITY, law.logCdf(support.lower()));
    assertEquals(0, law.logSurvival(support.lower()), 0);
    assertEquals(0, law.logCdf(POSITIVE_INFINITY), 0);
    assertEquals(NEGATIVE_INFINITY, law.logSurvival(support.upper()));
  }

  private record Own(Distribution law, double logError) implements Distribution {
    @Override
    public double logDensity(double value) {
      return law.logDensity(value) + logError;
    }

    @Override
    public Support support() {
      return law.support();
    }

    @Override
    public double sample(Randomness random) {
      return law.sample(random);
    }
  }

  @Test
  void aDensityThatDoesNotAddUpGetsNoDistributionFunction() {
    assertTrue(
        assertThrows(InputException.class, () -> truncated(new Own(normal(0, 1), 0.01), 0, 1))
            .getMessage()
            .contains("implement logCdf"));
  }

  /** The values are R's, but for the Weibull's, where R underflows. */
  @Test
  void farTailsKeepTheirDigits() {
    assertEquals(-1254.83136113942, normal(0, 1).logCdf(-50), 1e-9);
    assertEquals(-1985.49034226164, gamma(3, 2).logSurvival(1000), 1e-7);
    assertEquals(-1985.49034226164, inverseGamma(3, 2).logCdf(1e-3), 1e-7);
    assertEquals(-2244.78403801370, gamma(200, 1).logCdf(1e-3), 1e-7);
    assertEquals(-1801.77951922734, studentT(1e6, 0, 1).logSurvival(60), 1e-7);
    assertEquals(-912.92603572943, beta(80, 3).logCdf(1e-5), 1e-7);
    assertEquals(-2391.00852753426, logNormal(0, 1).logCdf(1e-30), 1e-9);
    assertEquals(-461.66174848466, cauchy(0, 1).logCdf(-1e200), 1e-9);
    assertEquals(-900, logistic(0, 1).logCdf(-900), 1e-9);
    assertEquals(-900 - Math.log(2), laplace(0, 1).logSurvival(900), 1e-9);
    assertEquals(-400 * Math.log(10), weibull(2, 1).logCdf(1e-200), 1e-9);
    assertEquals(Math.log(2e-200 / Math.PI), halfCauchy(1).logCdf(1e-200), 1e-9);
    assertEquals(-1381.45333235738, studentT(3, 0, 1).logSurvival(1e200), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void nothingIsNaNAtTheExtremes(Distribution law) {
    for (double size :
        new double[] {0, Double.MIN_VALUE, 1e-300, 1, 1e300, Double.MAX_VALUE, POSITIVE_INFINITY}) {
      for (double x : new double[] {-size, size}) {
        assertTrue(
            law.logDensity(x) < POSITIVE_INFINITY && law.logCdf(x) <= 0 && law.logSurvival(x) <= 0,
            "at " + x);
      }
    }
  }

  @Test
  void exponentialDrawsAndATruncatedSimulatorFollowTheirLaws() {
    assertTrue(distance(exponential(1), Randomness::nextExponential) < TOLERANCE);
    assertTrue(distance(exponential(1.1), Randomness::nextExponential) > TOLERANCE);
    ScalarLaw simulator = Randomness::nextGaussian;
    assertTrue(distance(truncated(normal(0, 1), -1, 2), truncated(simulator, -1, 2)) < TOLERANCE);
    assertTrue(distance(truncated(normal(0, 1), -1, 2), simulator) > TOLERANCE);
    assertThrows(
        InputException.class, () -> truncated(simulator, 50, 51).sample(Randomness.seeded(1)));
  }

  @Test
  void aDirichletsSharesAreBetaVariables() {
    Dirichlet law = dirichlet(0.5, 2, 3);
    assertEquals(
        beta(0.5, 5).logDensity(0.2) + beta(2, 3).logDensity(0.3 / 0.8) - Math.log(0.8),
        law.logDensity(0.2, 0.3, 0.5),
        1e-12);
    assertTrue(distance(beta(2, 3.5), random -> law.sample(random)[1]) < TOLERANCE);
    assertTrue(distance(beta(2, 3), random -> law.sample(random)[1]) > TOLERANCE);
    assertEquals(1, Arrays.stream(dirichlet(1e-6, 1e-6).sample(Randomness.seeded(1))).sum(), 1e-9);
    assertEquals(NEGATIVE_INFINITY, law.logDensity(0, 0.5, 0.5));
    assertThrows(InputException.class, () -> law.logDensity(0.2, 0.3, 0.6));
  }

  /** Integrates on the unconstrained scale, which tests the Jacobian and the normalisation too. */
  private static double distance(Distribution density, ScalarLaw sampler) {
    double[] draws = new double[DRAWS];
    sampler.sample(Randomness.seeded(1), draws, 0, DRAWS);
    Arrays.sort(draws);
    Support support = density.support();
    double step = 2e-4;
    double mass = 0;
    double worst = 0;
    int below = 0;
    for (int i = -100_000; i < 100_000; i++) {
      // The steps grow with the distance, to reach heavy tails.
      double t = (i + 0.5) * step;
      double z = Math.sinh(t);
      mass +=
          step
              * Math.cosh(t)
              * Math.exp(density.logDensity(support.constrain(z)) + support.logJacobian(z));
      while (below < DRAWS && draws[below] <= support.constrain(Math.sinh(t + step / 2))) {
        below++;
      }
      worst = Math.max(worst, Math.abs(mass - (double) below / DRAWS));
    }
    assertEquals(1, mass, 1e-5);
    return worst;
  }

  @Test
  void densityIsZeroOutsideTheSupport() {
    assertEquals(NEGATIVE_INFINITY, halfNormal(1).logDensity(-0.1));
    assertEquals(NEGATIVE_INFINITY, beta(0.5, 0.5).logDensity(1));
    assertEquals(NEGATIVE_INFINITY, density(Support.POSITIVE, Math::log).logDensity(-1));
  }

  @Test
  void multivariateNormalIsAMarginalTimesAConditional() {
    VectorDistribution joint =
        multivariateNormal(new double[] {1, -1}, new double[][] {{4, 1.2}, {1.2, 1}});
    assertEquals(
        normal(1, 2).logDensity(2) + normal(-0.7, 0.8).logDensity(0.5),
        joint.logDensity(new double[] {2, 0.5}),
        1e-12);
  }

  @Test
  void badArgumentsAreNamed() {
    assertEquals(
        "The standard deviation of the normal distribution is -1.0; it must be positive and finite.",
        assertThrows(InputException.class, () -> normal(0, -1)).getMessage());
    assertEquals(
        "The shape of the Weibull distribution is 0.0; it must be positive and finite.",
        assertThrows(InputException.class, () -> weibull(0, 1)).getMessage());
    for (Executable call :
        List.<Executable>of(
            () -> laplace(0, 0),
            () -> logistic(Double.NaN, 1),
            () -> cauchy(0, -1),
            () -> halfStudentT(0, 1),
            () -> dirichlet(1),
            () -> dirichlet(1, -1),
            () -> truncated(normal(0, 1), 2, 1),
            () -> truncated(exponential(1), -2, -1),
            () ->
                multivariateNormal(
                    new double[2], new double[] {1, -1}, new double[][] {{1, 0}, {0, 1}}))) {
      assertThrows(InputException.class, call);
    }
    assertThrows(InputException.class, () -> uniform(2, 1));
    assertThrows(InputException.class, () -> gamma(Double.NaN, 1));
    assertThrows(InputException.class, () -> bernoulli(1.1));
    assertThrows(
        InputException.class,
        () -> multivariateNormal(new double[2], new double[][] {{1, 2}, {2, 1}}));
  }
}
