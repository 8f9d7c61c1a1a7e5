package org.exacta.estimators.internal.tensor;

import static org.exacta.distribution.Distributions.bernoulli;
import static org.exacta.distribution.Distributions.gamma;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.studentT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.exacta.diagnostics.Outcome;
import org.exacta.distribution.Distributions;
import org.exacta.error.InputException;
import org.exacta.estimators.internal.Fixture;
import org.exacta.family.Families;
import org.exacta.model.Groups;
import org.exacta.model.LatentGraph;
import org.exacta.model.LatentGraph.Latent;
import org.exacta.model.Observations;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TensorTest {
  private static Fixture fixture(LatentGraph.Builder graph, int particles) {
    return Fixture.of(new TensorProvider(), particles, graph.withPrior(Fixture.prior()));
  }

  /** Three coins on a random graph, which may have a cycle. Every outcome is enumerated. */
  @Property(seed = "1", tries = 30)
  void estimateAndLatentsAreExactOnFiniteGraphs(@ForAll long seed) {
    Randomness random = Randomness.seeded(seed);
    LatentGraph.Builder graph = LatentGraph.builder();
    double[] joint = new double[8];
    Arrays.fill(joint, 1);
    List<Latent> coins = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      double heads = random.nextDouble(0.1, 0.9);
      coins.add(graph.latent("coin" + k, theta -> bernoulli(heads)));
      graph.factor("constant" + k, (theta, x) -> 0, coins.get(k));
      for (int pattern = 0; pattern < 8; pattern++) {
        joint[pattern] *= (pattern >> k & 1) == 1 ? heads : 1 - heads;
      }
    }
    for (int factor = random.nextInt(4); factor >= 0; factor--) {
      int a = random.nextInt(3);
      int b = (a + 1 + random.nextInt(2)) % 3;
      double[] table = random.doubles(4).map(value -> value < 0.15 ? 0 : value).toArray();
      graph.factor(
          "f" + factor,
          (theta, x) -> Math.log(table[(int) (x[0] + 2 * x[1])]),
          coins.get(a),
          coins.get(b));
      Arrays.setAll(
          joint, pattern -> joint[pattern] * table[(pattern >> a & 1) + 2 * (pattern >> b & 1)]);
    }
    Fixture fixture = fixture(graph, 2);
    assertEquals(Arrays.stream(joint).sum(), Outcome.expectation(fixture::estimate), 1e-12);
    for (int each = 0; each < 8; each++) {
      int pattern = each;
      assertEquals(
          joint[pattern],
          fixture.weighted(
              draw -> draw.value(0) + 2 * draw.value(1) + 4 * draw.value(2) == pattern ? 1 : 0),
          1e-12);
    }
  }

  /** Two rows share a group's effect, so they are normal with variances 3 and covariance 1. */
  @ParameterizedTest
  @CsvSource({"true, 1", "true, 3", "false, 1", "false, 3"})
  void nestedNormalEffectsAreUnbiased(boolean family, int particles) {
    double[] y = {2, 1};
    LatentGraph.Builder graph = LatentGraph.builder();
    LatentGraph.Effect group =
        graph.effect("group", Groups.of(List.of("a", "a")), theta -> normal(0, 1));
    LatentGraph.Effect own = graph.effect("row", Groups.perRow(2), theta -> normal(0, 1));
    if (family) {
      graph.observe(Families.gaussian(y, (theta, row) -> 0, theta -> 1), group, own);
    } else {
      graph.observe((theta, row, x) -> normal(x[0] + x[1], 1).logDensity(y[row]), group, own);
    }
    double likelihood =
        Math.exp(
            Distributions.multivariateNormal(new double[2], new double[][] {{3, 1}, {1, 3}})
                .logDensity(y));
    Fixture fixture = fixture(graph, particles);
    fixture.assertWeightedMean(likelihood, draw -> 1);
    fixture.assertWeightedMean(0.75 * likelihood, draw -> draw.value(0));
    fixture.assertWeightedMean(0.625 * likelihood, draw -> draw.mean(1));
  }

  /** A positive latent, one with heavy tails, and one with no density, against a grid. */
  @Test
  void lawsOfEveryKindMix() {
    LatentGraph.Builder graph = LatentGraph.builder();
    Latent positive = graph.latent("positive", theta -> gamma(2, 1));
    Latent heavy = graph.latent("heavy", theta -> studentT(3, 0, 1));
    Latent simulated = graph.latent("simulated", theta -> random -> random.nextInt(2));
    graph.factor("first", (theta, x) -> -Math.pow(x[0] - x[1], 2) / 2, positive, heavy);
    graph.factor("second", (theta, x) -> -Math.pow(x[0] - x[1], 2), heavy, simulated);
    double step = 0.01;
    double likelihood = 0;
    for (int j = -600; j < 700; j++) {
      double b = j * step;
      double rest =
          Math.exp(studentT(3, 0, 1).logDensity(b))
              * (Math.exp(-b * b) + Math.exp(-(b - 1) * (b - 1)))
              / 2;
      for (int i = 0; i < 1500; i++) {
        double a = (i + 0.5) * step;
        likelihood += a * Math.exp(-a - (a - b) * (a - b) / 2) * rest * step * step;
      }
    }
    fixture(graph, 4).assertWeightedMean(likelihood, draw -> 1);
  }

  @Test
  void aDenseGraphIsRefusedAtOnceWithItsFactors() {
    LatentGraph.Builder graph = LatentGraph.builder();
    List<Latent> all =
        IntStream.range(0, 20).mapToObj(k -> graph.latent("x" + k, theta -> normal(0, 1))).toList();
    for (int i = 0; i < all.size(); i++) {
      for (int j = 0; j < i; j++) {
        graph.factor("match " + j + "-" + i, (theta, x) -> Double.NaN, all.get(j), all.get(i));
      }
    }
    String message = assertThrows(InputException.class, () -> fixture(graph, 4)).getMessage();
    assertTrue(message.contains("past the limit") && message.contains("match 0-1"), message);
  }

  @Test
  void aForgottenEffectAndRowsObservedTwiceAreRefused() {
    LatentGraph.Builder graph = LatentGraph.builder();
    LatentGraph.Effect seen = graph.effect("seen", Groups.perRow(1), theta -> normal(0, 1));
    LatentGraph.Effect other = graph.effect("other", Groups.perRow(1), theta -> normal(0, 1));
    Observations rows = Families.gaussian(new double[1], (theta, row) -> 0, theta -> 1);
    graph.observe(rows, seen);
    assertTrue(
        assertThrows(InputException.class, () -> graph.withPrior(Fixture.prior()))
            .getMessage()
            .contains("'other'"));
    assertTrue(
        assertThrows(InputException.class, () -> graph.observe(rows, other))
            .getMessage()
            .contains("observed twice"));
  }
}
