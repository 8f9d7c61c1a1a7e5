package org.exacta.diagnostics;

import java.util.Arrays;

/** One variable's sorted draws, which give its quantiles and each draw's normal score. */
final class Ranks {
  private final int chainCount;
  private final double[] sorted;

  /** The place of each sorted draw, counting through one chain after another. */
  private final int[] order;

  private final boolean hasNaN;

  Ranks(double[][] chains) {
    double[] all = Chains.flatten(chains);
    chainCount = chains.length;
    order = RadixOrder.of(all);
    sorted = new double[all.length];
    for (int i = 0; i < all.length; i++) {
      sorted[i] = all[order[i]];
    }
    hasNaN = anyNaN(sorted);
  }

  private Ranks(int chainCount, double[] sorted, int[] order) {
    this.chainCount = chainCount;
    this.sorted = sorted;
    this.order = order;
    hasNaN = anyNaN(sorted);
  }

  private static boolean anyNaN(double[] values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the ranks of the draws' distances from a centre. They need no sort, only a merge of the
   * two sides.
   */
  Ranks folded(double centre) {
    double[] distances = new double[sorted.length];
    int[] places = new int[sorted.length];
    int above = 0;
    while (above < sorted.length && sorted[above] < centre) {
      above++;
    }
    for (int i = 0, below = above - 1; i < sorted.length; i++) {
      boolean down =
          below >= 0 && (above == sorted.length || centre - sorted[below] < sorted[above] - centre);
      int next = down ? below-- : above++;
      distances[i] = Math.abs(sorted[next] - centre);
      places[i] = order[next];
    }
    return new Ranks(chainCount, distances, places);
  }

  /** Returns the quantile of type 7 in Hyndman and Fan (1996), or NaN if a draw is NaN. */
  double quantile(double probability) {
    if (hasNaN) {
      return Double.NaN;
    }
    double index = 1 + (sorted.length - 1) * probability;
    double below = sorted[(int) Math.floor(index) - 1];
    double above = sorted[(int) Math.ceil(index) - 1];
    double weight = index - Math.floor(index);
    return below == above ? below : (1 - weight) * below + weight * above;
  }

  /** Returns the draw of a rank, counted from 1 and held within the draws. */
  double ofRank(double rank) {
    return hasNaN ? Double.NaN : sorted[(int) Math.max(1, Math.min(sorted.length, rank)) - 1];
  }

  /** Replaces each draw by Φ⁻¹((rank - 3/8) / (count + 1/4)). Ties share their average rank. */
  double[][] normalScores() {
    int length = sorted.length / chainCount;
    double[][] scores = new double[chainCount][length];
    if (hasNaN) {
      return Chains.map(scores, value -> Double.NaN);
    }
    double[] all = new double[sorted.length];
    double[] inOrder = scoresInOrder();
    for (int i = 0; i < all.length; i++) {
      all[order[i]] = inOrder[i];
    }
    for (int chain = 0; chain < chainCount; chain++) {
      System.arraycopy(all, chain * length, scores[chain], 0, length);
    }
    return scores;
  }

  private double[] scoresInOrder() {
    NormalScores table = NormalScores.of(sorted.length);
    double[] scores = new double[sorted.length];
    for (int first = 0, end = 0; first < sorted.length; first = end) {
      while (end < sorted.length && sorted[end] == sorted[first]) {
        end++;
      }
      double score = table.at(first + 1L + end);
      for (int i = first; i < end; i++) {
        scores[i] = score;
      }
    }
    return scores;
  }

  /**
   * Returns the R-hat of the normal scores. It needs only each chain's moments, so the scores are
   * not put back in their places.
   */
  double rhat() {
    if (hasNaN || sorted[0] == sorted[sorted.length - 1]) {
      return Double.NaN;
    }
    int length = sorted.length / chainCount;
    double[] scores = scoresInOrder();
    // Deviations are from a score of the chain's own, so that a chain that never moves has no
    // variance at all.
    double[] origins = new double[chainCount];
    double[] sums = new double[chainCount];
    double[] squares = new double[chainCount];
    Arrays.fill(origins, Double.NaN);
    for (int i = 0; i < scores.length; i++) {
      int chain = order[i] / length;
      if (Double.isNaN(origins[chain])) {
        origins[chain] = scores[i];
      }
      double deviation = scores[i] - origins[chain];
      sums[chain] += deviation;
      squares[chain] += deviation * deviation;
    }
    Arrays.setAll(
        squares, chain -> (squares[chain] - sums[chain] * sums[chain] / length) / (length - 1));
    Arrays.setAll(sums, chain -> origins[chain] + sums[chain] / length);
    return Mixing.rhat(sums, squares, length);
  }
}
