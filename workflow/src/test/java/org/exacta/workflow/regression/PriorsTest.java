package org.exacta.workflow.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.exacta.distribution.Distributions;
import org.exacta.estimators.internal.units.ClosedFormProvider;
import org.exacta.formula.Formula;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Test;

/** A formula's prior, on the scale of the parameters that are reported, against its definition. */
class PriorsTest {
  private static final double[] X = {1, 2, 4, 9, 3, 5};
  private static final double MEAN_X = 4;

  private static Model model(Formula formula, double origin, double unit) {
    Table table =
        Table.builder()
            .add("y", new double[] {1, 2, 3, 4, 2, 2})
            .add("x", Arrays.stream(X).map(x -> origin + unit * x).toArray())
            .add("z", new double[] {0, 1, 0, 3, 1, 1})
            .add("g", List.of("a", "a", "b", "b", "c", "c"))
            .build();
    return Problem.of(formula, table).model();
  }

  private static double[] position(Prior prior, int seed) {
    return Randomness.seeded(seed).doubles(prior.dimension(), -1, 1).toArray();
  }

  /** The Jacobian from positions to values is taken by differences. */
  private static void assertDensity(Formula formula, ToDoubleFunction<double[]> logDensity) {
    Prior prior = model(formula, 0, 1).prior();
    for (int seed = 0; seed < 5; seed++) {
      double[] position = position(prior, seed);
      double[][] jacobian = new double[position.length][];
      for (int i = 0; i < position.length; i++) {
        double[] above = position.clone();
        double[] below = position.clone();
        above[i] += 1e-6;
        below[i] -= 1e-6;
        jacobian[i] =
            IntStream.range(0, position.length)
                .mapToDouble(
                    j ->
                        (prior.constrain(above).toArray()[j] - prior.constrain(below).toArray()[j])
                            / 2e-6)
                .toArray();
      }
      double logVolume =
          Math.log(
              Math.abs(
                  new LUDecomposition(MatrixUtils.createRealMatrix(jacobian)).getDeterminant()));
      double expected = logDensity.applyAsDouble(prior.constrain(position).toArray());
      assertEquals(expected, prior.logDensityAt(position) - logVolume, 1e-6);
      assertNotEquals(expected, prior.logDensityAt(position), 1e-3, "The twin has no Jacobian.");
    }
  }

  private static double normal(double value, double mean, double sd) {
    return Distributions.normal(mean, sd).logDensity(value);
  }

  @Test
  void theMostSpecificPriorWinsAndTheInterceptsHoldsAtTheMeans() {
    assertDensity(
        Formula.of("y ~ x + z")
            .withPrior(
                "b_z ~ normal(1, 3); b ~ normal(0, 2); Intercept ~ normal(5, 4); sigma ~ normal(0, 7)"),
        p ->
            normal(p[0] + MEAN_X * p[1] + p[2], 5, 4)
                + normal(p[1], 0, 2)
                + normal(p[2], 1, 3)
                + normal(p[3], 0, 7)
                + Math.log(2));
  }

  /** The determinant of three correlations integrates to 3 π² / 16. */
  @Test
  void threeEffectsHaveTheNormalisedLkjLaw() {
    assertDensity(
        Formula.of("y ~ 0 + (1 + x + z | g)")
            .withPrior("sd ~ exponential(1); cor ~ lkj(2); sigma ~ exponential(1)"),
        p ->
            Math.log(1 - p[3] * p[3] - p[4] * p[4] - p[5] * p[5] + 2 * p[3] * p[4] * p[5])
                - Math.log(3 * Math.PI * Math.PI / 16)
                - p[0]
                - p[1]
                - p[2]
                - p[6]);
  }

  @Test
  void thresholdsAreOrderedDrawsAtTheMeans() {
    assertDensity(
        Formula.of("y ~ x")
            .withFamily("cumulative")
            .withPrior("Intercept ~ normal(0, 5); b ~ normal(0, 2)"),
        p ->
            Math.log(6)
                + normal(p[3], 0, 2)
                + IntStream.range(0, 3).mapToDouble(k -> normal(p[k] - MEAN_X * p[3], 0, 5)).sum());
  }

  private static double logPosterior(Model model, double[] position) {
    return model.prior().logDensityAt(position)
        + new ClosedFormProvider()
            .create(model)
            .logEstimate(model.prior().constrain(position), Randomness.seeded(1));
  }

  /** The twin's prior is on the intercept at zero, which does depend on the origin. */
  @Test
  void defaultsDoNotDependOnAColumnsOrigin() {
    Formula formula = Formula.of("y ~ x * z + (1 + x | g)");
    Model centred = model(formula, 0, 1);
    double[] position = position(centred.prior(), 1);
    assertEquals(
        logPosterior(centred, position), logPosterior(model(formula, 2000, 1), position), 1e-6);
    Formula twin = formula.withPrior("b_Intercept ~ normal(0, 1)");
    assertNotEquals(
        logPosterior(model(twin, 0, 1), position), logPosterior(model(twin, 2000, 1), position), 1);
  }

  @Test
  void defaultsFollowAColumnsUnit() {
    Formula formula = Formula.of("y ~ x + (1 | g)");
    Model model = model(formula, 0, 1);
    double[] position = position(model.prior(), 1);
    double inMetres = logPosterior(model, position);
    position[1] /= 1000;
    assertEquals(inMetres + Math.log(1000), logPosterior(model(formula, 0, 1000), position), 1e-9);
    assertTrue(Double.isFinite(inMetres));
  }
}
