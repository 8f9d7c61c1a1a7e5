package org.exacta.diagnostics;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Autocovariance} of whether each draw is at most a limit. The answers are bits, so a
 * lag takes one step for every 64 draws. That beats the FFT up to lags of several thousand.
 */
final class IndicatorAutocovariance {
  private static final int DIRECT_LAGS = 8192;

  /** Each chain's share of draws that are at most the limit. */
  final double[] means;

  private final long[][] bits;
  private final int[] counts;
  private final int length;
  private final Supplier<Autocovariance> transformed;
  private @Nullable Autocovariance longLags;

  IndicatorAutocovariance(double[][] chains, double limit) {
    length = chains[0].length;
    bits = Arrays.stream(chains).map(chain -> pack(chain, limit)).toArray(long[][]::new);
    counts = Arrays.stream(bits).mapToInt(chain -> count(chain, 0, length)).toArray();
    means = Arrays.stream(counts).mapToDouble(count -> (double) count / length).toArray();
    transformed =
        () -> new Autocovariance(Chains.map(chains, value -> value <= limit ? 1 : 0), means);
  }

  /** The last word is spare, so that a shifted word can always borrow from the next. */
  private static long[] pack(double[] chain, double limit) {
    long[] words = new long[chain.length / 64 + 2];
    for (int i = 0; i < chain.length; i++) {
      words[i >> 6] |= (chain[i] <= limit ? 1L : 0) << i;
    }
    return words;
  }

  private static int count(long[] words, int from, int to) {
    int count =
        Long.bitCount(words[to >> 6] & ((1L << to) - 1))
            - Long.bitCount(words[from >> 6] & ((1L << from) - 1));
    for (int i = from >> 6; i < to >> 6; i++) {
      count += Long.bitCount(words[i]);
    }
    return count;
  }

  private static int countPairs(long[] words, int lag) {
    int count = 0;
    for (int i = 0, later = lag >> 6; later < words.length - 1; i++, later++) {
      count += Long.bitCount(words[i] & ((words[later] >>> lag) | (words[later + 1] << 1 << ~lag)));
    }
    return count;
  }

  /** Tells whether all draws are on one side of the limit. */
  boolean constant() {
    return Arrays.stream(counts).allMatch(count -> count == 0)
        || Arrays.stream(counts).allMatch(count -> count == length);
  }

  double at(int lag) {
    if (lag >= DIRECT_LAGS) {
      longLags = longLags == null ? transformed.get() : longLags;
      return longLags.at(lag);
    }
    double sum = 0;
    for (int c = 0; c < bits.length; c++) {
      double earlierAndLater =
          2.0 * counts[c] - count(bits[c], 0, lag) - count(bits[c], length - lag, length);
      sum +=
          countPairs(bits[c], lag)
              - means[c] * earlierAndLater
              + (length - lag) * means[c] * means[c];
    }
    return sum / length / bits.length;
  }
}
