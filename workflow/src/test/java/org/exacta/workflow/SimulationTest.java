package org.exacta.workflow;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.diagnostics.Strictness;
import org.exacta.diagnostics.Verdict;
import org.exacta.error.InputException;
import org.exacta.formula.Formula;
import org.exacta.internal.form.Generator;
import org.exacta.internal.form.ModelForm;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.StreamKey;
import org.exacta.testkit.internal.Tolerance;
import org.exacta.workflow.internal.table.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  private static final Table TABLE =
      Table.builder()
          .add("g", List.of("a", "a", "b", "b", "c", "c"))
          .add("x", new double[] {0.1, 0.5, -1, 0.3, 2, 1})
          .add("won", new int[] {1, 4, 0, 2, 7, 3})
          .add("lost", new int[] {9, 6, 5, 5, 1, 3})
          .add("alive", List.of("no", "yes", "yes", "no", "yes", "no"))
          .add("time", new double[] {1.5, 2, 7, 0.3, 4, 4.5})
          .add("status", new int[] {0, 1, 1, 1, 0, 1})
          .add("grade", new int[] {1, 2, 3, 1, 2, 3})
          .build();

  private static Rows simulated(String formula, String family) {
    return Exacta.simulate(Problem.of(Formula.of(formula).withFamily(family), TABLE))
        .seed(4)
        .run()
        .table()
        .data
        .sheet();
  }

  private static List<String> cells(Rows rows, String column) {
    return rows.column(rows.find(column));
  }

  @Test
  void failuresFollowTheSuccesses() {
    Rows rows = simulated("cbind(won, lost) ~ x + (1 | g)", "binomial");
    assertNotEquals(cells(TABLE.data.sheet(), "won"), cells(rows, "won"));
    assertArrayEquals(
        new double[] {10, 10, 5, 7, 8, 6}, MathArrays.ebeAdd(rows.numbers(2), rows.numbers(3)));
    assertEquals(cells(TABLE.data.sheet(), "x"), cells(rows, "x"));
  }

  @Test
  void wordsStayWordsAndNoDrawIsCensored() {
    assertTrue(
        Set.of("yes", "no").containsAll(cells(simulated("alive ~ x", "bernoulli"), "alive")));
    assertEquals(
        Set.of("1"),
        Set.copyOf(cells(simulated("time | cens(1 - status) ~ x", "weibull"), "status")));
  }

  @Test
  void anOrdinalPriorIsDrawnByChains() {
    assertTrue(
        Set.of("1", "2", "3").containsAll(cells(simulated("grade ~ x", "cumulative"), "grade")));
  }

  @Test
  void aResponseOnTheLogScaleIsWrittenOnItsOwn() {
    Problem problem = Problem.of(Formula.of("log(time) ~ x"), TABLE);
    Rows rows =
        Exacta.simulate(problem)
            .at(Map.of("b_Intercept", 1.0, "b_x", 2.0, "sigma", 1e-9))
            .seed(1)
            .run()
            .table()
            .data
            .sheet();
    assertEquals(Math.exp(1 + 2 * 0.5), rows.numbers(5)[1], 1e-6);
  }

  /**
   * Each family's mean is checked against its own draws, at a false-alarm rate of one in a million
   * for all.
   */
  @ParameterizedTest
  @CsvSource({
    "time ~ x, gaussian",
    "time ~ x, student",
    "time ~ x, lognormal",
    "alive ~ x, bernoulli",
    "'cbind(won, lost) ~ x', binomial",
    "won ~ x, poisson",
    "won ~ x, negbinomial",
    "time ~ x, gamma",
    "time ~ x, weibull",
    "I(time / 10) ~ x, beta",
    "grade ~ x, cumulative",
    "won ~ x, zero_inflated_poisson",
    "won ~ x, zero_inflated_negbinomial",
    "won ~ x, hurdle_poisson"
  })
  void aFamilysMeanIsThatOfItsDraws(String formula, String family) {
    Model model = Problem.of(Formula.of(formula).withFamily(family), TABLE).model();
    Theta theta = ModelForm.of(model).guess();
    Generator generator = ModelForm.of(model).generator();
    double mean = generator.draw(theta, Generator.FRESH, true, StreamKey.of(0))[0][0];
    double[] draws =
        IntStream.range(0, 5000)
            .mapToDouble(i -> generator.draw(theta, Generator.FRESH, false, StreamKey.of(i))[0][0])
            .toArray();
    assertTrue(Tolerance.miss(draws, mean) < Tolerance.standardErrors(14));
    assertTrue(Tolerance.miss(draws, 1.3 * mean) > Tolerance.standardErrors(14));
  }

  /**
   * The prior takes its centre from the data, and must be held there while other data are drawn.
   */
  private static Problem withSamplerOfSd(double sd) {
    return Problem.of(
        data -> {
          double[] y = data.numbers("time");
          Prior.Builder prior = Prior.builder();
          Parameter mu = prior.add("mu", normal(y[0], 0.5));
          return Model.exact(
                  prior.build(),
                  theta -> Arrays.stream(y).map(normal(theta.get(mu), 1)::logDensity).sum())
              .withSampler(y, (theta, row, none) -> normal(theta.get(mu), sd));
        },
        TABLE);
  }

  @Test
  void calibrationPassesAModelAndFailsOneWhoseSamplerAndDensityDisagree() {
    Strictness strictness = new Strictness(1e-6, 0.5);
    assertEquals(
        Verdict.CONSISTENT,
        Exacta.calibrate(withSamplerOfSd(1))
            .strictness(strictness)
            .fits(150)
            .seed(1)
            .run()
            .verdict());
    assertEquals(
        Verdict.VIOLATED,
        Exacta.calibrate(withSamplerOfSd(4))
            .strictness(strictness)
            .fits(150)
            .seed(1)
            .run()
            .verdict());
  }

  @Test
  void aModelThatCannotDrawSaysWhatToAdd() {
    ModelScript opaque =
        data -> {
          Prior.Builder prior = Prior.builder();
          prior.add("mu", normal(0, 1));
          return Model.exact(prior.build(), theta -> 0);
        };
    assertTrue(
        assertThrows(InputException.class, Exacta.simulate(Problem.of(opaque, TABLE))::run)
            .getMessage()
            .contains("withSampler"));
  }
}
