package org.exacta.workflow;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.uniform;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.ModelException;
import org.exacta.error.SamplingException;
import org.exacta.family.Families;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.VectorParameter;
import org.exacta.random.Randomness;
import org.exacta.sampling.Moves;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Fits a simulator of N(centre(a), 1) that must come within 1/4 of each row. Under the vague priors
 * nearly every estimate is zero. The exact posterior of a comes from a grid.
 */
@Tag("long")
class SimulatorFitTest {
  private static final double TOLERANCE = 0.25;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Case(Distribution prior, DoubleUnaryOperator centre, double[] y) {
    static Case of(Distribution prior, DoubleUnaryOperator centre, double mean, int rows) {
      Randomness random = Randomness.seeded(1);
      return new Case(
          prior,
          centre,
          DoubleStream.generate(() -> mean + random.nextGaussian()).limit(rows).toArray());
    }

    Model model() {
      Prior.Builder builder = Prior.builder();
      Parameter a = builder.add("a", prior);
      return LatentModel.perRow(y.length)
          .latent(theta -> withoutDensity(normal(centre.applyAsDouble(theta.get(a)), 1)))
          .observe(Families.within(y, TOLERANCE))
          .withPrior(builder.build());
    }

    private static ScalarLaw withoutDensity(Distribution law) {
      return random -> law.sample(random);
    }

    Model exactModel() {
      Prior.Builder builder = Prior.builder();
      Parameter a = builder.add("a", prior);
      return Model.exact(
          builder.build(), theta -> logLikelihood(centre.applyAsDouble(theta.get(a))));
    }

    /** Returns the posterior mean of a function, given that the posterior lies in a range. */
    double mean(DoubleUnaryOperator function, double from, double to) {
      double[] grid =
          IntStream.range(0, 20_000)
              .mapToDouble(i -> from + (to - from) * (i + 0.5) / 20_000)
              .toArray();
      double[] weights =
          Arrays.stream(grid)
              .map(a -> Math.exp(prior.logDensity(a) + logLikelihood(centre.applyAsDouble(a))))
              .toArray();
      return IntStream.range(0, grid.length)
              .mapToDouble(i -> weights[i] * function.applyAsDouble(grid[i]))
              .sum()
          / Arrays.stream(weights).sum();
    }

    private double logLikelihood(double mean) {
      return Arrays.stream(y)
          .map(value -> Math.abs(value - mean))
          .map(
              gap ->
                  Math.log(
                      (Erfc.value((gap - TOLERANCE) / Math.sqrt(2))
                              - Erfc.value((gap + TOLERANCE) / Math.sqrt(2)))
                          / 2))
          .sum();
    }
  }

  private final Case distant = Case.of(normal(0, 100), a -> a, 250, 30);

  /** The twin is the posterior moved by a third of a standard deviation. */
  private static void assertExact(Case exact, double from, double to, Fit fit) {
    assertEquals(List.of(), fit.warnings());
    VariableSummary found = fit.summary().get("a");
    double mean = exact.mean(a -> a, from, to);
    double sd = Math.sqrt(exact.mean(a -> (a - mean) * (a - mean), from, to));
    double limit = Tolerance.standardErrors(2);
    assertEquals(mean, found.mean(), limit * found.mcseMean());
    assertEquals(sd, found.sd(), limit * found.mcseSd());
    assertNotEquals(mean + sd / 3, found.mean(), limit * found.mcseMean());
  }

  @Test
  void recyclingIsTheDefaultAndFindsADistantPosterior() {
    Fit fit = Exacta.fit(distant.model()).seed(1).run();
    assertEquals("recycled", fit.estimator().orElseThrow());
    assertExact(distant, 245, 255, fit);
    assertTrue(
        fit.noise().orElseThrow().zeroShare() < 0.2
            && fit.noise().orElseThrow().logStandardDeviation() < 1.2,
        fit.noise().orElseThrow().toString());
  }

