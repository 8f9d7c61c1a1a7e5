package org.exacta.internal.math;

import java.util.List;

/** Arithmetic on whole arrays. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** Four sums run side by side, since each addition must wait for the one before it. */
  public static double dot(double[] a, double[] b, int count) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < count - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < count; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  /** Adds a multiple of the terms to the sums. */
  public static void add(double[] sums, double factor, double[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * terms[i];
    }
  }

  /** Returns a new array that holds an origin plus a multiple of a direction. */
  public static double[] moved(double[] origin, double factor, double[] direction) {
    double[] point = origin.clone();
    add(point, factor, direction);
    return point;
  }

  public static double[] mean(List<double[]> points) {
    double[] mean = new double[points.get(0).length];
    points.forEach(point -> add(mean, 1.0 / points.size(), point));
    return mean;
  }

  /** Returns each point less the mean of all. */
  public static List<double[]> centred(List<double[]> points) {
    double[] mean = mean(points);
    return points.stream().map(point -> moved(point, -1, mean)).toList();
  }

  /** Returns each coordinate's mean square. */
  public static double[] meanSquares(List<double[]> points) {
    double[] squares = new double[points.get(0).length];
    for (double[] point : points) {
      for (int i = 0; i < squares.length; i++) {
        squares[i] += point[i] * point[i] / points.size();
      }
    }
    return squares;
  }

  /** Inverts a small lower triangular matrix, whose row i has i + 1 elements. */
  public static double[][] lowerInverse(double[][] rows) {
    double[][] inverse = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      inverse[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double rest = i == j ? 1 : 0;
        for (int k = j; k < i; k++) {
          rest -= rows[i][k] * inverse[k][j];
        }
        inverse[i][j] = rest / rows[i][i];
      }
    }
    return inverse;
  }
}
