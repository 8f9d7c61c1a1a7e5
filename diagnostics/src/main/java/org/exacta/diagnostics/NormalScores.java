package org.exacta.diagnostics;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicLongArray;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.jspecify.annotations.Nullable;

/**
 * The normal scores Φ⁻¹((rank - 3/8) / (count + 1/4)) of so many draws. They are the same for every
 * variable and symmetric about the middle rank, so each is worked out once. Threads may race to
 * store one, but they store the same bits.
 */
final class NormalScores {
  private static volatile SoftReference<@Nullable NormalScores> latest = new SoftReference<>(null);

  private final int count;

  /**
   * By twice the rank, up to the middle. Zero is a score that is not known yet, or the middle one.
   */
  private final AtomicLongArray lowerHalf;

  private NormalScores(int count) {
    this.count = count;
    lowerHalf = new AtomicLongArray(count + 2);
  }

  static NormalScores of(int count) {
    NormalScores known = latest.get();
    if (known == null || known.count != count) {
      known = new NormalScores(count);
      latest = new SoftReference<>(known);
    }
    return known;
  }

  /** Ties have their average rank, so twice a rank is a whole number. */
  double at(long twiceRank) {
    int lower = (int) Math.min(twiceRank, 2L * count + 2 - twiceRank);
    double score = Double.longBitsToDouble(lowerHalf.getOpaque(lower));
    if (score == 0) {
      score = -Math.sqrt(2) * InverseErfc.value((lower - 0.75) / (count + 0.25));
      lowerHalf.setOpaque(lower, Double.doubleToRawLongBits(score));
    }
    return lower == twiceRank ? score : -score;
  }
}
