package org.exacta.random.internal;

import java.util.HexFormat;
import java.util.Optional;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/** Randomness from xoroshiro128++, which is cheap enough to create once per iteration. */
public class SeededRandomness implements Randomness {
  private final Generator generator;
  private final ZigguratSampler.NormalizedGaussian gaussian;
  private ZigguratSampler.@Nullable Exponential exponential;

  public SeededRandomness(long low, long high) {
    generator = new Generator(low, high);
    gaussian = ZigguratSampler.NormalizedGaussian.of(generator);
  }

  /** Moves to the start of the stream with this state, which is cheaper than opening another. */
  public final void restart(long low, long high) {
    generator.restart(low, high);
  }

  @Override
  public final long nextLong() {
    return generator.nextLong();
  }

  @Override
  public final double nextGaussian() {
    return gaussian.sample();
  }

  @Override
  public final void nextGaussians(double[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      values[i] = gaussian.sample();
    }
  }

  @Override
  public final double nextExponential() {
    if (exponential == null) {
      exponential = ZigguratSampler.Exponential.of(generator);
    }
    return exponential.sample();
  }

  @Override
  public Bookmark bookmark() {
    return generator.place();
  }

  /** Returns the bookmark that fails when it is opened, for a subclass that cannot go back. */
  protected final Bookmark noBookmark() {
    return Randomness.super.bookmark();
  }

  /** The generator's whole state. */
  public record Place(long low, long high) implements Bookmark {
    /** Reads {@link #toText}. */
    public static Optional<Place> parse(String text) {
      if (!text.matches("(?!0+$)[0-9a-f]{32}")) {
        return Optional.empty();
      }
      long low = HexFormat.fromHexDigitsToLong(text, 0, 16);
      return Optional.of(new Place(low, HexFormat.fromHexDigitsToLong(text, 16, 32)));
    }

    /** Returns 32 hexadecimal digits. */
    public String toText() {
      return HexFormat.of().toHexDigits(low) + HexFormat.of().toHexDigits(high);
    }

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

    void restart(long low, long high) {
      state0 = low;
      state1 = high;
    }

    Place place() {
      return new Place(state0, state1);
    }
  }
}
