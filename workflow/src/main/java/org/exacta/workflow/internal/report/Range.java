package org.exacta.workflow.internal.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stretch of an axis. It is finite and not empty. */
public record Range(double from, double to) {
  private static final int SAMPLE = 8000;

  /** Returns the range of the finite values, widened if they are all one. */
  static Range of(DoubleStream values) {
    DoubleSummaryStatistics finite =
        values.filter(value -> Math.abs(value) < 1e300).summaryStatistics();
    if (finite.getCount() == 0) {
      return new Range(0, 1);
    }
    double least = Math.max(1e-300, 1e-14 * Math.abs(finite.getMin()));
    if (finite.getMax() - finite.getMin() > least) {
      return new Range(finite.getMin(), finite.getMax());
    }
    double half = finite.getMin() == 0 ? 1 : Math.max(1e-300, Math.abs(finite.getMin()) / 10);
    return new Range(finite.getMin() - half, finite.getMin() + half);
  }

  /** Returns a range without far outliers, which holds the central 96% and each chain's median. */
  public static Range ofBulk(double[][] chains) {
    double[][] thinned = Thinning.of(chains, SAMPLE);
    double[] sorted = sorted(thinned);
    if (sorted.length == 0) {
      return new Range(0, 1);
    }
    double reach = 3 * (quantile(sorted, 0.9) - quantile(sorted, 0.1));
    double lower = quantile(sorted, 0.0005);
    double upper = quantile(sorted, 0.9995);
    return of(
        DoubleStream.concat(
            reach > 0
                ? DoubleStream.of(
                    quantile(sorted, 0.02),
                    quantile(sorted, 0.98),
                    Math.max(lower, quantile(sorted, 0.1) - reach),
                    Math.min(upper, quantile(sorted, 0.9) + reach))
                : DoubleStream.of(lower, upper),
            Stream.of(thinned)
                .map(Range::sorted)
                .filter(chain -> chain.length > 0)
                .mapToDouble(chain -> quantile(chain, 0.5))));
  }

  /** Returns the finite draws in order. */
  static double[] sorted(double[]... chains) {
    double[] all =
        Stream.of(chains).flatMapToDouble(Arrays::stream).filter(Double::isFinite).toArray();
    Arrays.sort(all);
    return all;
  }

  static double quantile(double[] sorted, double probability) {
    return sorted[(int) Math.round(probability * (sorted.length - 1))];
  }

  double length() {
    return to - from;
  }

  Range padded() {
    return new Range(from - 0.04 * length(), to + 0.04 * length());
  }

  /** Returns the centres of so many equal cells. */
  public double[] midpoints(int cells) {
    return IntStream.range(0, cells)
        .mapToDouble(cell -> from + (cell + 0.5) / cells * length())
        .toArray();
  }

  /** Returns the share of all the values that falls in each of so many equal cells. */
  double[] shares(int cells, double[]... chains) {
    double[] shares = new double[cells];
    double each = 1.0 / Stream.of(chains).mapToLong(chain -> chain.length).sum();
    double scale = cells / length();
    for (double[] chain : chains) {
      for (double value : chain) {
        if (value >= from && value <= to) {
          shares[Math.min(cells - 1, (int) ((value - from) * scale))] += each;
        }
      }
    }
    return shares;
  }
}
