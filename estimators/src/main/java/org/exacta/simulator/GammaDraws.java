package org.exacta.simulator;

import org.exacta.random.Randomness;

/** Gamma variables of shape at least 1, by the method of Marsaglia and Tsang (2000). */
final class GammaDraws {
  private GammaDraws() {}

  static void fill(double shape, Randomness random, double[] values, int count) {
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    double bound = 1 / (108 * d);

    for (int i = 0; i < count; ) {
      double z = random.nextGaussian();
      double u = random.nextOpenUniform();
      double root = 1 + c * z;
      double cube = root * root * root;
      double square = z * z;
      // The log of the acceptance probability is at least -z⁴ / (108 d min(1, root)), which spares
      // nearly all the logarithms.
      if (root > 0
          && ((1 - u) * (0.5 * (1 + root - Math.abs(1 - root))) > bound * square * square
              || Math.log(u) < 0.5 * square + d * (1 - cube + Math.log(cube)))) {
        values[i++] = d * cube;
      }
    }
  }
}
