package org.exacta.random;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Randomness from xoroshiro128++, which is cheap enough to create once per iteration. */
final class SeededRandomness implements Randomness {
  private final Generator generator;
  private final ZigguratSampler.NormalizedGaussian gaussian;

  SeededRandomness(long low, long high) {
    generator = new Generator(low, high);
    gaussian = ZigguratSampler.NormalizedGaussian.of(generator);
  }

  @Override
  public long nextLong() {
    return generator.nextLong();
  }

  @Override
  public double nextGaussian() {
    return gaussian.sample();
  }

  @Override
  public void nextGaussians(double[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      values[i] = gaussian.sample();
    }
  }

  @Override
  public Bookmark bookmark() {
    return generator.place();
  }

  private record Place(long low, long high) implements Bookmark {
    @Override
    public Randomness open() {
      return new SeededRandomness(low, high);
    }
  }

  /** Only whole longs are drawn, so these two words are all of the state. */
  private static final class Generator extends XoRoShiRo128PlusPlus {
    Generator(long low, long high) {
      super(low, high);
    }

    Place place() {
      return new Place(state0, state1);
    }
  }
}
