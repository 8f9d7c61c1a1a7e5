package org.exacta.diagnostics;

import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;

/**
 * The distribution of many whole numbers. Values up to 2,047 and the largest are exact, and the
 * others good to one part in 1,000. With no numbers, the mean is NaN and the rest are 0.
 *
 * @param steps the share of the numbers that reach each of some rising values, the largest included
 */
public record Spread(
    long count, double mean, long median, long q90, long q99, long largest, List<Step> steps) {
  private static final double GROWTH = 1.15;

  /** The share of the numbers that are at least a value. */
  public record Step(long value, double share) {}

  /** Copies the list. */
  public Spread {
    steps = List.copyOf(steps);
  }

  static Histogram histogram() {
    return new Histogram(3);
  }

  static Spread of(Histogram values, long largest) {
    long count = values.getTotalCount();
    List<Step> steps = new ArrayList<>();
    long value = values.getMinValue();
    for (; value < largest; value = (long) (value * GROWTH) + 1) {
      steps.add(new Step(value, (double) values.getCountBetweenValues(value, largest) / count));
    }
    if (count > 0) {
      steps.add(new Step(largest, (double) values.getCountAtValue(largest) / count));
    }
    return new Spread(
        count,
        count == 0 ? Double.NaN : values.getMean(),
        Math.min(largest, values.getValueAtPercentile(50)),
        Math.min(largest, values.getValueAtPercentile(90)),
        Math.min(largest, values.getValueAtPercentile(99)),
        largest,
        steps);
  }
}