  @ParameterizedTest
  @CsvSource({"product-form, 8", "joint, 2", "permanent, 5", "recycled-shuffled, 8", "recycled, 1"})
  void theOtherEstimatorsFindItToo(String estimator, int rows) {
    Case small = Case.of(normal(0, 100), a -> a, 250, rows);
    assertExact(small, 240, 260, Exacta.fit(small.model()).estimator(estimator).seed(1).run());
  }

  @Test
  void aGuessOrAStartReachesWhatNoSurveyOfThePriorWould() {
    Case hidden = Case.of(normal(0, 1e7), a -> a, 2e7, 20);
    Map<String, Double> near = Map.of("a", 2e7 + 2);
    assertExact(hidden, 2e7 - 5, 2e7 + 5, Exacta.fit(hidden.model().withGuess(near)).seed(1).run());
    assertExact(hidden, 2e7 - 5, 2e7 + 5, Exacta.fit(hidden.model()).init(near).seed(1).run());
  }

  @Test
  void aBadGuessDoesNoHarm() {
    assertExact(
        distant,
        245,
        255,
        Exacta.fit(distant.model().withGuess(Map.of("a", -50.0))).particles(1000).seed(1).run());
  }

  @Test
  void twoModesAreBothFoundAndWeighed() {
    Case mirrored = Case.of(normal(1, 4), Math::abs, 6, 30);
    assertExact(mirrored, -10, 10, Exacta.fit(mirrored.model()).seed(1).run());
  }

  @Test
  void aLongLowPlateauGetsItsMass() {
    // The centre stops rising, so the likelihood stays at a small share of its peak up to the
    // prior's end.
    Case sample = Case.of(uniform(0, 10), a -> a, 2, 30);
    double level = Arrays.stream(sample.y()).average().orElseThrow() + 0.7;
    Case plateau = new Case(uniform(0, 100), a -> Math.min(a, level), sample.y());
    double exact = plateau.mean(a -> a > 5 ? 1 : 0, 0, 100);
    assertTrue(
        exact > 0.02 && exact < 0.2,
        "The plateau should be a small part of the posterior: " + exact);
    assertExact(plateau, 0, 100, Exacta.fit(plateau.model()).seed(1).targetEss(4000).run());
  }

  @Test
  void threadsDoNotChangeTheDraws() {
    assertArrayEquals(
        Exacta.fit(distant.model()).seed(1).threads(1).draws(200).run().draws().chains("a"),
        Exacta.fit(distant.model()).seed(1).threads(2).draws(200).run().draws().chains("a"));
  }

  private Model withOutliers() {
    double[] y = distant.y().clone();
    y[6] = 300;
    y[20] = 400;
    return new Case(distant.prior(), distant.centre(), y).model();
  }

  @Test
  void withNoStartTheUnexplainedRowsAreNamed() {
    String message =
        assertThrows(
                SamplingException.class,
                () -> Exacta.fit(withOutliers()).particles(5000).seed(1).run())
            .getMessage();
    assertTrue(
        message.contains("no particle explained row 7, row 21. Check")
            && message.contains("particles()"),
        message);
  }

  @Test
  void tuningGivesUpOnThemAtItsLimitAndSaysThatItIsWorking() {
    List<String> notes = new ArrayList<>();
    Progress progress = Models.notesInto(notes);
    String message =
        assertThrows(
                SamplingException.class,
                () -> Exacta.fit(withOutliers()).progress(progress).seed(1).run())
            .getMessage();
    assertTrue(
        message.contains("8,388,608 particles")
            && message.contains("no particle explained row 7, row 21. Check"),
        message);
    assertTrue(
        notes
            .get(notes.size() - 1)
            .equals(
                "Searching with 8,388,608 particles, since fewer leave row 7, row 21 unexplained."),
        notes.toString());
  }

  @Test
  void mostlyZeroEstimatesAreNotCalledConverged() {
    Case single = Case.of(normal(0, 1), a -> a, 0, 1);
    Fit fit = Exacta.fit(single.model()).particles(1).seed(1).run();
    assertTrue(
        fit.warnings().get(0).contains("of the estimates are zero"), fit.warnings().toString());
  }

