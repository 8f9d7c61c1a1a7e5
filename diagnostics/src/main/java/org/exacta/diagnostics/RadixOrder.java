package org.exacta.diagnostics;

import java.util.Arrays;
import java.util.Comparator;

/**
 * Finds the order of values in O(n) time. It sorts their distances from a middling one, rounded to
 * floats, by radix, and then settles the few that rounding made equal. The JDK's sort gives no
 * indices and takes several times as long.
 */
final class RadixOrder {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** Runs up to this length are sorted by insertion. */
  private static final int FEW = 16;

  private RadixOrder() {}

  /**
   * Returns the indices from that of the least value up. Where a value is NaN, the order means
   * nothing.
   */
  static int[] of(double[] values) {
    double middle = Double.isFinite(values[values.length / 2]) ? values[values.length / 2] : 0;
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      int bits = Float.floatToRawIntBits((float) (values[i] - middle) + 0f);
      keys[i] = ((long) (bits ^ ((bits >> 31) | Integer.MIN_VALUE)) << 32) | i;
    }
    long[] spare = new long[keys.length];
    distribute(keys, spare, 32);
    distribute(spare, keys, 32 + DIGIT_BITS);
    distribute(keys, spare, 32 + 2 * DIGIT_BITS);
    int[] order = new int[values.length];
    boolean rising = true;
    for (int first = 0, i = 0; i < order.length; i++) {
      order[i] = (int) spare[i];
      rising &= i == first || values[order[i - 1]] <= values[order[i]];
      if (i + 1 == order.length || spare[i + 1] >>> 32 != spare[i] >>> 32) {
        if (!rising) {
          settle(values, order, first, i + 1);
        }
        first = i + 1;
        rising = true;
      }
    }
    return order;
  }

  private static void distribute(long[] from, long[] to, int shift) {
    int[] starts = new int[DIGITS + 1];
    for (long key : from) {
      starts[((int) (key >>> shift) & (DIGITS - 1)) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (long key : from) {
      to[starts[(int) (key >>> shift) & (DIGITS - 1)]++] = key;
    }
  }

  private static void settle(double[] values, int[] order, int from, int to) {
    if (to - from <= FEW) {
      for (int i = from + 1; i < to; i++) {
        int index = order[i];
        int place = i;
        for (; place > from && values[order[place - 1]] > values[index]; place--) {
          order[place] = order[place - 1];
        }
        order[place] = index;
      }
      return;
    }
    Integer[] run = new Integer[to - from];
    Arrays.setAll(run, i -> order[from + i]);
    Arrays.sort(run, Comparator.comparingDouble(i -> values[i]));
    for (int i = from; i < to; i++) {
      order[i] = run[i - from];
    }
  }
}
