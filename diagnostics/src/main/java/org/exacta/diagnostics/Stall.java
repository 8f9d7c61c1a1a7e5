package org.exacta.diagnostics;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Consecutive draws in which a variable keeps one value.
 *
 * @param chain counted from 0
 * @param first the first of the draws, counted from 0
 */
public record Stall(int chain, int first, int length) {
  /** Returns the longest stalls of draws given as {@code [chain][draw]}, the longest first. */
  public static List<Stall> longest(double[][] chains, int count) {
    PriorityQueue<Stall> longest = new PriorityQueue<>(Comparator.comparingInt(Stall::length));
    for (int chain = 0; chain < chains.length && count > 0; chain++) {
      double[] draws = chains[chain];
      for (int first = 0; ; ) {
        first = next(draws, first, longest.size() < count ? 1 : longest.element().length());
        if (first < 0) {
          break;
        }
        int end = first + 1;
        while (end < draws.length && draws[end] == draws[first]) {
          end++;
        }
        longest.add(new Stall(chain, first, end - first));
        if (longest.size() > count) {
          longest.remove();
        }
        first = end;
      }
    }
    Comparator<Stall> byLength = Comparator.comparingInt(stall -> -stall.length());
    return longest.stream()
        .sorted(byLength.thenComparingInt(Stall::chain).thenComparingInt(Stall::first))
        .toList();
  }

  /**
   * Returns where the next stall longer than some length starts, or -1. It looks back from where
   * such a stall would end, and so skips most draws.
   */
  private static int next(double[] draws, int from, int length) {
    for (int first = from; first + length < draws.length; ) {
      int start = first + length;
      while (start > first && draws[start - 1] == draws[start]) {
        start--;
      }
      if (start == first) {
        return first;
      }
      first = start;
    }
    return -1;
  }
}