  @Test
  void aBrokenSimulatorIsReportedAsAFault() {
    Case broken = Case.of(normal(0, 1), a -> Double.NaN, 0, 3);
    assertThrows(ModelException.class, () -> Exacta.fit(broken.model()).seed(1).run());
  }

  @Test
  void aToleranceWrittenAsALambdaOnALatentWithADensityIsFoundToo() {
    Case few = Case.of(normal(0, 100), a -> a, 250, 4);
    Prior.Builder builder = Prior.builder();
    Parameter a = builder.add("a", few.prior());
    Model model =
        LatentModel.perRow(4)
            .latent(theta -> normal(theta.get(a), 1))
            .observe(
                (theta, row, x) -> Math.abs(x - few.y()[row]) < TOLERANCE ? 0 : NEGATIVE_INFINITY)
            .withPrior(builder.build());
    assertExact(few, 240, 260, Exacta.fit(model).seed(1).run());
  }

  @Test
  void pointsThatAFaultRulesOutAreMentioned() {
    Case partly = Case.of(normal(0, 5), a -> a < -3 ? Double.NaN : a, 2, 10);
    List<String> notes = new ArrayList<>();
    Exacta.fit(partly.model())
        .progress(Models.notesInto(notes))
        .moves(Moves.RANDOM_WALK)
        .draws(10)
        .seed(1)
        .run();
    assertTrue(
        notes.get(0).contains("ruled out") && notes.get(0).contains("NaN"), notes.toString());

    Case hidden = new Case(partly.prior(), partly.centre(), new double[] {-12, -13});
    String message =
        assertThrows(
                SamplingException.class,
                () -> Exacta.fit(hidden.model()).particles(100).seed(1).run())
            .getMessage();
    assertTrue(message.contains("NaN"), message);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aNarrowModeIsFoundBesideAWideAndPoorOne(int seed) {
    Case shelf =
        Case.of(
            normal(0, 5), a -> a < 8 ? 0.9 * Math.sqrt(1 + 0.05 * a * a) : 4 * (a - 12), -0.3, 30);
    assertExact(shelf, -20, 20, Exacta.fit(shelf.model()).seed(seed).run());
    assertExact(shelf, -20, 20, Exacta.fit(shelf.exactModel()).seed(seed).run());
  }

  @Test
  void parametersThatEachExplainTheirOwnRowsAreFoundOneAfterAnother() {
    Prior.Builder prior = Prior.builder();
    VectorParameter offsets = prior.addVector("offset", 3, normal(0, 40));
    double[] y =
        IntStream.range(0, 30)
            .mapToDouble(row -> 1000 * (row % 3) + distant.y()[row] - 200)
            .toArray();
    Model mixture =
        LatentModel.perRow(y.length)
            .latent(
                theta ->
                    random -> {
                      int part = random.nextInt(3);
                      return 1000 * part + theta.get(offsets, part) + random.nextGaussian();
                    })
            .observe(Families.within(y, 0.5))
            .withPrior(prior.build());
    Fit fit = Exacta.fit(mixture).seed(1).run();
    assertEquals(List.of(), fit.warnings());
    fit.summary().variables().forEach(offset -> assertEquals(50, offset.mean(), 2));
  }

  /** About one draw in 10,000 comes within the tolerance of 3.9. The twin has no such row. */
  @Test
  void theRowThatSetsTheParticleCountIsNamed() {
    assertTrue(linesWithLastRow(3.9).contains("few of them match row 8."));
    assertFalse(linesWithLastRow(0.9).contains("few of them match"));
  }

  private static String linesWithLastRow(double last) {
    double[] y = {0.3, -0.5, 1.1, -1.2, 0.1, 0.6, -0.2, last};
    List<String> lines = new ArrayList<>();
    Exacta.fit(new Case(normal(0, 0.1), a -> a, y).model())
        .draws(50)
        .seed(1)
        .progress(Progress.sendingLinesTo(lines::add))
        .run();
    return lines.toString();
  }
}
