package org.exacta.diagnostics;

import java.util.stream.IntStream;
import org.exacta.random.Randomness;
import org.exacta.sampling.Draws;

/** Chains for tests. */
final class Series {
  private Series() {}

  /** Stationary AR(1) chains of variance 1, whose ESS per draw is (1 - φ) / (1 + φ). */
  static double[][] autoregressive(int chains, int length, double phi, long seed) {
    Randomness random = Randomness.seeded(seed);
    double[][] draws = new double[chains][length];
    for (double[] chain : draws) {
      chain[0] = random.nextGaussian();
      for (int i = 1; i < length; i++) {
        chain[i] = phi * chain[i - 1] + Math.sqrt(1 - phi * phi) * random.nextGaussian();
      }
    }
    return draws;
  }

  /** Names the variables a, b, c and so on. */
  static Draws draws(double[][]... variables) {
    return Draws.of(
        IntStream.range(0, variables.length).mapToObj(i -> Character.toString('a' + i)).toList(),
        i -> variables[i]);
  }

  static double[][] combined(double[][] x, double weight, double[][] y) {
    return IntStream.range(0, x.length)
        .mapToObj(
            c ->
                IntStream.range(0, x[c].length)
                    .mapToDouble(i -> x[c][i] + weight * y[c][i])
                    .toArray())
        .toArray(double[][]::new);
  }
}
