package org.exacta.examples;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.random.Randomness;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReturnsTest {
  private static double[] returns(int count) {
    Randomness random = Randomness.seeded(1);
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }

  private static Problem load(double[] y, String... zeros) {
    return Problem.load(
        "stochastic-volatility",
        Table.builder().add("y", y).build(),
        zeros.length == 0 ? Map.of("response", "y") : Map.of("response", "y", "zeros", zeros[0]),
        Plugins.installed());
  }

  /**
   * With no shocks to the variance, the returns are independent normals and the estimate is exact.
   */
  private static double logLikelihood(Problem problem, double sd) {
    return Exacta.estimate(
            problem.model(), Map.of("mu", 2 * Math.log(sd), "phi", 0.0, "sigma", 1e-9))
        .particles(4)
        .seed(1)
        .run(1)
        .logEstimates()[0];
  }

  private static double expected(double[] y, double sd, double logZero) {
    return Arrays.stream(y)
        .map(value -> value == 0 ? logZero : normal(0, sd).logDensity(value))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 40})
  void zerosOnAGridOfTicksAreRoundedReturns(double sd) {
    double[] y = Arrays.stream(returns(200)).map(value -> Math.rint(2 * value) / 2).toArray();
    double logZero = Math.log(1 - 2 * Math.exp(normal(0, sd).logCdf(-0.25)));
    assertTrue(load(y).notices().get(0).contains("taken as rounded: within 0.25"));
    assertEquals(expected(y, sd, logZero), logLikelihood(load(y), sd), 1e-5);
    assertEquals(expected(y, sd, 0), logLikelihood(load(y, "missing"), sd), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"1, runs too long", "15, taken as no trading"})
  void haltsAndHolidaysAmongFineReturnsAreMissing(int apart, String words) {
    double[] y = returns(200);
    IntStream.range(0, 12).forEach(i -> y[10 + apart * i] = 0);
    assertTrue(load(y).notices().get(0).contains(words), load(y).notices()::toString);
    assertEquals(expected(y, 1, 0), logLikelihood(load(y), 1), 1e-5);
    assertTrue(logLikelihood(load(y, "rounded"), 1) < expected(y, 1, 0) - 12);
  }

  @Test
  void pricesAreRefusedAndCumulativeReturnsDoubted() {
    double[] sums = returns(200);
    assertEquals(List.of(), load(sums).notices());
    Arrays.parallelPrefix(sums, Double::sum);
    double mean = Arrays.stream(sums).average().orElseThrow();
    assertTrue(
        load(Arrays.stream(sums).map(sum -> sum - mean).toArray())
            .notices()
            .get(0)
            .contains("looks like prices"));
    double[] prices = Arrays.stream(sums).map(sum -> 100 * Math.exp(sum / 100)).toArray();
    assertTrue(
        assertThrows(InputException.class, () -> load(prices))
            .getMessage()
            .contains("holds prices"));
  }

  @Test
  void aHaltIsFoundAfterTheMeanIsSubtracted() {
    double[] y = returns(200);
    Arrays.fill(y, 50, 62, 0);
    double[] demeaned = Arrays.stream(y).map(value -> value - 0.03).toArray();
    double[] traded = Arrays.stream(demeaned).filter(value -> value != -0.03).toArray();
    assertEquals(expected(traded, 1, 0), logLikelihood(load(demeaned), 1), 1e-5);
  }
}
