package org.exacta.estimators.internal.filter;

import org.exacta.random.Randomness;

/**
 * Counts the numbers that are drawn from a stream. That measures a simulator's work with no clock.
 */
public final class WatchedRandomness implements Randomness {
  private final Randomness source;
  private long normals;
  private long others;

  WatchedRandomness(Randomness source) {
    this.source = source;
  }

  long count() {
    return normals + others;
  }

  boolean onlyNormals() {
    return others == 0;
  }

  public boolean unused() {
    return count() == 0;
  }

  @Override
  public long nextLong() {
    others++;
    return source.nextLong();
  }

  @Override
  public double nextGaussian() {
    normals++;
    return source.nextGaussian();
  }

  @Override
  public double nextExponential() {
    others++;
    return source.nextExponential();
  }
}
