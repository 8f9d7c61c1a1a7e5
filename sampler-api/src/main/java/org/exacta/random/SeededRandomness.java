package org.exacta.random;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Randomness from xoroshiro128++, which is cheap enough to create once per iteration. */
final class SeededRandomness implements Randomness {
  private final XoRoShiRo128PlusPlus generator;
  private final ZigguratSampler.NormalizedGaussian gaussian;

  SeededRandomness(long low, long high) {
    generator = new XoRoShiRo128PlusPlus(low, high);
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
}
