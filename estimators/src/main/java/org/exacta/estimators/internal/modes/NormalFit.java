package org.exacta.estimators.internal.modes;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.distribution.Support;
import org.exacta.internal.math.AffineMap;
import org.exacta.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The normal approximation at a conditional mode: centre + L u for a standard normal u, where L is
 * lower triangular. There is one for each unit and estimate, so it needs no decomposition but
 * Cholesky's, and its arrays are not copied.
 */
public final class NormalFit {
  /** A Newton step is at most so many lengths of the axes that it was measured along. */
  private static final double TRUST_RADIUS = 16;

  // A climb ends with a step that moves and stretches the fit by less than this, in sds and in
  // logs.
  private static final double CLOSE = 0.7;
  private static final int MOST_CLIMBING_STEPS = 7;

  private static final double SETTLED = 0.01;
  private static final int MOST_SETTLING_STEPS = 30;

  private final double[] centre;

  /** Row i has i + 1 elements, and the last is positive. */
  private final double[][] factor;

  NormalFit(double[] centre, double[][] factor) {
    this.centre = centre;
    this.factor = factor;
  }

  static NormalFit diagonal(double[] centre, double... scales) {
    double[][] factor = triangle(centre.length);
    for (int i = 0; i < centre.length; i++) {
      factor[i][i] = scales[i];
    }
    return new NormalFit(centre, factor);
  }

  static NormalFit of(AffineMap map) {
    AffineMap lower = map.triangularIn(IntStream.range(0, map.dimension()).toArray());
    double[][] factor = triangle(map.dimension());
    for (int i = 0; i < factor.length; i++) {
      for (int j = 0; j <= i; j++) {
        factor[i][j] = lower.loading(i, j) * Math.signum(lower.loading(j, j));
      }
    }
    return new NormalFit(map.centre(), factor);
  }

  AffineMap toMap() {
    return AffineMap.lowerTriangular(centre, factor);
  }

  private static double[][] triangle(int dimension) {
    double[][] rows = new double[dimension][];
    for (int i = 0; i < dimension; i++) {
      rows[i] = new double[i + 1];
    }
    return rows;
  }

  /**
   * Returns the centre, and then the rows of L with the logs of their last elements. Any such
   * numbers are a fit.
   */
  double[] toNumbers() {
    double[] numbers = Arrays.copyOf(centre, centre.length * (centre.length + 3) / 2);
    for (int i = 0, at = centre.length; i < centre.length; i++) {
      for (int j = 0; j <= i; j++) {
        numbers[at++] = j < i ? factor[i][j] : Math.log(factor[i][i]);
      }
    }
    return numbers;
  }

  static NormalFit ofNumbers(int dimension, double[] numbers) {
    double[][] factor = triangle(dimension);
    for (int i = 0, at = dimension; i < dimension; i++) {
      for (int j = 0; j <= i; j++, at++) {
        factor[i][j] = j < i ? numbers[at] : Math.exp(numbers[at]);
      }
    }
    return new NormalFit(Arrays.copyOf(numbers, dimension), factor);
  }

  public int dimension() {
    return centre.length;
  }

  double[] centre() {
    return centre;
  }

  /** Returns how far a coordinate moves for one sd along every axis. */
  double reach(int coordinate) {
    double sum = 0;
    for (double loading : factor[coordinate]) {
      sum += Math.abs(loading);
    }
    return sum;
  }

  NormalFit movedTo(double[] other) {
    return new NormalFit(other, factor);
  }

  public double logVolume() {
    double sum = 0;
    for (int i = 0; i < centre.length; i++) {
      sum += Math.log(factor[i][i]);
    }
    return sum;
  }

