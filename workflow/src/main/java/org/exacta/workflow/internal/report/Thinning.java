package org.exacta.workflow.internal.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes evenly spaced draws, so that a plot's size does not grow with the run. */
final class Thinning {
  private Thinning() {}

  /** Returns about so many draws in all. */
  static double[][] of(double[][] chains, int total) {
    int[] places = places(chains[0].length, Math.max(1, total / chains.length));
    return Stream.of(chains).map(chain -> at(chain, places)).toArray(double[][]::new);
  }

  /** Returns at most so many places below a length, with both ends among them. */
  static int[] places(int length, int most) {
    int count = Math.min(length, most);
    return IntStream.range(0, count)
        .map(i -> (int) ((long) i * (length - 1) / Math.max(1, count - 1)))
        .toArray();
  }

  static double[] at(double[] chain, int[] places) {
    return Arrays.stream(places).mapToDouble(place -> chain[place]).toArray();
  }
}
