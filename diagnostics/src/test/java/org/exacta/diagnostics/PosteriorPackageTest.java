package org.exacta.diagnostics;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.sampling.Draws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the diagnostics to R's posterior 1.4.0; {@code expected.R} made the further cases. */
class PosteriorPackageTest {
  @ParameterizedTest
  @CsvSource({"four-by-1000", "one-by-999", "four-by-12"})
  void summariesMatch(String set) throws IOException {
    List<List<String>> expected = rows(set + "/expected");
    assertEquals(12, expected.size());
    for (List<String> row : expected.subList(1, expected.size())) {
      assertMatches(
          row.subList(1, row.size()),
          VariableSummary.of(row.get(0), chains(set, row.get(0))),
          row.get(0));
    }
  }

  @Test
  void degenerateChainsAreUndefinedExactlyWhereTheyAreThere() throws IOException {
    List<List<String>> cases = rows("degenerate");
    assertTrue(cases.size() > 160);
    assertAll(
        cases.stream()
            .skip(1)
            .map(
                row ->
                    () ->
                        assertMatches(
                            row.subList(3, row.size()),
                            VariableSummary.of("x", degenerate(row)),
                            row.subList(0, 3).toString())));
  }

  @Test
  void noDegenerateCasePassesAndEveryUndefinedFigureHasAReason() throws IOException {
    for (List<String> row : rows("degenerate").stream().skip(1).toList()) {
      double[][] chains = degenerate(row);
      Diagnosis diagnosis = Diagnosis.of(Draws.of(List.of("x"), i -> chains));
      VariableSummary summary = diagnosis.summary().get("x");
      assertFalse(diagnosis.converged(), row::toString);
      assertFalse(summary.essBulk() < 0 || summary.essTail() < 0 || summary.essMean() < 0);
      if (chains[0].length >= 6) {
        assertEquals(
            Arrays.stream(figures(summary)).anyMatch(Double::isNaN),
            !Degeneracy.of(chains, summary).isEmpty(),
            row::toString);
      }
    }
  }

  @Test
  void quantileErrorsMatch() throws IOException {
    List<List<String>> cases = rows("quantiles");
    assertEquals(166, cases.size());
    for (List<String> row : cases.subList(1, cases.size())) {
      QuantileSummary quantile =
          QuantileSummary.of(chains(row.get(0), row.get(1)), number(row.get(2)));
      assertClose(row.get(3), quantile.ess(), row.toString());
      assertClose(row.get(4), quantile.mcse(), row.toString());
    }
  }

  private static double[] figures(VariableSummary s) {
    return new double[] {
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
  }

  /** Where a figure is 0 or infinite but for rounding, R's own value is the rounding. */
  private static void assertMatches(List<String> expected, VariableSummary summary, String name) {
    double[] actual = figures(summary);
    for (int i = 0; i < actual.length; i++) {
      boolean zero = Math.abs(number(expected.get(i)) - actual[i]) < 1e-14 * summary.sd();
      boolean infinite = number(expected.get(i)) > 1e12 && actual[i] > 1e12;
      if (!zero && !infinite) {
        assertClose(expected.get(i), actual[i], name + ", figure " + i);
      }
    }
  }

  private static void assertClose(String expected, double actual, String name) {
    double value = number(expected);
    assertEquals(value, actual, Double.isFinite(value) ? 1e-6 * Math.abs(value) : 0, name);
  }

  private static double[][] degenerate(List<String> row) {
    double[] all =
        Stream.of(row.get(2).split(" ", -1)).mapToDouble(PosteriorPackageTest::number).toArray();
    int length = all.length / Integer.parseInt(row.get(1));
    return IntStream.range(0, all.length / length)
        .mapToObj(chain -> Arrays.copyOfRange(all, chain * length, (chain + 1) * length))
        .toArray(double[][]::new);
  }

  private static double[][] chains(String set, String variable) throws IOException {
    double[][] chains = new double[set.startsWith("one") ? 1 : 4][];
    for (int chain = 0; chain < chains.length; chain++) {
      List<List<String>> rows = rows(set + "/chain-" + (chain + 1));
      int column = rows.get(0).indexOf(variable);
      chains[chain] =
          rows.stream().skip(1).mapToDouble(cells -> number(cells.get(column))).toArray();
    }
    return chains;
  }

  private static List<List<String>> rows(String file) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources", file + ".csv")).stream()
        .map(line -> List.of(line.replace("\"", "").split(",", -1)))
        .toList();
  }

  private static double number(String cell) {
    return Double.parseDouble(cell.replace("NA", "NaN").replace("Inf", "Infinity"));
  }
}
