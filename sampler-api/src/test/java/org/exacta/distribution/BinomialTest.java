package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.binomial;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.exacta.error.InputException;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinomialTest {
  // Dvoretzky-Kiefer-Wolfowitz: a correct sampler fails for at most one seed in a million.
  private static final int DRAWS = 1_000_000;
  private static final double TOLERANCE = Math.sqrt(Math.log(2 / 1e-6) / (2 * DRAWS));

  /** On both sides of the switch between the two methods. The twin has one more success in 50. */
  @ParameterizedTest
  @CsvSource({
    "1, 0.3",
    "19, 0.5",
    "20, 0.5",
    "40, 0.9",
    "100, 0.1",
    "300, 0.8",
    "2000000000, 1e-9",
    "2000000000, 1e-8",
    "100000, 0.4"
  })
  void drawsAndProbabilitiesMatchCommonsStatistics(int trials, double probability) {
    BinomialDistribution reference = BinomialDistribution.of(trials, probability);
    int median = reference.inverseCumulativeProbability(0.5);
    DiscreteDistribution law = binomial(trials, probability);

    assertEquals(
        reference.logProbability(median), law.logProbability(median), 1e-13 * (trials + 100.0));
    assertTrue(distance(law, reference) < TOLERANCE);
    assertTrue(distance(binomial(trials, 1.02 * probability), reference) > TOLERANCE);
  }

  private static double distance(DiscreteDistribution law, BinomialDistribution reference) {
    int[] counts = new int[reference.inverseSurvivalProbability(1e-12) + 1];
    Randomness random = Randomness.seeded(1);
    for (int i = 0; i < DRAWS; i++) {
      counts[(int) Math.min(counts.length - 1, law.sample(random))]++;
    }
    double gap = 0;
    double worst = 0;
    for (int k = 0; k < counts.length; k++) {
      gap += (double) counts[k] / DRAWS - reference.probability(k);
      worst = Math.max(worst, Math.abs(gap));
    }
    return worst;
  }

  @ParameterizedTest
  @CsvSource({"0, 0.4, 0", "7, 0, 0", "7, 1, 7"})
  void aCertainCountHasAllTheProbability(int trials, double probability, int count) {
    DiscreteDistribution law = binomial(trials, probability);
    assertEquals(count, law.sample(Randomness.seeded(1)));
    assertEquals(0, law.logProbability(count), 1e-14);
    for (double other : new double[] {count - 1, count + 0.5, count + 1}) {
      assertEquals(NEGATIVE_INFINITY, law.logProbability(other));
    }
  }

  @Test
  void badArgumentsAreRefused() {
    assertThrows(InputException.class, () -> binomial(-1, 0.5));
    assertThrows(InputException.class, () -> binomial(1, Double.NaN));
  }
}
