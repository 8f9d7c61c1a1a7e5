package org.exacta.estimators.filter;

import java.util.Arrays;

/**
 * Orders particles by their values, in O(N) time for a cloud with light tails: a counting sort into
 * equal buckets, then an insertion sort. A library's sort would give no indices. An instance serves
 * one thread.
 */
final class Sorter {
  /** Past this many in a bucket, insertion would be slow. */
  private static final int CROWD = 48;

  private final int[] order;
  private final int[] buckets;
  private final int[] starts;
  private final double[] sorted;

  Sorter(int count) {
    order = new int[count];
    buckets = new int[count];
    starts = new int[2 * count + 2];
    sorted = new double[count];
  }

  /**
   * Returns the indices from the least value to the greatest, in an array that the next call
   * overwrites.
   */
  int[] order(double[] values) {
    double least = values[0];
    double greatest = values[0];
    for (double value : values) {
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }
    int top = 2 * values.length - 1;
    double scale = top / (greatest - least);
    Arrays.fill(starts, 0);
    int fullest = 0;
    for (int i = 0; i < values.length; i++) {
      buckets[i] = Math.min(top, (int) ((values[i] - least) * scale));
      fullest = Math.max(fullest, ++starts[buckets[i] + 1]);
    }
    if (fullest > CROWD) {
      return byComparison(values);
    }
    for (int bucket = 1; bucket <= top; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    for (int i = 0; i < values.length; i++) {
      int place = starts[buckets[i]]++;
      order[place] = i;
      sorted[place] = values[i];
    }
    insert();
    return order;
  }

  private void insert() {
    for (int i = 1; i < order.length; i++) {
      double value = sorted[i];
      int index = order[i];
      int place = i;
      for (; place > 0 && sorted[place - 1] > value; place--) {
        sorted[place] = sorted[place - 1];
        order[place] = order[place - 1];
      }
      sorted[place] = value;
      order[place] = index;
    }
  }

  /**
   * The search finds one place for all equal values, and they queue up from the start of their run.
   */
  private int[] byComparison(double[] values) {
    System.arraycopy(values, 0, sorted, 0, values.length);
    Arrays.sort(sorted);
    for (int i = 0; i < values.length; i++) {
      buckets[i] = i > 0 && Double.compare(sorted[i], sorted[i - 1]) == 0 ? buckets[i - 1] : i;
      starts[i] = i;
    }
    for (int i = 0; i < values.length; i++) {
      order[starts[buckets[Arrays.binarySearch(sorted, values[i])]]++] = i;
    }
    return order;
  }
}
