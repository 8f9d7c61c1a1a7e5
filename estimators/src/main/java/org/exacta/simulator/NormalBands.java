package org.exacta.simulator;

import org.apache.commons.numbers.gamma.Erfc;
import org.exacta.random.Randomness;

/** Five bands of a standard normal variable: the centre, and a shoulder and a tail on each side. */
final class NormalBands {
  // On g-and-k data these edges halve the variance of an estimate at the posterior's centre, and
  // cut it to a fifth in its outskirts. Seven
  // bands gained under a tenth more.
  private static final double SHOULDER = 1.3;
  private static final double TAIL = 2.3;

  private NormalBands() {}

  static double[] probabilities() {
    double tail = Erfc.value(TAIL / Math.sqrt(2)) / 2;
    double shoulder = Erfc.value(SHOULDER / Math.sqrt(2)) / 2 - tail;
    return new double[] {tail, shoulder, 1 - 2 * (tail + shoulder), shoulder, tail};
  }

  /** Fills the start of {@code z} with draws from a band. */
  static void fill(int band, Randomness random, double[] z, int count) {
    if (band == 2) {
      fillCentre(random, z, count);
    } else if (band % 2 == 1) {
      fillBeyond(SHOULDER, (TAIL * TAIL - SHOULDER * SHOULDER) / 2, band - 2, random, z, count);
    } else {
      fillBeyond(TAIL, Double.POSITIVE_INFINITY, band / 2 - 1, random, z, count);
    }
  }

  private static void fillCentre(Randomness random, double[] z, int count) {
    for (int kept = 0; kept < count; ) {
      random.nextGaussians(z, kept, count - kept);
      for (int i = kept; i < count; i++) {
        double value = z[i];
        z[kept] = value;
        kept += isNegative(Math.abs(value) - SHOULDER);
      }
    }
  }

  /**
   * This is Marsaglia's (1964) method for a tail, in which z² / 2 exceeds its least value by an
   * exponential, here one below a limit.
   */
  private static void fillBeyond(
      double edge, double limit, int sign, Randomness random, double[] z, int count) {
    for (int kept = 0; kept < count; ) {
      double exponential = random.nextExponential();
      double size = Math.sqrt(edge * edge + 2 * exponential);
      z[kept] = sign * size;
      kept += isNegative(random.nextDouble() * size - edge) & isNegative(exponential - limit);
    }
  }

  /** Returns 1 or 0 with no branch, which would often be mispredicted. */
  private static int isNegative(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }
}
