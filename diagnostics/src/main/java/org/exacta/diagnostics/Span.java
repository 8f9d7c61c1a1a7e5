package org.exacta.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The space that some centred columns span, grown one column at a time. It is a Cholesky
 * factorisation of their correlations that can refuse a column and say which others make it up; a
 * library's would only fail.
 */
final class Span {
  /** A share of variance this small is what writing six digits to a file leaves unexplained. */
  private static final double UNEXPLAINED = 1e-8;

  private static final double NEGLIGIBLE_COEFFICIENT = 1e-3;

  private final List<double[]> columns = new ArrayList<>();
  private final List<double[]> factor = new ArrayList<>();
  private double logDeterminant;

  /**
   * Adds a column of finite values.
   *
   * @return nothing if it was added; otherwise the places of the columns that it is made of
   */
  Optional<List<Integer>> add(double[] values) {
    double mean = Chains.mean(values);
    double variance = Chains.variance(values);
    if (!(variance > 0)) {
      return Optional.of(List.of());
    }
    double norm = Math.sqrt(variance * (values.length - 1));
    double[] unit = new double[values.length];
    Arrays.setAll(unit, i -> (values[i] - mean) / norm);
    int size = columns.size();
    double[] row = new double[size + 1];
    double left = 1;
    for (int j = 0; j < size; j++) {
      row[j] =
          (dot(unit, columns.get(j), unit.length) - dot(row, factor.get(j), j)) / factor.get(j)[j];
      left -= row[j] * row[j];
    }
    if (left < UNEXPLAINED) {
      return Optional.of(parts(row));
    }
    row[size] = Math.sqrt(left);
    columns.add(unit);
    factor.add(row);
    logDeterminant += Math.log(left) + Math.log(variance);
    return Optional.empty();
  }

  /** Returns the log determinant of the sample covariance of the columns that were added. */
  double logDeterminant() {
    return logDeterminant;
  }

  /** Solves for the regression coefficients, by back substitution. */
  private List<Integer> parts(double[] row) {
    for (int j = columns.size() - 1; j >= 0; j--) {
      for (int k = j + 1; k < columns.size(); k++) {
        row[j] -= factor.get(k)[j] * row[k];
      }
      row[j] /= factor.get(j)[j];
    }
    return IntStream.range(0, columns.size())
        .filter(j -> Math.abs(row[j]) > NEGLIGIBLE_COEFFICIENT)
        .boxed()
        .toList();
  }

  private static double dot(double[] first, double[] second, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
