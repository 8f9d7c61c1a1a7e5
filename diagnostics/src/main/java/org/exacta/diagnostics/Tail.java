package org.exacta.diagnostics;

import java.util.Arrays;

/**
 * Estimates in order, and whether their upper tail is light enough for their mean to be bounded.
 */
final class Tail {
  private static final double LEAST_ESS = 100;
  private static final double HEAVY_SHAPE = 0.5;

  /** Up to this multiple of the mean, a tail's shape says nothing: lattices have odd, tiny ones. */
  private static final double HARMLESS_LARGEST = 2;

  final double logLargest;

  /** Over the largest. */
  final double[] sorted;

  final boolean light;

  Tail(Replicates replicates) {
    double[] logs = replicates.logEstimates();
    Arrays.sort(logs);
    logLargest = logs[logs.length - 1];
    sorted = Replicates.of(logs).over(logLargest);
    double sum = Arrays.stream(sorted).sum();
    light =
        sum * sum / Arrays.stream(sorted).map(value -> value * value).sum() >= LEAST_ESS
            && (sorted.length <= HARMLESS_LARGEST * sum || !(ParetoTail.shape(logs) > HEAVY_SHAPE));
  }
}
