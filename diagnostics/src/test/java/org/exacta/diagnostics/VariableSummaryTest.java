package org.exacta.diagnostics;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.exacta.random.Randomness;
import org.exacta.sampling.Draws;
import org.exacta.sampling.Transition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariableSummaryTest {
  /** Simulated chains, with expected values from R's posterior 1.4.0. */
  @ParameterizedTest
  @CsvSource({"four-by-1000, 4", "one-by-999, 1", "four-by-12, 4"})
  void matchesThePosteriorPackage(String set, int chainCount) throws IOException {
    List<List<List<String>>> chains = new ArrayList<>();
    for (int chain = 1; chain <= chainCount; chain++) {
      chains.add(read(set, "chain-" + chain));
    }
    List<List<String>> expected = read(set, "expected");
    assertEquals(12, expected.size());
    for (List<String> row : expected.subList(1, expected.size())) {
      int column = chains.get(0).get(0).indexOf(row.get(0));
      VariableSummary s =
          VariableSummary.of(
              row.get(0),
              chains.stream()
                  .map(
                      chain ->
                          chain.stream()
                              .skip(1)
                              .mapToDouble(cells -> number(cells.get(column)))
                              .toArray())
                  .toArray(double[][]::new));
      double[] actual = {
        s.mean(),
        s.sd(),
        s.mcseMean(),
        s.q5(),
        s.q50(),
        s.q95(),
        s.essBulk(),
        s.essTail(),
        s.rhat(),
        s.essMean(),
        s.mcseSd()
      };
      for (int i = 0; i < actual.length; i++) {
        double value = number(row.get(i + 1));
        assertEquals(
            value,
            actual[i],
            Double.isFinite(value) ? 1e-6 * Math.abs(value) : 0,
            row.get(0) + " " + expected.get(0).get(i + 1));
      }
    }
  }

  @Test
  void theFftAgreesWithTheDefinitionAtLongLags() {
    double[] x = Randomness.seeded(1).doubles(1024, -1, 1).toArray();
    Autocovariance autocovariance = new Autocovariance(new double[][] {x, x}, new double[2]);
    for (int lag : new int[] {0, 255, 256, 700, 1023}) {
      assertEquals(
          IntStream.range(lag, x.length).mapToDouble(i -> x[i] * x[i - lag]).sum() / x.length,
          autocovariance.at(lag),
          1e-14);
    }
  }

  @Property(seed = "1", tries = 200)
  void ranksFollowTheOrderOfAnyDoubles(@ForAll @Size(min = 1, max = 60) List<Double> values) {
    double[] chain =
        values.stream()
            .mapToDouble(
                value -> value == 1 ? POSITIVE_INFINITY : value == -1 ? NEGATIVE_INFINITY : value)
            .toArray();
    double[] scores = new Ranks(new double[][] {chain}).normalScores()[0];
    for (int i = 0; i < chain.length; i++) {
      for (int j = 0; j < chain.length; j++) {
        assertEquals(chain[i] < chain[j], scores[i] < scores[j]);
      }
    }
  }

  @Test
  void brokenChainsNeverMeetATarget() {
    double[] healthy = Randomness.seeded(1).doubles(4000).toArray();
    assertTrue(summary(healthy).meets(1000));
    assertFalse(summary(healthy).meets(10_000));
    assertFalse(summary(new double[4000]).meets(1));
    assertFalse(summary(new double[] {1}).meets(1));
    assertFalse(summary(Arrays.stream(healthy).sorted().toArray()).meets(1));
    healthy[17] = Double.NaN;
    assertFalse(summary(healthy).meets(1));
  }

  @Test
  void acceptanceIsPooledForEachMoveThatWasTried() {
    List<String> moves = List.of("a", "b", "never");
    List<AcceptanceTally> tallies = List.of(new AcceptanceTally(moves), new AcceptanceTally(moves));
    for (int i = 0; i < 12; i++) {
      tallies.get(i / 6).add(new Transition(null, i % 2, 0.5, i % 4 == 0));
    }
    assertEquals(
        List.of(new Acceptance("a", 6, 3), new Acceptance("b", 6, 0)),
        AcceptanceTally.pooled(tallies));
  }

  private static Summary summary(double[] chain) {
    return Summary.of(Draws.of(List.of("x"), i -> new double[][] {chain}));
  }

  private static List<List<String>> read(String set, String file) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources", set, file + ".csv")).stream()
        .map(line -> List.of(line.replace("\"", "").split(",", -1)))
        .toList();
  }

  private static double number(String cell) {
    return Double.parseDouble(cell.replace("NA", "NaN").replace("Inf", "Infinity"));
  }
}
