package org.exacta.random;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The only source of chance that an estimator or kernel may use. One instance serves one thread. It
 * is a generator of Commons RNG, so it also has {@code nextDouble}, {@code nextInt} and {@code
 * nextLong}, and works with all that library's samplers.
 *
 * <p>Make discrete choices with {@link #choose} or {@code nextInt(bound)}. A test can then replace
 * those methods and visit every outcome of the real code, each with its probability.
 */
public interface Randomness extends UniformRandomProvider {
  /** Returns the stream for a seed. */
  static Randomness seeded(long seed) {
    return StreamKey.of(seed).open();
  }

  /** Draws from the standard normal distribution. */
  double nextGaussian();

  /** Draws from a normal distribution. */
  default double nextGaussian(double mean, double standardDeviation) {
    if (!(standardDeviation >= 0)) {
      throw new IllegalArgumentException(
          "A normal draw has sd " + standardDeviation + "; it must be 0 or more.");
    }
    return mean + standardDeviation * nextGaussian();
  }

  /** Draws from the exponential distribution with mean 1. */
  default double nextExponential() {
    return -Math.log(nextOpenUniform());
  }

  /** Returns a view of this stream, for code that takes one of the JDK's generators. */
  default RandomGenerator asRandomGenerator() {
    return this::nextLong;
  }

  /** Fills {@code values[from]} to {@code values[from + count - 1]} with standard normal draws. */
  default void nextGaussians(double[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      values[i] = nextGaussian();
    }
  }

  /**
   * Says that the draws from here on belong to a block, so that they meet the same numbers however
   * many the earlier blocks took. A stream starts in block 0, and can never go back. Only the
   * streams of {@linkplain org.exacta.likelihood.CorrelatedEstimator correlated moves} take any
   * notice.
   */
  default void enterBlock(int block) {}

  /** Tells whether this stream takes notice of {@link #enterBlock}. */
  default boolean hasBlocks() {
    return false;
  }

  /**
   * Marks the present place, so that an estimate's particles can be drawn again instead of stored.
   * The default, for streams that cannot go back, fails when it is opened.
   */
  default Bookmark bookmark() {
    return () -> {
      throw new UnsupportedOperationException(
          "This Randomness cannot be read twice; use Randomness.seeded, or override bookmark().");
    };
  }

  /** Draws uniformly from (0, 1); neither end occurs. */
  default double nextOpenUniform() {
    return ((nextLong() >>> 11) | 1) * 0x1p-53;
  }

  /**
   * Draws an index below {@code count} with probability proportional to its weight. An index of
   * weight zero is never drawn.
   *
   * @param weights non-negative, with a positive finite sum over the first {@code count}
   */
  default int choose(double[] weights, int count) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      if (weights[i] < 0) {
        throw new IllegalArgumentException(
            "Weight " + i + " is " + weights[i] + "; weights cannot be negative.");
      }
      total += weights[i];
    }
    if (!(total > 0 && total < POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "The weights sum to " + total + "; the sum must be positive and finite.");
    }
    double remaining = nextDouble() * total;
    int chosen = -1;
    for (int i = 0; i < count && remaining >= 0; i++) {
      if (weights[i] > 0) {
        chosen = i;
        remaining -= weights[i];
      }
    }
    return chosen;
  }
}
