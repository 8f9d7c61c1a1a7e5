package org.exacta.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.exacta.distribution.Distributions;
import org.exacta.error.InputException;
import org.exacta.random.Randomness;
import org.exacta.statespace.ScalarDensity;
import org.junit.jupiter.api.Test;

class StateCountsTest {
  @Test
  void countsFollowThePoissonLaw() {
    ScalarDensity counts = StateFamilies.poissonLog();
    double[] states = {-3, 0.5, 4, Double.NEGATIVE_INFINITY, 800, Double.POSITIVE_INFINITY};
    for (int y : new int[] {0, 1, 40}) {
      double[] sums = new double[states.length];
      counts.addLogDensities(y, states, sums);
      for (int i = 0; i < states.length; i++) {
        double expected =
            i < 4
                ? Distributions.poisson(Math.exp(states[i])).logProbability(y)
                : Double.NEGATIVE_INFINITY;
        assertEquals(expected, sums[i], 1e-11);
        assertEquals(expected, counts.logDensity(y, states[i]), 1e-11);
      }
    }
    assertThrows(InputException.class, () -> counts.logDensity(1.5, 0));
    assertEquals(0, Distributions.poisson(0).sample(Randomness.seeded(1)));
  }
}
