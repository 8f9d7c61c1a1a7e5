package org.exacta.examples;

import static org.exacta.distribution.Distributions.negativeBinomial;
import static org.exacta.distribution.Distributions.poisson;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.model.Model;
import org.exacta.testkit.internal.Tolerance;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutbreakTest {
  private static Problem load(String model, Table table, String... pairs) {
    Map<String, String> settings =
        new HashMap<>(Map.of("response", "reports", "population", "763", "infectious_period", "2"));
    for (int i = 0; i < pairs.length; i += 2) {
      settings.put(pairs[i], pairs[i + 1]);
    }
    return Problem.load(model, table, settings, Plugins.installed());
  }

  /**
   * In a huge population that hardly infects, one row counts those of the first cases who are still
   * ill, or who have become so. After six steps of a third, their number is Poisson. The twin's
   * rate is a fifth higher.
   */
  @ParameterizedTest
  @ValueSource(strings = {"sir", "seir"})
  void oneRowHasTheLawOfTheFirstCases(String name) {
    boolean waits = name.equals("seir");
    Table table = Table.builder().add("reports", new double[] {9}).build();
    Map<String, Double> at =
        new HashMap<>(
            Map.of(
                "R0",
                1e-9,
                "infectious_period",
                2.0,
                "initial_ill",
                40.0,
                "reported_share",
                0.5,
                "size",
                5.0));
    if (waits) {
      at.put("latent_period", 3.0);
    }
    Model model =
        (waits ? load(name, table, "latent_period", "3") : load(name, table, "counts", "ill"))
            .model();
    double[] estimates =
        Arrays.stream(Exacta.estimate(model, at).particles(50).seed(1).run(400).logEstimates())
            .map(Math::exp)
            .toArray();
    DoubleUnaryOperator exact =
        mean ->
            IntStream.range(0, 200)
                .mapToDouble(
                    k ->
                        Math.exp(
                            poisson(mean).logProbability(k)
                                + negativeBinomial(0.1 + k / 2.0, 5).logProbability(9)))
                .sum();
    double mean = waits ? 60 * (1 - Math.pow(8.0 / 9, 6)) : 40 * Math.pow(5.0 / 6, 6);

    assertTrue(Tolerance.miss(estimates, exact.applyAsDouble(mean)) < Tolerance.standardErrors(2));
    assertTrue(
        Tolerance.miss(estimates, exact.applyAsDouble(1.2 * mean)) > Tolerance.standardErrors(2));
  }

  @Test
  void runningTotalsAndFractionsAreRefused() {
    Table flu = Table.read(Path.of("data", "flu.csv"));
    assertTrue(
        assertThrows(InputException.class, () -> load("sir", flu))
            .getMessage()
            .contains("counts=ill"));
    Table fraction = Table.builder().add("reports", new double[] {1, 2.5}).build();
    assertTrue(
        assertThrows(InputException.class, () -> load("sir", fraction))
            .getMessage()
            .contains("2.5"));
  }
}
