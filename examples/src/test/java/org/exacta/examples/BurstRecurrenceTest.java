package org.exacta.examples;

import static org.exacta.distribution.Distributions.poisson;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.exacta.distribution.Distributions;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Test;

class BurstRecurrenceTest {
  private final Prior.Builder builder = Prior.builder();
  private final List<Parameter> parameters =
      Stream.of("lambda", "a", "b")
          .map(name -> builder.add(name, Distributions.exponential(1)))
          .toList();
  private final Prior prior = builder.build();

  private BurstRecurrence estimator(int count, int particles) {
    return new BurstRecurrence(
        new BurstCounts(new int[] {count}, parameters.get(0), parameters.get(1), parameters.get(2)),
        count,
        particles);
  }

  private Theta at(double lambda, double a, double b) {
    return prior.theta(Map.of("lambda", lambda, "a", a, "b", b));
  }

  /** Another way: a total n ~ Poisson(lambda), of which a beta-binomial number is seen. */
  private static double logMass(int count, double lambda, double a, double b) {
    double[] terms =
        IntStream.rangeClosed(count, count + 2 * (int) lambda + 200)
            .mapToDouble(
                n ->
                    poisson(lambda).logProbability(n)
                        - Math.log(n + 1.0)
                        - LogBeta.value(count + 1.0, n - count + 1.0)
                        + LogBeta.value(a + count, b + (n - count))
                        - LogBeta.value(a, b))
            .toArray();
    double top = Arrays.stream(terms).max().orElseThrow();
    return top + Math.log(Arrays.stream(terms).map(term -> Math.exp(term - top)).sum());
  }

  @Test
  void agreesWithASumFarIntoTheTails() {
    for (int count : new int[] {0, 1, 17, 900}) {
      for (double lambda : new double[] {1e-3, 3, 850, 4000}) {
        for (double a : new double[] {1e-4, 0.4, 2000}) {
          for (double b : new double[] {1e-4, 2.5, 2000}) {
            Theta theta = at(lambda, a, b);
            assertEquals(
                logMass(count, lambda, a, b),
                estimator(count, 1).logEstimate(theta, Randomness.seeded(0)),
                1e-7,
                count + " at " + theta);
          }
        }
      }
    }
  }

  private static void assertMean(double exact, double[] values) {
    assertTrue(Tolerance.miss(values, exact) < Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(values, 1.1 * exact) > Tolerance.standardErrors(1));
  }

  /** E[S | y] is (y + 1) P(y + 1) / (lambda P(y)). */
  @Test
  void drawsTheShareFromItsPosterior() {
    Randomness random = Randomness.seeded(1);
    assertMean(
        5 / 20.0 * Math.exp(logMass(5, 20, 0.7, 1.5) - logMass(4, 20, 0.7, 1.5)),
        DoubleStream.generate(
                () ->
                    estimator(4, 1).drawLatents(at(20, 0.7, 1.5), StreamKey.of(0), random).value(0))
            .limit(20_000)
            .toArray());
  }

  /** In this limit the mean is Gamma(2, 1), so P(3) is 4 / 2^5. */
  @Test
  void staysUnbiasedWhereItSimulates() {
    Randomness random = Randomness.seeded(1);
    assertMean(
        0.125,
        DoubleStream.generate(() -> Math.exp(estimator(3, 2).logEstimate(at(1e7, 2, 1e7), random)))
            .limit(20_000)
            .toArray());
  }
}
