package org.exacta.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.QuantileSummary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.model.Model;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Moves;
import org.exacta.testkit.internal.Tolerance;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
          "grouseticks",
              load(
                  "nested-poisson-glmm",
                  "grouseticks",
                  Map.of(
                      "response",
                      "ticks",
                      "group",
                      "location",
                      "subgroup",
                      "brood",
                      "covariates",
                      "year96,year97,height")),
          "hierarchical-normal",
              load("hierarchical-normal", "hierarchical-normal", Map.of("response", "y")));

  private static final Map<String, Problem> SIMULATED =
      Map.of(
          "g-and-k", load("g-and-k", "g-and-k", Map.of("response", "y", "epsilon", "0.2")),
          "poisson-beta",
              load("poisson-beta", "poisson-beta", Map.of("response", "y", "noise", "5")));

  private static final Map<String, Problem> SERIES =
      Map.of(
          "nile", load("local-level", "nile", Map.of("response", "flow")),
          "sp500", load("stochastic-volatility", "sp500", Map.of("response", "y")));

  /** For each script, its data and the name of its exact posterior. */
  private static final Map<String, List<String>> SCRIPTS =
      Map.ofEntries(
          Map.entry("Toenail.java", List.of("toenail", "toenail")),
          Map.entry("NestedTicks.java", List.of("grouseticks", "grouseticks")),
          Map.entry("RandomSlopes.java", List.of("growth", "growth")),
          Map.entry("SiteOccupancy.java", List.of("occupancy", "occupancy")),
          Map.entry("HerdHazard.java", List.of("cbpp", "herd-hazard")),
          Map.entry("BlackBox.java", List.of("lifetimes", "lifetimes")),
          Map.entry("Summaries.java", List.of("lifetimes", "summaries")),
          Map.entry("Epidemic.java", List.of("epidemic", "epidemic")),
          Map.entry("BoardingSchool.java", List.of("flu", "flu")),
          Map.entry("ShortSeries.java", List.of("panel", "panel")),
          Map.entry("OwnEstimator.java", List.of("hierarchical-normal", "hierarchical-normal")));

  private static Problem load(String model, String data, Map<String, String> settings) {
    return Problem.load(
        model, Table.read(Path.of("data", data + ".csv")), settings, Plugins.installed());
  }

  static Stream<String> data() {
    return BUNDLED.keySet().stream().sorted();
  }

  /** The predators take minutes to fit, so only their likelihood is tested. */
  static Stream<String> scripts() {
    return Stream.of(new File("scripts").list())
        .filter(name -> !name.equals("LotkaVolterra.java"))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("data")
  void bundledModelsGiveTheExactPosterior(String data) throws IOException {
    assertExact(data, Exacta.fit(BUNDLED.get(data)).seed(1).run());
  }

  @ParameterizedTest
  @MethodSource("scripts")
  @Tag("long")
  void everyScriptGivesTheExactPosterior(String script) throws IOException {
    assertExact(
        SCRIPTS.get(script).get(1),
        Exacta.fit(load("scripts/" + script, SCRIPTS.get(script).get(0), Map.of())).seed(1).run(),
        script.equals("BoardingSchool.java") ? Set.of("k") : Set.of());
  }

  /** The twin's likelihood is a third higher. */
  @Test
  void theSimulatorInPythonHasTheLikelihoodOfTheOneInJava()
      throws IOException, InterruptedException {
    assumeTrue(new ProcessBuilder("env", "python3", "-c", "import numpy").start().waitFor() == 0);
    Table days = Table.builder().add("days", new double[] {12, 17, 25}).build();
    List<double[]> estimates =
        Stream.of(
                Problem.load(
                    "programs/Wear.java",
                    days,
                    Map.of("simulator", "programs/wear.py"),
                    Plugins.installed()),
                Problem.load("scripts/BlackBox.java", days, Map.of(), Plugins.installed()))
            .map(
                each ->
                    Exacta.estimate(each.model(), Map.of("shock_rate", 0.4, "strength", 6.0))
                        .particles(1000)
                        .seed(1)
                        .run(200)
                        .logEstimates())
            .toList();
    DoubleUnaryOperator miss =
        factor ->
            Tolerance.miss(
                IntStream.range(0, 200)
                    .mapToDouble(
                        i -> Math.exp(estimates.get(0)[i]) - factor * Math.exp(estimates.get(1)[i]))
                    .toArray(),
                0);
    assertTrue(miss.applyAsDouble(1) < Tolerance.standardErrors(1));
    assertTrue(miss.applyAsDouble(4.0 / 3) > Tolerance.standardErrors(1));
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

  @ParameterizedTest
  @CsvSource({
    "cbpp, gibbs",
    "cbpp, rwm",
    "cbpp, is2",
    "cbpp, is",
    "hierarchical-normal, gibbs",
    "hierarchical-normal, rwm",
    "hierarchical-normal, is"
  })
  @Tag("long")
  void otherSamplersGiveTheSamePosterior(String data, String sampler) throws IOException {
    assertExact(data, Exacta.fit(BUNDLED.get(data)).seed(1).sampler(sampler).run());
  }

  @Test
  void theNileGivesTheExactPosteriorWithCorrelationAndWithout() throws IOException {
    assertExact("nile", Exacta.fit(SERIES.get("nile")).seed(1).run());
    assertExact(
        "nile",
        Exacta.fit(SERIES.get("nile"))
            .seed(1)
            .estimator("particle-filter")
            .particles(24)
            .correlation(Correlation.of(0.8))
            .run());
  }

  /**
   * A fifth of the variance of mu comes from under 0.1% of its mass, so its sample sd is far from
   * normal: even 1,500 independent draws miss the limit once in 60 times. Its spread is judged by
   * quantiles instead.
   */
  @Tag("long")
  @Test
  void stochasticVolatilityGivesTheExactPosterior() throws IOException {
    Fit fit = Exacta.fit(SERIES.get("sp500")).seed(1).targetEss(4000).run();
    assertExact("sp500", fit, Set.of("mu"));
    Map.of(0.05, 0.1698702, 0.95, 0.6742978)
        .forEach(
            (probability, exact) -> {
              QuantileSummary found = QuantileSummary.of(fit.draws().chains("mu"), probability);
              double limit = Tolerance.standardErrors(2) * found.mcse();
              assertEquals(exact, found.value(), limit);
              assertNotEquals(exact + 0.2082131 / 3, found.value(), limit);
            });
  }

  /**
   * The answer is the mean of eight runs of the benchmarks' C++ filter with 20,000 particles, and
   * is good to 2%.
   */
  @Tag("long")
  @Test
  void thePredatorsHaveTheLikelihoodThatAnotherFilterFinds() {
    double[] logs =
        Exacta.estimate(
                load("scripts/LotkaVolterra.java", "predator-prey", Map.of()).model(),
                Map.of("birth", 1.016, "predation", 0.0052, "death", 0.62))
            .particles(1000)
            .seed(1)
            .run(80)
            .logEstimates();
    double[] ratios = Arrays.stream(logs).map(log -> Math.exp(log + 144.469)).toArray();
    assertTrue(Tolerance.miss(ratios, 1) < Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(ratios, 1.6) > Tolerance.standardErrors(1));
  }

  @Tag("long")
  @Test
  void gAndKGivesTheExactPosterior() throws IOException {
    assertExact("g-and-k", Exacta.fit(SIMULATED.get("g-and-k")).seed(1).run());
  }

  @Tag("long")
  @Test
  void poissonBetaGivesTheExactPosterior() throws IOException {
    assertExact("poisson-beta", Exacta.fit(SIMULATED.get("poisson-beta")).seed(1).run());
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"recycled", "recycled-shuffled"})
  void recyclingGivesTheSamePosterior(String estimator) throws IOException {
    assertExact(
        "hierarchical-normal",
        Exacta.fit(BUNDLED.get("hierarchical-normal")).seed(1).estimator(estimator).run());
  }

  /** The twin's likelihood is 30% higher. */
  @ParameterizedTest
  @CsvSource({
    "g-and-k, recycled, 20000",
    "poisson-beta, recycled, 80000",
    "nile, particle-filter, 300",
    "sp500, adapted-filter, 300"
  })
  void simulatedLikelihoodsAreUnbiasedWithAllTheirConstants(
      String data, String estimator, int particles) throws IOException {
    String[] row = rows("exact-likelihoods.tsv", "\t", data).get(0);
    double[] logs =
        Exacta.estimate(SIMULATED.getOrDefault(data, SERIES.get(data)).model(), point(row))
            .estimator(estimator)
            .particles(particles)
            .seed(1)
            .run(1000)
            .logEstimates();
    double[] ratios =
        Arrays.stream(logs).map(log -> Math.exp(log - Double.parseDouble(row[2]))).toArray();
    assertTrue(Tolerance.miss(ratios, 1) < Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(ratios, 1.3) > Tolerance.standardErrors(1));
  }

  /** With both rates 1 the beta is uniform, so P(X = x) is P(Poisson(lambda) > x) / lambda. */
  @Test
  void poissonBetaWithoutNoiseCanBeRecycled(@TempDir Path folder) throws IOException {
    Path counts = Files.writeString(folder.resolve("counts.csv"), "y\n0\n1\n0\n");
    Model model =
        Problem.load(
                "poisson-beta",
                Table.read(counts),
                Map.of("response", "y", "noise", "0"),
                Plugins.installed())
            .model();
    double[] logs =
        Exacta.estimate(model, Map.of("lambda", 2.0, "k_on", 1.0, "k_off", 1.0))
            .estimator("recycled")
            .particles(6)
            .seed(1)
            .run(50_000)
            .logEstimates();
    double[] estimates = Arrays.stream(logs).map(Math::exp).toArray();
    double likelihood = Math.pow(1 - Math.exp(-2), 2) * (1 - 3 * Math.exp(-2)) / 8;
    assertTrue(Tolerance.miss(estimates, likelihood) < Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(estimates, 1.1 * likelihood) > Tolerance.standardErrors(1));
  }

  /** The twin is the same posterior moved by a third of a standard deviation. */
  private static void assertExact(String posterior, Fit fit) throws IOException {
    assertExact(posterior, fit, Set.of());
  }

  private static void assertExact(String posterior, Fit fit, Set<String> heavyTailed)
      throws IOException {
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
      if (!heavyTailed.contains(row[1])) {
        assertEquals(sd, found.sd(), limit * Math.hypot(found.mcseSd(), error), row[1]);
      }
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

      assertEquals(
          Double.parseDouble(row[2]),
          Exacta.estimate(BUNDLED.get(data).model(), point(row))
              .particles(128)
              .seed(1)
              .run(1)
              .logEstimates()[0],
          1e-5);
    }
  }

  private static Map<String, Double> point(String[] row) {
    return Stream.of(row[1].split(",", -1))
        .map(pair -> pair.split("=", -1))
        .collect(Collectors.toMap(pair -> pair[0], pair -> Double.parseDouble(pair[1])));
  }

  private static List<String[]> rows(String file, String separator, String key) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources", file)).stream()
        .map(line -> line.split(separator, -1))
        .filter(row -> row[0].equals(key))
        .toList();
  }
}
