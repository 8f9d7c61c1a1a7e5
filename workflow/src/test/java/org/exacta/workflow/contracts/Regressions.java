package org.exacta.workflow.contracts;

import static java.lang.Math.exp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.exacta.formula.Formula;
import org.exacta.model.ModelScript;
import org.exacta.prior.Theta;
import org.exacta.regression.Family;
import org.exacta.testkit.KnownModel;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;

/**
 * Regressions of three rows with up to three effects, beside their rows' densities written out
 * again. The truth is the trapezoidal rule over the standardised effects.
 */
enum Regressions {
  POISSON_SLOPES(
      "y ~ x + (1 + x | g)",
      "poisson",
      (p, z) -> correlated(p[2], p[3], p[4], z),
      (p, u, i) -> poisson(i, p[0] + u[0] + (p[1] + u[1]) * x(i))),
  POISSON_INTERCEPT(
      "y ~ x + (1 | g)",
      "poisson",
      (p, z) -> new double[] {p[2] * z[0]},
      (p, u, i) -> poisson(i, p[0] + u[0] + p[1] * x(i))),
  LOGIT_INTERCEPT(
      "y | trials(3) ~ x + (1 | g)",
      "binomial",
      (p, z) -> new double[] {p[2] * z[0]},
      (p, u, i) ->
          (y(i) == 1 ? 3 : 1)
              * exp(y(i) * (p[0] + u[0] + p[1] * x(i)))
              / Math.pow(1 + exp(p[0] + u[0] + p[1] * x(i)), 3)),
  NESTED(
      "y ~ 1 + (1 | g/h)",
      "poisson",
      (p, z) -> new double[] {p[1] * z[0], p[2] * z[1], p[2] * z[2]},
      (p, u, i) -> poisson(i, p[0] + u[0] + u[i == 0 ? 1 : 2])),
  ZERO_INFLATED(
      "y ~ 1 + (1 | g); zi ~ 1 + (1 | g)",
      "zero_inflated_poisson",
      (p, z) -> correlated(p[2], p[3], 0, z),
      (p, u, i) ->
          ((y(i) == 0 ? exp(p[1] + u[1]) : 0) + poisson(i, p[0] + u[0])) / (1 + exp(p[1] + u[1]))),
  STUDENT(
      "y ~ 1 + (1 | g)",
      "student",
      (p, z) -> new double[] {p[1] * z[0]},
      (p, u, i) -> TDistribution.of(p[3]).density((y(i) - p[0] - u[0]) / p[2]) / p[2]),
  CENSORED(
      "y | cens(c) ~ 1 + (1 | g)",
      "gaussian",
      (p, z) -> new double[] {p[1] * z[0]},
      (p, u, i) ->
          i == 2
              ? NormalDistribution.of(p[0] + u[0], p[2]).survivalProbability(y(i))
              : normal(i, p[0] + u[0], p[2])),
  NONLINEAR(
      "y ~ a * exp(k * x / 4); a + k ~ 1 + (1 | g)",
      "gaussian",
      (p, z) -> correlated(p[2], p[3], 0, z),
      (p, u, i) -> normal(i, (p[0] + u[0]) * exp((p[1] + u[1]) * x(i) / 4), p[4])),
  OWN(
      "y ~ 1 + (1 | g)",
      "",
      (p, z) -> new double[] {p[1] * z[0]},
      (p, u, i) -> poisson(i, p[0] + u[0])),
  NORMAL_SLOPES(
      "y ~ x + (1 + x | g)",
      "gaussian",
      (p, z) -> correlated(p[2], p[3], p[4], z),
      (p, u, i) -> normal(i, p[0] + u[0] + (p[1] + u[1]) * x(i), p[5])),
  NORMAL_NESTED(
      "y ~ 1 + (1 | g/h)",
      "gaussian",
      (p, z) -> new double[] {p[1] * z[0], p[2] * z[1], p[2] * z[2]},
      (p, u, i) -> normal(i, p[0] + u[0] + u[i == 0 ? 1 : 2], p[3]));

