package org.exacta.diagnostics;

import java.util.List;

/**
 * The distribution of many whole numbers. Values up to 2,047 and the largest are exact, and the
 * others good to one part in 1,000. With no numbers, the mean is NaN and the rest are 0.
 *
 * @param steps the share of the numbers that reach each of some rising values, the largest included
 */
public record Spread(
    long count, double mean, long median, long q90, long q99, long largest, List<Step> steps) {

  /** The share of the numbers that are at least a value. */
  public record Step(long value, double share) {}

  /** Copies the list. */
  public Spread {
    steps = List.copyOf(steps);
  }
}
