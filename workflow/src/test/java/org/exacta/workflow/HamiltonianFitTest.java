package org.exacta.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.distribution.Distributions;
import org.exacta.formula.Formula;
import org.exacta.internal.math.Vectors;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.warmup.WarmUp;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.RetunableKernel;
import org.exacta.testkit.internal.Tolerance;
import org.exacta.workflow.internal.audit.ReturnCheck;
import org.exacta.workflow.internal.source.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole fits by Hamiltonian moves, against posteriors that are known. */
class HamiltonianFitTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  /** Each x has the prior N(0, 1), and their sum is seen to be d with the variance 1. */
  private static Model summed(int dimension, double gradientFactor, DoubleUnaryOperator watch) {
    Prior.Builder prior = Prior.builder();
    prior.addVector("x", dimension, Distributions.normal(0, 1));
    ToDoubleFunction<Theta> miss = theta -> dimension - Arrays.stream(theta.toArray()).sum();
    return Model.exact(
        prior.build(),
        theta -> watch.applyAsDouble(-Math.pow(miss.applyAsDouble(theta), 2) / 2),
        theta -> {
          double[] slopes = new double[dimension];
          Arrays.fill(slopes, gradientFactor * miss.applyAsDouble(theta));
          return slopes;
        });
  }

  private FitBuilder fit(Model model) {
    return Exacta.fit(model).seed(1).progress(Models.notesInto(notes));
  }

  /** The twin is a third of an sd away. */
  private static void assertSummed(Fit fit, int dimension) {
    assertEquals(List.of(), fit.warnings());
    double share = dimension / (dimension + 1.0);
    double limit = Tolerance.standardErrors(2 * dimension);
    for (VariableSummary each : fit.summary().variables()) {
      assertEquals(share, each.mean(), limit * each.mcseMean());
      assertEquals(Math.sqrt(share), each.sd(), limit * each.mcseSd());
      assertNotEquals(share + 1 / 3.0, each.mean(), limit * each.mcseMean());
    }
  }

  /** The bound on the calls is a requirement: a Hessian by differences alone would take d² / 2. */
  @ParameterizedTest
  @ValueSource(ints = {50, 400})
  void manyParametersTakeFewCalls(int dimension) {
    AtomicLong calls = new AtomicLong();
    Fit fit =
        fit(summed(
                dimension,
                1,
                value -> {
                  calls.incrementAndGet();
                  return value;
                }))
            .run();
    assertSummed(fit, dimension);
    assertTrue(calls.get() < 70_000, calls + " calls");
    assertEquals(List.of(), notes);
  }

  @Test
  void aWrongGradientIsNamedAndLeavesTheAnswerRight() {
    assertSummed(fit(summed(5, -1, value -> value)).run(), 5);
    assertEquals(1, notes.size());
    assertTrue(notes.get(0).startsWith("The gradient is wrong: its derivative in x"), notes.get(0));
  }

  /**
   * The first of 31 parameters has equal peaks at 1 and at another place, with a valley that no
   * path crosses.
   */
  private static Model twoPeaks(double other) {
    Prior.Builder prior = Prior.builder();
    prior.addVector("x", 31, Distributions.normal(0, 1));
    DoubleUnaryOperator gap = x -> Math.abs(x - 1) < Math.abs(x - other) ? x - 1 : x - other;
    return Model.exact(
            prior.build(),
            theta ->
                Math.pow(theta.toArray()[0], 2) / 2
                    - 200 * Math.pow(gap.applyAsDouble(theta.toArray()[0]), 2),
            theta ->
                Arrays.copyOf(
                    new double[] {theta.toArray()[0] - 400 * gap.applyAsDouble(theta.toArray()[0])},
                    31))
        .withGuess(Map.of("x.1", 1.0));
  }

  @Test
  void aSecondPeakSpoilsTheVerdictOfOneChainOrOfSeveral() {
    assertTrue(fit(twoPeaks(-1)).chains(1).run().warnings().get(0).contains("2 separate peaks"));
    assertFalse(fit(twoPeaks(-1)).draws(400).run().converged());
  }

  /** No search finds this one, so only the earlier run's record can keep it. */
  @Test
  void aPeakThatWasKnownIsNotLostByTryingAgain() {
    Model model = twoPeaks(15);
    assertTrue(fit(model).run().converged());
    fit(model).init(List.of(Map.of("x.1", 1.0), Map.of("x.1", 15.0))).draws(100).out(folder).run();
    assertFalse(fit(model).from(folder).draws(400).run().converged());
  }

  /** Neal's funnel in its centred form, with the neck far narrower than any one step suits. */
  private static Model funnel(double spread) {
    Prior.Builder prior = Prior.builder();
    prior.add("v", Distributions.normal(0, spread));
    prior.addVector("x", 31, Distributions.normal(0, 1000));
    return Model.exact(
        prior.build(),
        theta -> {
          double[] p = theta.toArray();
          return -(Vectors.dot(p, p) - p[0] * p[0]) * Math.exp(-2 * p[0]) / 2 - 31 * p[0];
        },
        theta -> {
          double[] p = theta.toArray();
          double[] slopes = MathArrays.scale(-Math.exp(-2 * p[0]), p);
          slopes[0] = (Vectors.dot(p, p) - p[0] * p[0]) * Math.exp(-2 * p[0]) - 31;
          return slopes;
        });
  }

  @Test
  void divergencesAreWrittenAndSpoilTheVerdict() throws IOException {
    Fit fit = fit(funnel(3)).draws(500).out(folder).run();
    long marked = 0;
    for (int chain = 1; chain <= 4; chain++) {
      List<String> lines =
          Files.readAllLines(folder.resolve("chain-" + chain + ".csv")).stream()
              .filter(line -> !line.startsWith("#"))
              .toList();
      int column = List.of(lines.get(0).split(",", -1)).indexOf("divergent__");
      marked +=
          lines.stream().skip(1).filter(line -> line.split(",", -1)[column].equals("1")).count();
    }
    String count = String.format(Locale.ROOT, "%,d Hamiltonian paths diverged", marked);
    assertTrue(
        fit.warnings().stream().anyMatch(warning -> warning.startsWith(count)),
        count + fit.warnings());
    assertTrue(Files.readString(folder.resolve("report.html")).contains("Divergen"));
    assertFalse(fit.converged());
  }

  private static List<String> rows(Path run) throws IOException {
    return Files.readAllLines(run.resolve("chain-2.csv")).stream()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {2500, 9000})
  void aStopInWarmUpOrInSamplingChangesNoDraw(int stop) throws IOException {
    Tripwire wire = new Tripwire();
    Model model = summed(35, 1, wire::passed);
    fit(model).clock(wire).threads(2).out(folder.resolve("whole")).run();
    wire.arm(stop, true);
    assertThrows(
        CancellationException.class,
        fit(model).clock(wire).threads(1).out(folder.resolve("broken"))::run);
    assertTrue(Thread.interrupted());
    wire.arm(-1, false);
    Exacta.resume(folder.resolve("broken")).clock(wire).model(model).threads(3).run();
    assertEquals(rows(folder.resolve("whole")), rows(folder.resolve("broken")));
  }

  private static double[] crossedResponses() {
    Randomness random = Randomness.seeded(1);
    return IntStream.range(0, 12).mapToDouble(row -> row % 3 + random.nextInt(3)).toArray();
  }

  private static Problem crossed(String family) {
    return Problem.of(
        Formula.of((family.equals("gaussian") ? "y | se(s)" : "y") + " ~ 1 + (1 | g) + (1 | h)")
            .withFamily(family)
            .withPrior("Intercept ~ normal(0, 2); sd ~ normal(0, 1)"),
        Table.builder()
            .add("y", crossedResponses())
            .add("s", DoubleStream.generate(() -> 1).limit(12).toArray())
            .add("g", IntStream.range(0, 12).map(row -> row / 3).toArray())
            .add("h", IntStream.range(0, 12).map(row -> row % 3).toArray())
            .build());
  }

  /**
   * The audit starts the kernel from parameters alone, while its states also hold sampled effects.
   */
  @Test
  void aPlaceOfTroubleCanBeExaminedWithSampledEffects() {
    Model model = crossed("poisson").model();
    Target target =
        new Target(
            model.prior(), Registry.INSTALLED.estimator(model, Optional.empty()).create(model));
    try (Workers workers = new Workers(1)) {
      RetunableKernel kernel =
          (RetunableKernel)
              WarmUp.tune(target, () -> 2, Correlation.OFF, StreamKey.of(1), workers).kernel();
      ReturnCheck check =
          new ReturnCheck(
              kernel,
              kernel.localTarget(),
              List.of(new double[] {-2, -3, -3}, new double[] {2, 1, 1}),
              1000);
      assertEquals(
          OptionalDouble.empty(), check.tooSlow(new double[] {0, 0, -5}, StreamKey.of(2), workers));
    }
  }

  @Test
  void aCrossedRunIsTheSameOnAnyThreadsAndWhenExtended() throws IOException {
    Problem problem = crossed("poisson");
    Exacta.fit(problem)
        .seed(1)
        .latents(true)
        .threads(1)
        .draws(300)
        .out(folder.resolve("long"))
        .run();
    Exacta.fit(problem)
        .seed(1)
        .latents(true)
        .threads(2)
        .draws(100)
        .out(folder.resolve("short"))
        .run();
    Exacta.resume(folder.resolve("short")).model(problem.model()).draws(300).run();
    assertEquals(rows(folder.resolve("long")), rows(folder.resolve("short")));
    assertEquals(
        Files.readString(folder.resolve("long/latents.csv")),
        Files.readString(folder.resolve("short/latents.csv")));
  }

  /**
   * In a balanced design with known errors, the means of the rows and of the columns hold all that
   * is known. The effects of h are few and weakly informed, which would make a funnel if they were
   * centred.
   */
  @Test
  void crossedEffectsHaveTheirExactPosterior() {
    Problem problem = crossed("gaussian");
    double[] y = crossedResponses();
    double mean = Arrays.stream(y).average().orElseThrow();
    double[] ofG = new double[4];
    double[] ofH = new double[3];
    for (int row = 0; row < y.length; row++) {
      ofG[row / 3] += (y[row] - mean) / 3;
      ofH[row % 3] += (y[row] - mean) / 4;
    }
    // The sums are of 1, the two sds, and the first effect of h.
    double[] sums = new double[4];
    for (int node = 0; node < 500 * 500; node++) {
      double g = 0.01 * (Math.floorDiv(node, 500) + 0.5);
      double h = 0.01 * (node % 500 + 0.5);
      double acrossG = g * g + 1 / 3.0;
      double acrossH = h * h + 1 / 4.0;
      double overall = 4 + g * g / 4 + h * h / 3 + 1 / 12.0;
      double mass =
          Math.exp(
                  -(g * g
                          + h * h
                          + Vectors.dot(ofG, ofG) / acrossG
                          + Vectors.dot(ofH, ofH) / acrossH
                          + mean * mean / overall)
                      / 2)
              / Math.sqrt(Math.pow(acrossG, 3) * acrossH * acrossH * overall);
      Vectors.add(
          sums, mass, new double[] {1, g, h, h * h * (ofH[0] / acrossH + mean / 3 / overall)});
    }
    Fit fit = Exacta.fit(problem).seed(1).latents(true).targetEss(3000).run();
    assertEquals(List.of(), fit.warnings());
    assertEquals(3, fit.summary().variables().size());
    List<VariableSummary> found =
        List.of(
            fit.summary().get("sd_g__Intercept"),
            fit.summary().get("sd_h__Intercept"),
            VariableSummary.of("effect", fit.latents().orElseThrow().draws().chains("h:0")));
    for (int k = 0; k < 3; k++) {
      double tolerance = Tolerance.standardErrors(3) * found.get(k).mcseMean();
      assertEquals(sums[k + 1] / sums[0], found.get(k).mean(), tolerance);
      assertNotEquals(
          sums[k + 1] / sums[0] + found.get(k).sd() / 3, found.get(k).mean(), tolerance);
    }
  }
}
