package org.exacta.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.sampling.Moves;
import org.exacta.testkit.internal.Tolerance;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the bundled models and every script against answers from quadrature; see data/README.md. */
class ExactAnswersTest {
  private static final Map<String, Problem> BUNDLED =
      Map.of(
          "cbpp",
              load(
                  "binomial-glmm",
                  "cbpp",
                  Map.of(
                      "response",
                      "incidence",
                      "trials",
                      "size",
                      "group",
                      "herd",
                      "covariates",
                      "period2,period3,period4")),
          "toenail",
              load(
                  "binomial-glmm",
                  "toenail",
                  Map.of(
                      "response",
                      "outcome",
                      "group",
                      "patient",
                      "covariates",
                      "treatment,time,treatment_time")),
          "epilepsy",
              load(
                  "poisson-glmm",
                  "epilepsy",
                  Map.of("response", "y", "group", "subject", "covariates", "lbase,trt,lage,V4")),
          "hierarchical-normal",
              load("hierarchical-normal", "hierarchical-normal", Map.of("response", "y")));

  /** For each script, its data and the name of its exact posterior. */
  private static final Map<String, List<String>> SCRIPTS =
      Map.of(
          "Toenail.java",
          List.of("toenail", "toenail"),
          "RandomSlopes.java",
          List.of("growth", "growth"),
          "HerdHazard.java",
          List.of("cbpp", "herd-hazard"),
          "OwnEstimator.java",
          List.of("hierarchical-normal", "hierarchical-normal"));

  private static Problem load(String model, String data, Map<String, String> settings) {
    return Problem.load(model, Path.of("data", data + ".csv"), settings, Plugins.installed());
  }

  static Stream<String> data() {
    return BUNDLED.keySet().stream().sorted();
  }

  static Stream<String> scripts() {
    return Stream.of(new File("scripts").list()).sorted();
  }

  @ParameterizedTest
  @MethodSource("data")
  void bundledModelsGiveTheExactPosterior(String data) throws IOException {
    assertExact(data, Exacta.fit(BUNDLED.get(data)).seed(1).run());
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void everyScriptGivesTheExactPosterior(String script) throws IOException {
    assertExact(
        SCRIPTS.get(script).get(1),
        Exacta.fit(load("scripts/" + script, SCRIPTS.get(script).get(0), Map.of())).seed(1).run());
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("data")
  void longRunsStayExactWithEitherKindOfMove(String data) throws IOException {
    assertExact(data, Exacta.fit(BUNDLED.get(data)).seed(2).targetEss(50_000).run());
    assertExact(
        data, Exacta.fit(BUNDLED.get(data)).seed(3).targetEss(5000).moves(Moves.RANDOM_WALK).run());
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"cbpp", "hierarchical-normal"})
  void aNoisyEstimatorGivesTheSamePosterior(String data) throws IOException {
    assertExact(
        data,
        Exacta.fit(BUNDLED.get(data)).seed(4).targetEss(10_000).estimator("product-form").run());
  }

  /** The twin is the same posterior moved by a third of a standard deviation. */
  private static void assertExact(String posterior, Fit fit) throws IOException {
    assertEquals(List.of(), fit.warnings());
    List<String[]> rows = rows("exact-posteriors.csv", ",", posterior);
    assertEquals(fit.summary().variables().size(), rows.size());
    double limit = Tolerance.standardErrors(2 * rows.size());
    for (String[] row : rows) {
      VariableSummary found = fit.summary().get(row[1]);
      double mean = Double.parseDouble(row[2]);
      double sd = Double.parseDouble(row[3]);
      double error = Double.parseDouble(row[4]);
      assertEquals(mean, found.mean(), limit * Math.hypot(found.mcseMean(), error), row[1]);
      assertEquals(sd, found.sd(), limit * Math.hypot(found.mcseSd(), error), row[1]);
      assertNotEquals(
          mean + sd / 3, found.mean(), limit * Math.hypot(found.mcseMean(), error), row[1]);
    }
  }

  @ParameterizedTest
  @MethodSource("data")
  void likelihoodsKeepAllTheirConstants(String data) throws IOException {
    List<String[]> rows = rows("exact-likelihoods.tsv", "\t", data);
    assertEquals(3, rows.size());
    for (String[] row : rows) {
      Map<String, Double> at =
          Stream.of(row[1].split(",", -1))
              .map(pair -> pair.split("=", -1))
              .collect(Collectors.toMap(pair -> pair[0], pair -> Double.parseDouble(pair[1])));
      assertEquals(
          Double.parseDouble(row[2]),
          Exacta.estimate(BUNDLED.get(data).model(), at)
              .particles(128)
              .seed(1)
              .run(1)
              .logEstimates()[0],
          1e-5);
    }
  }

  private static List<String[]> rows(String file, String separator, String key) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources", file)).stream()
        .map(line -> line.split(separator, -1))
        .filter(row -> row[0].equals(key))
        .toList();
  }
}