  private interface Effects {
    double[] of(double[] parameters, double[] standard);
  }

  private interface Density {
    double of(double[] parameters, double[] effects, int row);
  }

  /** The rule's error falls as exp(-2 π² (posterior sd / step)²), which is far below rounding. */
  private static final double STEP = 0.2;

  private static final int NODES = 75;

  private final String text;
  private final String family;

  @SuppressWarnings("ImmutableEnumChecker") // Both functions are pure.
  private final Effects effects;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Density density;

  Regressions(String text, String family, Effects effects, Density density) {
    this.text = text;
    this.family = family;
    this.effects = effects;
    this.density = density;
  }

  private static int y(int row) {
    return new int[] {0, 3, 1}[row];
  }

  private static double x(int row) {
    return new double[] {-1, 1, 0.5}[row];
  }

  private static double poisson(int row, double eta) {
    return exp(PoissonDistribution.of(exp(eta)).logProbability(y(row)));
  }

  private static double normal(int row, double mean, double sd) {
    return exp(-0.5 * Math.pow((y(row) - mean) / sd, 2)) / (sd * Math.sqrt(2 * Math.PI));
  }

  private static double[] correlated(double first, double second, double rho, double[] z) {
    return new double[] {first * z[0], second * (rho * z[0] + Math.sqrt(1 - rho * rho) * z[1])};
  }

  private ModelScript script() {
    Formula formula = Formula.of(text);
    if (this == OWN) {
      return formula
          .withPrior("Intercept ~ normal(0, 1); sd ~ normal(0, 1)")
          .regression(Family.of((y, p) -> y * p[0] - exp(p[0]) - (y == 3 ? Math.log(6) : 0)));
    }
    return this == NONLINEAR
        ? formula.nonlinear().withPrior("b_a ~ normal(1, 1); b_k ~ normal(0, 1)")
        : formula.withFamily(family);
  }

  KnownModel known() {
    Table table =
        Table.builder()
            .add("y", IntStream.range(0, 3).map(Regressions::y).toArray())
            .add("x", IntStream.range(0, 3).mapToDouble(Regressions::x).toArray())
            .add("c", new int[] {0, 0, 1})
            .add("g", List.of("a", "a", "a"))
            .add("h", List.of("p", "q", "q"))
            .build();
    return new KnownModel(name(), Problem.of(script(), table).model(), this::truth);
  }

  private KnownModel.Truth truth(Theta theta) {
    double[] p = theta.toArray();
    int size = effects.of(p, new double[3]).length;
    double total = 0;
    double[][] sums = new double[size][2];
    double[] z = new double[size];
    for (int node = 0; node < Math.pow(NODES, size); node++) {
      double mass = 1;
      for (int k = 0, rest = node; k < size; k++, rest /= NODES) {
        z[k] = STEP * (rest % NODES - (NODES - 1) / 2.0);
        mass *= STEP * exp(-z[k] * z[k] / 2) / Math.sqrt(2 * Math.PI);
      }
      double[] u = effects.of(p, z);
      for (int row = 0; row < 3 && mass > 1e-20; row++) {
        mass *= density.of(p, u, row);
      }
      total += mass;
      for (int k = 0; k < size; k++) {
        sums[k][0] += mass * u[k];
        sums[k][1] += mass * u[k] * u[k];
      }
    }
    List<KnownModel.Moments> moments = new ArrayList<>();
    for (double[] each : sums) {
      double mean = each[0] / total;
      moments.add(new KnownModel.Moments(mean, each[1] / total - mean * mean));
    }
    return new KnownModel.Truth(Math.log(total), moments);
  }

  /** Returns those that are summed in strips, or those that are not. */
  static List<KnownModel> all(boolean inStrips) {
    return Arrays.stream(values())
        .filter(each -> (each == POISSON_INTERCEPT || each == LOGIT_INTERCEPT) == inStrips)
        .map(Regressions::known)
        .toList();
  }
}
