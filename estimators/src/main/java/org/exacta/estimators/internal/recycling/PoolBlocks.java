package org.exacta.estimators.internal.recycling;

import org.exacta.distribution.ScalarLaw;
import org.exacta.random.Randomness;

/**
 * Cuts a pool's particles into the blocks of a correlated stream. The units' picks use the last
 * block too: changing any particle changes them all, so blocks of their own would gain nothing.
 */
final class PoolBlocks {
  private static final int MOST = 256;

  /** Draws are counted so many at a time, to stay in the cache, unless each call is dear. */
  private static final int BATCH = 512;

  private static final int BULK_BATCH = 1 << 16;

  private PoolBlocks() {}

  static int batchSize(ScalarLaw law) {
    return law instanceof Bulk ? BULK_BATCH : BATCH;
  }

  static int count(int particles) {
    return (particles - 1) / size(particles) + 1;
  }

  /** Enters the block of one of so many particles. */
  static void enter(Randomness random, int particle, int particles) {
    random.enterBlock(particle / size(particles));
  }

  /** Draws {@code length} of the particles, from number {@code first} on, to start an array. */
  static void sample(
      ScalarLaw law, Randomness random, double[] values, int first, int length, int particles) {
    int size = random.hasBlocks() ? size(particles) : particles;
    for (int done = 0; done < length; ) {
      int part = Math.min(length - done, size - (first + done) % size);
      enter(random, first + done, particles);
      law.sample(random, values, done, part);
      done += part;
    }
  }

  private static int size(int particles) {
    return (particles - 1) / MOST + 1;
  }
}
