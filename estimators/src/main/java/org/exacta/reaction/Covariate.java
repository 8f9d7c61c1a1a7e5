package org.exacta.reaction;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;

/**
 * A quantity that is known at some times. It is linear between them, and level before the first and
 * after the last.
 */
public final class Covariate {
  private final double[] times;
  private final double[] values;

  private Covariate(double[] times, double[] values) {
    this.times = times;
    this.values = values;
  }

  /** Takes times that rise, with a value for each. A NaN is left out. */
  public static Covariate of(double[] times, double[] values) {
    if (times.length != values.length) {
      throw new InputException(
          Message.of(
              "A covariate has %s times and %s values; take both from the same table.",
              times.length, values.length));
    }
    for (int row = 0; row < times.length; row++) {
      if (!Double.isFinite(times[row]) || (row > 0 && times[row] <= times[row - 1])) {
        throw new InputException(
            Message.of(
                "A covariate's time in row %s is %s; its times must be finite and rise.",
                row + 1, times[row]));
      }
    }
    int[] known =
        IntStream.range(0, times.length).filter(row -> !Double.isNaN(values[row])).toArray();
    if (known.length == 0) {
      throw new InputException("A covariate has no values; give it at least one.");
    }
    return new Covariate(
        Arrays.stream(known).mapToDouble(row -> times[row]).toArray(),
        Arrays.stream(known).mapToDouble(row -> values[row]).toArray());
  }

  /** Returns the value at a time. */
  public double at(double time) {
    int found = Arrays.binarySearch(times, time);
    int next = -found - 1;
    if (found >= 0 || next == 0 || next == times.length) {
      return values[found >= 0 ? found : Math.max(0, next - 1)];
    }
    double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
    return values[next - 1] + share * (values[next] - values[next - 1]);
  }
}
