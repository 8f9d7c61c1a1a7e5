package org.exacta.workflow.contracts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.exacta.distribution.Distributions;
import org.exacta.family.Families;
import org.exacta.formula.Formula;
import org.exacta.model.LatentGraph;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.testkit.KnownModel;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;

/**
 * Three rows in the cells (a, p), (a, q) and (b, q) of two crossed groupings. Their four effects
 * form a chain, so the trapezoidal rule can sum them two at a time.
 */
final class CrossedRegressions {
  private static final int[] Y = {0, 3, 1};
  private static final double STEP = 0.15;
  private static final int NODES = 101;

  /** A row's density, given the parameters and the sum of its two effects. */
  private interface RowLaw {
    double density(double[] parameters, double effects, int y);
  }

  private CrossedRegressions() {}

  static List<KnownModel> all() {
    Formula formula =
        Formula.of("y ~ 1 + (1 | g) + (1 | h)")
            .withPrior("Intercept ~ normal(0, 1); sd ~ normal(0, 1)");
    RowLaw poisson = (p, u, y) -> Math.exp(y * (p[0] + u) - Math.exp(p[0] + u)) / (y == 3 ? 6 : 1);
    ModelScript graph =
        data -> {
          Prior.Builder prior = Prior.builder();
          Parameter mean = prior.add("mean", Distributions.normal(0, 1));
          Parameter first = prior.add("first", Distributions.halfNormal(1));
          Parameter second = prior.add("second", Distributions.halfNormal(1));
          LatentGraph.Builder effects = LatentGraph.builder();
          effects.observe(
              Families.poissonLog(Y, (theta, row) -> theta.get(mean)),
              effects.effect(
                  "g", data.groups("g"), theta -> Distributions.normal(0, theta.get(first))),
              effects.effect(
                  "h", data.groups("h"), theta -> Distributions.normal(0, theta.get(second))));
          return effects.withPrior(prior.build());
        };
    return List.of(
        known("crossed counts", formula.withFamily("poisson"), poisson),
        known("a crossed graph", graph, poisson),
        known(
            "crossed normals",
            formula,
            (p, u, y) ->
                Math.exp(-0.5 * Math.pow((y - p[0] - u) / p[3], 2))
                    / (p[3] * Math.sqrt(2 * Math.PI))));
  }

  private static KnownModel known(String name, ModelScript script, RowLaw law) {
    Table table =
        Table.builder()
            .add("y", Y)
            .add("g", List.of("a", "a", "b"))
            .add("h", List.of("p", "q", "q"))
            .build();
    return new KnownModel(
        name, Problem.of(script, table).model(), theta -> truth(theta.toArray(), law));
  }

  private static KnownModel.Truth truth(double[] p, RowLaw law) {
    double total = integral(p, law, 0, 0);
    List<KnownModel.Moments> moments = new ArrayList<>();
    for (int effect = 0; effect < 4; effect++) {
      double mean = integral(p, law, effect, 1) / total;
      moments.add(new KnownModel.Moments(mean, integral(p, law, effect, 2) / total - mean * mean));
    }
    return new KnownModel.Truth(Math.log(total), moments);
  }

  /** Integrates the likelihood times a power of one of the effects a, b, p and q. */
  private static double integral(double[] p, RowLaw law, int effect, int power) {
    double[][] values = new double[4][NODES];
    double[][] masses = new double[4][NODES];
    for (int k = 0; k < 4; k++) {
      for (int i = 0; i < NODES; i++) {
        double z = STEP * (i - (NODES - 1) / 2.0);
        values[k][i] = p[1 + k / 2] * z;
        masses[k][i] =
            STEP
                * Math.exp(-z * z / 2)
                / Math.sqrt(2 * Math.PI)
                * (k == effect ? Math.pow(values[k][i], power) : 1);
      }
    }
    // The rows pass their sums along the chain p, a, q, b.
    int[] chain = {2, 0, 3, 1};
    for (int row = 0; row < Y.length; row++) {
      int from = chain[row];
      int to = chain[row + 1];
      for (int j = 0; j < NODES; j++) {
        double sum = 0;
        for (int i = 0; i < NODES; i++) {
          sum += masses[from][i] * law.density(p, values[from][i] + values[to][j], Y[row]);
        }
        masses[to][j] *= sum;
      }
    }
    return Arrays.stream(masses[1]).sum();
  }
}
