package org.exacta.simulator;

import java.util.stream.IntStream;
import org.exacta.estimators.internal.ArrayMath;
import org.exacta.random.Randomness;

/** Poisson variables, each with a mean of its own. An instance serves one thread. */
final class PoissonDraws {
  /** Below a mean of 10, the chance of reaching this count is under 1e-29. */
  private static final int LONGEST_SEARCH = 64;

  private static final double[] RECIPROCALS =
      IntStream.rangeClosed(0, LONGEST_SEARCH).mapToDouble(k -> 1.0 / k).toArray();

  private final ArrayMath math;
  private final PoissonRejection rejection;
  private final int[] small = new int[Batch.SIZE];
  private final int[] large = new int[Batch.SIZE];
  private final double[] atZero = new double[Batch.SIZE];

  PoissonDraws(ArrayMath math) {
    this.math = math;
    rejection = new PoissonRejection(math);
  }

  /** Replaces each of at most {@link Batch#SIZE} means by a draw. */
  void replace(double[] means, int count, Randomness random) {
    int smallCount = 0;
    for (int i = 0; i < count; i++) {
      small[smallCount] = i;
      large[i - smallCount] = i;
      smallCount += Batch.negative(means[i] - PoissonRejection.LEAST_MEAN);
    }
    for (int i = 0; i < smallCount; i++) {
      atZero[i] = -means[small[i]];
    }
    math.exp(atZero, atZero, smallCount);
    for (int i = 0; i < smallCount; i++) {
      means[small[i]] = invert(means[small[i]], atZero[i], random);
    }
    rejection.replace(means, large, count - smallCount, random);
  }

  private static double invert(double mean, double atZero, Randomness random) {
    while (true) {
      double rest = random.nextOpenUniform() - atZero;
      double probability = atZero;
      int k = 0;
      while (rest > 0 && k < LONGEST_SEARCH) {
        probability *= mean * RECIPROCALS[++k];
        rest -= probability;
      }
      // Otherwise the uniform fell in the sliver by which the rounded probabilities miss 1.
      if (rest <= 0) {
        return k;
      }
    }
  }
}