  /** Returns centre + L u. */
  public double[] point(double[] u) {
    double[] point = centre.clone();
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j <= i; j++) {
        point[i] += factor[i][j] * u[j];
      }
    }
    return point;
  }

  /** Returns the largest size of any element of a point's u. */
  public double distance(double[] point) {
    double[] u = new double[centre.length];
    double largest = 0;
    for (int i = 0; i < u.length; i++) {
      double rest = point[i] - centre[i];
      for (int j = 0; j < i; j++) {
        rest -= factor[i][j] * u[j];
      }
      u[i] = rest / factor[i][i];
      largest = Math.max(largest, Math.abs(u[i]));
    }
    return largest;
  }

  /** Returns how far another fit is from this: in sds for its centre, and in logs for its axes. */
  double gap(NormalFit other) {
    double gap = distance(other.centre);
    for (int axis = 0; axis < centre.length; axis++) {
      double[] tip = centre.clone();
      for (int i = axis; i < tip.length; i++) {
        tip[i] +=
            other.factor[i][axis] - factor[i][axis] * other.factor[axis][axis] / factor[axis][axis];
      }
      gap =
          Math.max(
              gap,
              Math.max(
                  distance(tip),
                  Math.abs(Math.log(other.factor[axis][axis] / factor[axis][axis]))));
    }
    return gap;
  }

  /**
   * Takes plain Newton steps to a mode. It gives null as soon as one fails, for a hardier search to
   * take over.
   */
  @Nullable NormalFit climbed(ToDoubleFunction<double[]> logValue) {
    NormalFit fit = this;
    double before = NEGATIVE_INFINITY;
    for (int i = 0; i < MOST_CLIMBING_STEPS; i++) {
      double height = logValue.applyAsDouble(fit.centre);
      NormalFit next = height > before - CLOSE ? fit.stepped(logValue, height, 1) : null;
      if (next == null || next.gap(fit) < CLOSE) {
        return next;
      }
      fit = next;
      before = height;
    }
    return null;
  }

  /**
   * Takes half steps until they change nothing, or gives null. The result varies smoothly with θ,
   * which the end of a climb does not.
   */
  @Nullable NormalFit settled(ToDoubleFunction<double[]> logValue) {
    NormalFit fit = this;
    for (int i = 0; i < MOST_SETTLING_STEPS; i++) {
      NormalFit next = fit.stepped(logValue, logValue.applyAsDouble(fit.centre), 0.5);
      if (next == null || next.gap(fit) < SETTLED) {
        return next;
      }
      fit = next;
    }
    return null;
  }

  /** Fits a quadratic by differences of one sd, and goes a share of the way to its normal. */
  private @Nullable NormalFit stepped(
      ToDoubleFunction<double[]> logValue, double height, double share) {
    int size = centre.length;
    double[] u = new double[size];
    double[] above = new double[size];
    double[] slope = new double[size];
    double[][] curvature = triangle(size);
    for (int i = 0; i < size; i++) {
      u[i] = -1;
      double below = logValue.applyAsDouble(point(u));
      u[i] = 1;
      above[i] = logValue.applyAsDouble(point(u));
      slope[i] = (above[i] - below) / 2;
      curvature[i][i] = 2 * height - above[i] - below;
      for (int j = 0; j < i; j++) {
        u[j] = 1;
        curvature[i][j] = above[i] + above[j] - height - logValue.applyAsDouble(point(u));
        u[j] = 0;
      }
      u[i] = 0;
    }
    double[][] root = inverseRoot(curvature);
    return root == null ? null : updated(root, slope, share);
  }

  /**
   * Returns the lower triangular C for which C Cᵀ is a matrix's inverse, if that is positive
   * definite.
   */
  private static double @Nullable [][] inverseRoot(double[][] matrix) {
    // The matrix becomes the lower triangular R with Rᵀ R equal to it, from its last row up. C is
    // R⁻¹.
    int size = matrix.length;
    for (int i = size - 1; i >= 0; i--) {
      for (int j = i; j >= 0; j--) {
        for (int k = i + 1; k < size; k++) {
          matrix[i][j] -= matrix[k][i] * matrix[k][j];
        }
        matrix[i][j] = j == i ? Math.sqrt(matrix[i][i]) : matrix[i][j] / matrix[i][i];
      }
      if (!Support.POSITIVE.contains(matrix[i][i])) {
        return null;
      }
    }
    return Vectors.lowerInverse(matrix);
  }

  private NormalFit updated(double[][] root, double[] slope, double share) {
    int size = centre.length;
    double[] step = new double[size];
    double[][] next = triangle(size);
    for (int axis = 0; axis < size; axis++) {
      double along = 0;
      for (int i = axis; i < size; i++) {
        along += root[i][axis] * slope[i];
      }
      for (int i = axis; i < size; i++) {
        step[i] += share * along * root[i][axis];
        next[i][axis] = (1 - share) * factor[i][axis];
        for (int k = axis; k <= i; k++) {
          next[i][axis] += share * factor[i][k] * root[k][axis];
        }
      }
    }
    MathArrays.scaleInPlace(Math.min(1, TRUST_RADIUS / MathArrays.safeNorm(step)), step);
    return new NormalFit(point(step), next);
  }
}
