package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.bernoulli;
import static org.exacta.distribution.Distributions.beta;
import static org.exacta.distribution.Distributions.density;
import static org.exacta.distribution.Distributions.exponential;
import static org.exacta.distribution.Distributions.gamma;
import static org.exacta.distribution.Distributions.halfCauchy;
import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.inverseGamma;
import static org.exacta.distribution.Distributions.logNormal;
import static org.exacta.distribution.Distributions.multivariateNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.studentT;
import static org.exacta.distribution.Distributions.uniform;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DistributionsTest {
  // Dvoretzky-Kiefer-Wolfowitz: a correct sampler fails for at most one seed in a million.
  private static final int DRAWS = 50_000;
  private static final double TOLERANCE = Math.sqrt(Math.log(2 / 1e-6) / (2 * DRAWS));

  /** Each with a near miss, and with its log density at 0.7 from scipy.stats. */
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
        Arguments.of(beta(2, 5), beta(5, 2), -1.7713687795803),
        Arguments.of(beta(0.8, 0.5), beta(0.5, 0.8), -0.1592780398817));
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void densityAndDrawsAgree(Distribution distribution, Distribution twin, double logDensity) {
    assertEquals(logDensity, distribution.logDensity(0.7), 1e-12);
    assertTrue(distance(distribution, distribution) < TOLERANCE);
    assertTrue(distance(distribution, twin) > TOLERANCE);
  }

  /** Integrates on the unconstrained scale, which tests the Jacobian and the normalisation too. */
  private static double distance(Distribution density, Distribution sampler) {
    double[] draws = new double[DRAWS];
    sampler.sample(Randomness.seeded(1), draws, 0, DRAWS);
    Arrays.sort(draws);
    Support support = density.support();
    double step = 0.002;
    double mass = 0;
    double worst = 0;
    int below = 0;
    for (int i = -100_000; i < 100_000; i++) {
      double z = (i + 0.5) * step;
      mass += step * Math.exp(density.logDensity(support.constrain(z)) + support.logJacobian(z));
      while (below < DRAWS && draws[below] <= support.constrain(z + step / 2)) {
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
    assertThrows(InputException.class, () -> uniform(2, 1));
    assertThrows(InputException.class, () -> gamma(Double.NaN, 1));
    assertThrows(InputException.class, () -> bernoulli(1.1));
    assertThrows(
        InputException.class,
        () -> multivariateNormal(new double[2], new double[][] {{1, 2}, {2, 1}}));
  }
}
