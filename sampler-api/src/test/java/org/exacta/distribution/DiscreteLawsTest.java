package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.exacta.distribution.Distributions.bernoulli;
import static org.exacta.distribution.Distributions.betaBinomial;
import static org.exacta.distribution.Distributions.binomial;
import static org.exacta.distribution.Distributions.categorical;
import static org.exacta.distribution.Distributions.multinomial;
import static org.exacta.distribution.Distributions.negativeBinomial;
import static org.exacta.distribution.Distributions.poisson;
import static org.exacta.distribution.Distributions.truncated;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DiscreteLawsTest {
  // Dvoretzky-Kiefer-Wolfowitz: a correct sampler fails for at most one seed in a million.
  private static final int DRAWS = 20_000;
  private static final double TOLERANCE = Math.sqrt(Math.log(2 / 1e-6) / (2 * DRAWS));

  /** Each with a near miss. */
  static Stream<Arguments> laws() {
    return Stream.of(
        Arguments.of(bernoulli(0.3), bernoulli(0.35)),
        Arguments.of(categorical(1, 0, 3, 2), categorical(1, 1, 3, 2)),
        Arguments.of(binomial(30, 0.2), poisson(5.5)),
        Arguments.of(poisson(3.5), poisson(3.2)),
        Arguments.of(poisson(1500), poisson(1505)),
        Arguments.of(negativeBinomial(3, 1.5), poisson(3)),
        Arguments.of(negativeBinomial(60, 0.7), negativeBinomial(60, 1)),
        Arguments.of(betaBinomial(20, 0.5, 2), binomial(20, 0.2)),
        Arguments.of(truncated(poisson(0.7), 1, POSITIVE_INFINITY), poisson(0.7)),
        Arguments.of(truncated(poisson(3), 19.5, 24), truncated(poisson(6), 20, 24)),
        Arguments.of(
            truncated(binomial(100, 0.5), NEGATIVE_INFINITY, 10),
            truncated(binomial(100, 0.4), 0, 10)));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void probabilitiesTailsAndDrawsAgree(DiscreteDistribution law, DiscreteDistribution twin) {
    double sum = 0;
    for (int k = -1; k < 4000; k++) {
      sum += Math.exp(law.logProbability(k));
      if (k < 40 || k % 50 == 0) {
        assertEquals(sum, Math.exp(law.logCdf(k + 0.5)), 1e-10);
        assertEquals(1 - sum, Math.exp(law.logSurvival(k)), 1e-10);
      }
    }
    assertEquals(1, sum, 1e-10);
    assertTrue(distance(law, law) < TOLERANCE);
    assertTrue(distance(law, twin) > TOLERANCE);
    assertEquals(NEGATIVE_INFINITY, law.logProbability(1.5));
    assertEquals(NEGATIVE_INFINITY, law.logProbability(POSITIVE_INFINITY));
    assertEquals(0, law.logCdf(POSITIVE_INFINITY));
    assertEquals(0, law.logSurvival(NEGATIVE_INFINITY));
  }

  /** Compares the distribution functions at a hundred of the draws. */
  private static double distance(DiscreteDistribution law, ScalarLaw sampler) {
    double[] draws = new double[DRAWS];
    sampler.sample(Randomness.seeded(1), draws, 0, DRAWS);
    return IntStream.range(0, 100)
        .mapToDouble(
            i ->
                Math.abs(
                    Arrays.stream(draws).filter(x -> x <= draws[i]).count() / (double) DRAWS
                        - Math.exp(law.logCdf(draws[i]))))
        .max()
        .orElseThrow();
  }

  @Test
  void countsPassTheLargestInt() {
    assertTrue(distance(poisson(3e9), poisson(3e9)) < TOLERANCE);
    assertTrue(distance(poisson(3e9), poisson(3e9 + 1e4)) > TOLERANCE);
    assertTrue(distance(binomial(1e10, 0.4), binomial(1e10, 0.4)) < TOLERANCE);
    assertTrue(distance(binomial(1e10, 0.4), binomial(1e10, 0.400001)) > TOLERANCE);
  }

  /** The values are R's. */
  @Test
  void extremesKeepTheirDigits() {
    assertEquals(-11.8465459108518, poisson(3e9).logProbability(3e9 + 1e4), 1e-9);
    assertEquals(-120.8953083666282, poisson(4000).logProbability(5000), 1e-9);
    assertEquals(-11.7183058203812, binomial(1e10, 0.4).logProbability(4e9), 1e-9);
    assertEquals(-3.3412860558885, negativeBinomial(3, 1.5).logProbability(7), 1e-11);
    assertEquals(-13.2362593460320, negativeBinomial(2e5, 4).logProbability(3e5), 1e-9);
    assertEquals(-1.7123179275482, negativeBinomial(2, 1e18).logProbability(3), 1e-9);
    assertEquals(-1730.5376525265306, poisson(2).logSurvival(400), 1e-9);
    assertEquals(-1992.3985976654162, poisson(2000).logCdf(1), 1e-9);
    assertEquals(-3449.3944635374673, binomial(5000, 0.5).logCdf(2), 1e-9);
    assertEquals(-2547.0373422390630, negativeBinomial(3, 2).logSurvival(5000), 1e-8);
    for (DiscreteDistribution zero :
        List.of(
            poisson(0),
            negativeBinomial(0, 2),
            binomial(0, 0.5),
            binomial(5, 0),
            bernoulli(0),
            betaBinomial(0, 1, 1))) {
      assertEquals(0, zero.logProbability(0), 1e-15);
      assertEquals(NEGATIVE_INFINITY, zero.logProbability(1));
      assertEquals(NEGATIVE_INFINITY, zero.logSurvival(0));
      assertEquals(0, zero.sample(Randomness.seeded(1)));
    }
  }

  @Test
  void aMultinomialsCountsAreBinomial() {
    Multinomial law = multinomial(5, 2, 3, 5);
    assertEquals(-2.7725887222398, law.logProbability(1, 0, 4), 1e-12);
    assertEquals(NEGATIVE_INFINITY, law.logProbability(1, 1, 4));
    assertEquals(
        1,
        IntStream.range(0, 36)
            .mapToDouble(i -> Math.exp(law.logProbability(i / 6, i % 6, 5 - i / 6 - i % 6)))
            .sum(),
        1e-12);
    assertTrue(distance(binomial(5, 0.3), random -> law.sample(random)[1]) < TOLERANCE);
    assertTrue(distance(binomial(5, 0.375), random -> law.sample(random)[1]) > TOLERANCE);
    assertArrayEquals(new int[] {0, 7, 0}, multinomial(7, 0, 1, 0).sample(Randomness.seeded(1)));
  }

  @Test
  void badArgumentsAreNamed() {
    assertEquals(
        "The number of trials of the binomial distribution is 2.5; it must be a whole number.",
        assertThrows(InputException.class, () -> binomial(2.5, 0.5)).getMessage());
    for (Executable call :
        List.<Executable>of(
            () -> poisson(-1),
            () -> negativeBinomial(1, 0),
            () -> betaBinomial(3, 1, -1),
            () -> categorical(1, -1, 1),
            () -> categorical(0, 0),
            () -> multinomial(-1, 1, 1),
            () -> multinomial(2, 1, 1).logProbability(2),
            () -> truncated(binomial(5, 0.5), 6, 9))) {
      assertThrows(InputException.class, call);
    }
  }
}
