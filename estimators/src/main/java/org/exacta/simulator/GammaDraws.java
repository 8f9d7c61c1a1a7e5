package org.exacta.simulator;

import org.exacta.random.Randomness;

/** Gamma variables of shape at least 1, by the method of Marsaglia and Tsang (2000). */
final class GammaDraws {
  private GammaDraws() {}

  static void fill(double shape, Randomness random, double[] values, int count) {
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);

    for (int i = 0; i < count; ) {
      double z = random.nextGaussian();
      double u = random.nextOpenUniform();
      double root = 1 + c * z;
      double cube = root * root * root;
      double square = z * z;
      if (u < 1 - 0.0331 * square * square
          || (root > 0 && Math.log(u) < 0.5 * square + d * (1 - cube + Math.log(cube)))) {
        values[i++] = d * cube;
      }
    }
  }
}
