package org.exacta.simulator;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * One Poisson law as an alias table (Walker 1977), from which a draw takes 64 random bits and no
 * branch. The columns are filled in whole numbers, so that no probability is lost to rounding
 * there.
 */
final class PoissonTable {
  private static final int INDEX_BITS = 10;
  private static final int COIN_BITS = 52;
  private static final long FULL = 1L << COIN_BITS;

  /** Counts this much less likely than the mode would round to no share of the table. */
  private static final double NEGLIGIBLE = 0x1p-64;

  /** Each column's own share of FULL, above the index of the count that fills the rest of it. */
  private final long[] columns;

  private final int lowest;

  /** Takes a mean of up to 2,048, beyond which the likely counts outnumber the columns. */
  PoissonTable(double mean) {
    int mode = (int) mean;
    int centre = 1 << INDEX_BITS;
    double[] weights = new double[2 * centre];
    weights[centre] = 1;
    int from = centre;
    for (int k = mode; k > 0 && weights[from] > NEGLIGIBLE; k--, from--) {
      weights[from - 1] = weights[from] * k / mean;
    }
    int to = centre + 1;
    for (int k = mode + 1; weights[to - 1] > NEGLIGIBLE; k++, to++) {
      weights[to] = weights[to - 1] * mean / k;
    }
    lowest = mode - (centre - from);
    int size = 2 * Integer.highestOneBit(to - from - 1);
    columns = fill(shares(Arrays.copyOfRange(weights, from, from + size), mode - lowest));
  }

  int draw(long bits) {
    int own = (int) bits & (columns.length - 1);
    long column = columns[own];
    int other = (int) column & ((1 << INDEX_BITS) - 1);
    int keep = (int) (((bits >>> (64 - COIN_BITS)) - (column >>> INDEX_BITS)) >> 63);
    return lowest + (other ^ ((other ^ own) & keep));
  }

  /** Rounds the weights to shares that fill the table. The mode takes up the rounding. */
  private static long[] shares(double[] weights, int mode) {
    long whole = FULL * weights.length;
    double scale = whole / Arrays.stream(weights).sum();
    long[] shares =
        Arrays.stream(weights).mapToLong(weight -> Math.round(weight * scale)).toArray();
    shares[mode] += whole - Arrays.stream(shares).sum();
    return shares;
  }

  /** Tops up each short column from one that overflows. */
  private static long[] fill(long[] shares) {
    long[] columns = new long[shares.length];
    Deque<Integer> under = new ArrayDeque<>();
    Deque<Integer> over = new ArrayDeque<>();
    for (int i = 0; i < shares.length; i++) {
      columns[i] = FULL << INDEX_BITS;
      (shares[i] < FULL ? under : over).push(i);
    }
    while (!under.isEmpty()) {
      int taker = under.pop();
      int giver = over.pop();
      columns[taker] = (shares[taker] << INDEX_BITS) | giver;
      shares[giver] -= FULL - shares[taker];
      (shares[giver] < FULL ? under : over).push(giver);
    }
    return columns;
  }
}
