package org.exacta.sampling.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Finds where a sample of positions may lack mass. Cost: a sort for each flank. */
final class Flanks {
  // A flank runs from the mean of the outer 30% of the draws through that of the outer 5%, so that
  // it follows a bend. In a normal sample those lie so many sds out.
  private static final double INNER_SHARE = 0.3;
  private static final double INNER_SDS = 1.16;
  private static final double OUTER_SHARE = 0.05;
  private static final double OUTER_SDS = 2.06;

  /**
   * The outer mean rests on some 20 effective draws, so a bend of less than this many sds is
   * chance.
   */
  private static final double CHANCE_BEND = 0.4;

  /**
   * A line, along which distance is counted in sds of a normal sample.
   *
   * @param across the linear function that measures how far along the line any position is
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Ray(double[] across, double[] origin, double[] step) {
    double[] at(double sds) {
      return MathArrays.ebeAdd(origin, MathArrays.scale(sds, step));
    }
  }

  final double[] centre;
  final double[] sds;
  private final List<double[]> positions;

  Flanks(List<double[]> positions) {
    this.positions = positions;
    centre = mean(positions);
    sds = new double[centre.length];
    Arrays.setAll(
        sds,
        i ->
            Math.sqrt(
                positions.stream()
                    .mapToDouble(x -> Math.pow(x[i] - centre[i], 2))
                    .average()
                    .orElseThrow()));
  }

  /**
   * Returns the flank on which a linear function is high. The coordinates follow along as they do
   * in the draws.
   */
  Ray towards(double[] across) {
    List<double[]> sorted = sorted(across);
    double[] inner = mean(sorted.subList((int) ((1 - INNER_SHARE) * sorted.size()), sorted.size()));
    double[] outer = mean(sorted.subList((int) ((1 - OUTER_SHARE) * sorted.size()), sorted.size()));
    double[] straight = MathArrays.ebeSubtract(inner, centre);
    double[] step = MathArrays.ebeSubtract(outer, inner);
    double length = dot(across, straight) > 0 ? dot(across, step) / dot(across, straight) : 0;
    for (int i = 0; i < step.length; i++) {
      double bend = step[i] - length * straight[i];
      step[i] =
          (length * straight[i]
                  + Math.signum(bend) * Math.max(0, Math.abs(bend) - CHANCE_BEND * sds[i]))
              / (OUTER_SDS - INNER_SDS);
    }
    return new Ray(across, MathArrays.ebeSubtract(inner, MathArrays.scale(INNER_SDS, step)), step);
  }

  /** Returns the line from the centre that reaches a position at 1. */
  Ray through(double[] position) {
    double[] step = MathArrays.ebeSubtract(position, centre);
    double[] across = new double[step.length];
    Arrays.setAll(across, i -> sds[i] > 0 ? step[i] / (sds[i] * sds[i]) : step[i]);
    return new Ray(across, centre, step);
  }

  /** Returns the function that picks out one coordinate, with a sign. */
  double[] coordinate(int index, double sign) {
    double[] across = new double[centre.length];
    across[index] = sign;
    return across;
  }

  /** Returns the widest gap among the central nine tenths; gaps in the tails are wide anyway. */
  double[] widestGap(int coordinate) {
    List<double[]> sorted = sorted(coordinate(coordinate, 1));
    int margin = sorted.size() / 20;
    ToDoubleFunction<Integer> width =
        i -> sorted.get(i)[coordinate] - sorted.get(i - 1)[coordinate];
    int above =
        IntStream.range(margin, sorted.size() - margin)
            .boxed()
            .max(Comparator.comparingDouble(width))
            .orElseThrow();
    double[] gap = mean(sorted.subList(above - margin, above + margin));
    gap[coordinate] = (sorted.get(above)[coordinate] + sorted.get(above - 1)[coordinate]) / 2;
    return gap;
  }

  private List<double[]> sorted(double[] across) {
    double[] values = positions.stream().mapToDouble(position -> dot(across, position)).toArray();
    // A sort of plain numbers and a search for each is far quicker than a sort by a comparator.
    double[] ordered = values.clone();
    Arrays.sort(ordered);
    double[][] sorted = new double[values.length][];
    int[] ties = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      int first = firstPlace(ordered, values[i]);
      sorted[first + ties[first]++] = positions.get(i);
    }
    return Arrays.asList(sorted);
  }

  private static int firstPlace(double[] ordered, double value) {
    int low = 0;
    for (int high = ordered.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (Double.compare(ordered[middle], value) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double[] mean(List<double[]> points) {
    double[] mean = new double[points.get(0).length];
    for (double[] point : points) {
      for (int j = 0; j < mean.length; j++) {
        mean[j] += point[j] / points.size();
      }
    }
    return mean;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
