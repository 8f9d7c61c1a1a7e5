package org.exacta.simulator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.combinatorics.LogBinomialCoefficient;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.random.Randomness;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares the draws' distribution functions with exact ones. Each twin is slightly off in one
 * argument.
 */
class SimulatorsTest {
  private static final int DRAWS = 2_000_000;

  /**
   * The Dvoretzky-Kiefer-Wolfowitz bound, which holds for all points at once and for discrete laws.
   */
  private static final double LIMIT =
      Math.sqrt(Math.log(2 / Tolerance.FALSE_ALARM_RATE) / (2 * DRAWS));

  @ParameterizedTest
  @CsvSource({"3, 1, 2, 0.5", "0, 10, 1000, 10", "-4, 0.01, -0.3, 0"})
  void gAndKIsItsFormulaAppliedToNormals(double a, double b, double g, double k) {
    double[] values = new double[1303];
    Simulators.gAndK(a, b, g, k).sample(Randomness.seeded(1), values, 3, 1300);
    Randomness normals = Randomness.seeded(1);
    for (int i = 3; i < values.length; i++) {
      double z = normals.nextGaussian();
      double expected = a + b * (1 + 0.8 * Math.tanh(g * z / 2)) * Math.pow(1 + z * z, k) * z;
      assertEquals(expected, values[i], 1e-13 * (Math.abs(a) + Math.abs(expected)));
    }
    assertEquals(0, values[2]);
    assertEquals(values[3], Simulators.gAndK(a, b, g, k).sample(Randomness.seeded(1)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.3, 9.99, 10, 17, 70, 1000, 2047.99, 2048, 1e8})
  void poissonDrawsAreExactWhateverShareTheirBatch(double mean) {
    Batch batch = new Batch();
    Randomness random = Randomness.seeded(1);
    double[] draws = new double[DRAWS];
    for (int done = 0; done < DRAWS; done += 400) {
      Arrays.setAll(batch.first, i -> i < 400 ? mean : 40.3 * (i - 400));
      batch.poisson.replace(batch.first, Batch.SIZE, random);
      System.arraycopy(batch.first, 0, draws, done, 400);
    }
    if (mean == 0) {
      assertTrue(Arrays.stream(draws).allMatch(draw -> draw == 0));
      return;
    }
    assertTrue(
        gap(draws, k -> PoissonDistribution.of(mean).cumulativeProbability((int) k)) < LIMIT);
    assertTrue(
        gap(
                draws,
                k ->
                    PoissonDistribution.of(mean + 0.02 * Math.sqrt(mean))
                        .cumulativeProbability((int) k))
            > LIMIT);
  }

  /** Neighbours share one Poisson process. The twin repeats each draw, which keeps its law. */
  @Test
  void neighboursAreIndependent() {
    double[] draws = new double[2 * DRAWS];
    Simulators.poissonBeta(0.12, 1e300, 1).sample(Randomness.seeded(1), draws, 0, draws.length);
    double[] sums = new double[DRAWS];
    DoubleUnaryOperator exact = k -> PoissonDistribution.of(0.24).cumulativeProbability((int) k);
    Arrays.setAll(sums, i -> draws[2 * i] + draws[2 * i + 1]);
    assertTrue(gap(sums, exact) < LIMIT);
    Arrays.setAll(sums, i -> 2 * draws[2 * i]);
    assertTrue(gap(sums, exact) > LIMIT);
  }

  @Test
  void hugeMeansDoNotCancel() {
    // A Poisson law this wide is normal to within 1e-7.
    double[] draws = draws(Simulators.poissonBeta(1e15, 1e300, 1));
    assertTrue(
        gap(draws, NormalDistribution.of(1e15, Math.sqrt(1e15))::cumulativeProbability) < LIMIT);
    assertTrue(
        gap(draws, NormalDistribution.of(1e15, 1.03 * Math.sqrt(1e15))::cumulativeProbability)
            > LIMIT);
  }

  @ParameterizedTest
  @CsvSource({
    "500, 2, 8",
    "20, 0.5, 3",
    "40, 3, 0.4",
    "60, 0.3, 0.2",
    "8, 1, 1",
    "30, 0.001, 0.002",
    "30, 1e-310, 2e-310"
  })
  void poissonBetaIsExact(double rate, double on, double off) {
    double[] draws = draws(Simulators.poissonBeta(rate, on, off));
    assertTrue(gap(draws, distribution(rate, Math.max(on, 1e-12), Math.max(off, 2e-12))) < LIMIT);
    assertTrue(
        gap(draws, distribution(rate, 1.04 * Math.max(on, 1e-12), Math.max(off, 2e-12))) > LIMIT);
  }

  @Test
  void badArgumentsAreNamed() {
    assertTrue(
        assertThrows(InputException.class, () -> Simulators.gAndK(0, 0, 0, 0))
            .getMessage()
            .contains("scale"));
    assertTrue(
        assertThrows(InputException.class, () -> Simulators.poissonBeta(1, Double.NaN, 1))
            .getMessage()
            .contains("on rate"));
  }

  /** Of a Poisson(rate) number of events, a beta-binomial number are kept. */
  private static DoubleUnaryOperator distribution(double rate, double on, double off) {
    int most = (int) (rate + 10 * Math.sqrt(rate) + 20);
    double[] cumulative = new double[most];
    for (int events = 0; events < most; events++) {
      double logEvents = PoissonDistribution.of(rate).logProbability(events);
      for (int kept = 0; kept <= events; kept++) {
        cumulative[kept] +=
            Math.exp(
                logEvents
                    + LogBinomialCoefficient.value(events, kept)
                    + LogBeta.value(on + kept, off + (events - kept))
                    - LogBeta.value(on, off));
      }
    }
    Arrays.parallelPrefix(cumulative, Double::sum);
    return k -> cumulative[(int) k];
  }

  private static double[] draws(ScalarLaw law) {
    double[] draws = new double[DRAWS];
    law.sample(Randomness.seeded(1), draws, 0, DRAWS);
    return draws;
  }

  private static double gap(double[] draws, DoubleUnaryOperator distribution) {
    Arrays.sort(draws);
    double largest = 0;
    for (int i = 0; i < DRAWS; i += DRAWS / 500) {
      while (i + 1 < DRAWS && draws[i + 1] == draws[i]) {
        i++;
      }
      largest =
          Math.max(largest, Math.abs((i + 1.0) / DRAWS - distribution.applyAsDouble(draws[i])));
    }
    return largest;
  }
}
