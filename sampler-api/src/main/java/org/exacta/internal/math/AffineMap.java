package org.exacta.internal.math;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * An immutable affine map x = centre + A z. It stands for a location and a covariance A Aᵀ: in the
 * coordinates z, the distribution it describes is centred and has unit covariance. The columns of A
 * are its axes.
 */
public final class AffineMap {
  private final double[] centre;
  private final double[][] factor;
  private final double[][] inverse;
  private final double logVolume;

  private AffineMap(double[] centre, double[][] factor, double[][] inverse, double logVolume) {
    this.centre = centre;
    this.factor = factor;
    this.inverse = inverse;
    this.logVolume = logVolume;
  }

  /** Returns the map that only shifts: A is the identity. */
  public static AffineMap unit(double[] centre) {
    double[][] identity = MatrixUtils.createRealIdentityMatrix(centre.length).getData();
    return new AffineMap(centre.clone(), identity, identity, 0);
  }

  /** Returns the map whose axes are the coordinate axes, with these positive lengths. */
  public static AffineMap diagonal(double[] centre, double[] scales) {
    return unit(centre).stretched(scales);
  }

  /**
   * Returns the map with a lower triangular A, whose row i has i + 1 elements and ends in a
   * positive one.
   */
  public static AffineMap lowerTriangular(double[] centre, double[][] rows) {
    int size = centre.length;
    UnaryOperator<double[][]> square =
        lower -> Arrays.stream(lower).map(row -> Arrays.copyOf(row, size)).toArray(double[][]::new);
    double logVolume = IntStream.range(0, size).mapToDouble(i -> Math.log(rows[i][i])).sum();
    return new AffineMap(
        centre.clone(), square.apply(rows), square.apply(Vectors.lowerInverse(rows)), logVolume);
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return centre.length;
  }

  /** Returns the point at z = 0. */
  public double[] centre() {
    return centre.clone();
  }

  /** Returns log |det A|. */
  public double logVolume() {
    return logVolume;
  }

  /** Returns A Aᵀ. */
  public double[][] covariance() {
    RealMatrix matrix = MatrixUtils.createRealMatrix(factor);
    return matrix.multiply(matrix.transpose()).getData();
  }

  /** Returns centre + A z. */
  public double[] point(double[] z) {
    return offset(centre, z);
  }

  /** Returns origin + A z. */
  public double[] offset(double[] origin, double[] z) {
    double[] point = new double[origin.length];
    for (int i = 0; i < point.length; i++) {
      double sum = 0;
      for (int j = 0; j < z.length; j++) {
        sum += factor[i][j] * z[j];
      }
      point[i] = origin[i] + sum;
    }
    return point;
  }

  /** Returns the z of a point. */
  public double[] coordinates(double[] point) {
    double[] z = new double[point.length];
    writeCoordinates(point, z);
    return z;
  }

  /** Writes the z of a point into another array. */
  public void writeCoordinates(double[] point, double[] z) {
    for (int i = 0; i < z.length; i++) {
      z[i] = coordinate(i, point);
    }
  }

  /** Returns the squared Mahalanobis distance of a point from the centre. */
  public double squaredRadius(double[] point) {
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      double z = coordinate(i, point);
      sum += z * z;
    }
    return sum;
  }

  private double coordinate(int axis, double[] point) {
    double sum = 0;
    for (int j = 0; j < point.length; j++) {
      sum += inverse[axis][j] * (point[j] - centre[j]);
    }
    return sum;
  }

  /** Returns the same axes around another centre. */
  public AffineMap movedTo(double[] newCentre) {
    return new AffineMap(newCentre.clone(), factor, inverse, logVolume);
  }

  /** Returns the map with each axis lengthened by a positive factor. */
  public AffineMap stretched(double[] stretches) {
    int dimension = centre.length;
    double[][] newFactor = new double[dimension][dimension];
    double[][] newInverse = new double[dimension][dimension];
    double newLogVolume = logVolume;
    for (int axis = 0; axis < dimension; axis++) {
      for (int i = 0; i < dimension; i++) {
        newFactor[i][axis] = factor[i][axis] * stretches[axis];
        newInverse[axis][i] = inverse[axis][i] / stretches[axis];
      }
      newLogVolume += Math.log(stretches[axis]);
    }
    return new AffineMap(centre, newFactor, newInverse, newLogVolume);
  }

  /**
   * Rotates the axes onto the eigenvectors of a symmetric matrix, given in this map's coordinates,
   * and stretches each by a function of its eigenvalue. The inverse is carried along rather than
   * recomputed, so scales that differ by many orders of magnitude cost no accuracy.
   */
  public AffineMap reshaped(double[][] symmetric, DoubleUnaryOperator stretchOfEigenvalue) {
    if (!Arrays.stream(symmetric).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      return this;
    }
    EigenDecomposition eigen;
    try {
      eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(symmetric));
    } catch (MaxCountExceededException e) {
      // The entries span too many orders of magnitude, so the axes keep their directions.
      return stretched(
          IntStream.range(0, symmetric.length)
              .mapToDouble(i -> symmetric[i][i])
              .map(stretchOfEigenvalue)
              .toArray());
    }
    return rotated(eigen.getV())
        .stretched(Arrays.stream(eigen.getRealEigenvalues()).map(stretchOfEigenvalue).toArray());
  }

  /** Returns the same covariance on other axes: the columns of an orthogonal matrix, in z. */
  public AffineMap rotated(RealMatrix rotation) {
    return new AffineMap(
        centre,
        MatrixUtils.createRealMatrix(factor).multiply(rotation).getData(),
        rotation.transpose().multiply(MatrixUtils.createRealMatrix(inverse)).getData(),
        logVolume);
  }

  /**
   * Rotates the axes so that the k-th of the given coordinates depends on axes 0 to k alone, and
   * the first is, up to sign, axis 0 standardised.
   */
  public AffineMap triangularIn(int[] leading) {
    if (leading.length == 0) {
      return this;
    }
    double[][] rows = Arrays.stream(leading).mapToObj(i -> factor[i]).toArray(double[][]::new);
    return rotated(new QRDecomposition(MatrixUtils.createRealMatrix(rows).transpose()).getQ());
  }

  /** Returns an axis: a column of A. */
  public double[] axis(int axis) {
    return Arrays.stream(factor).mapToDouble(row -> row[axis]).toArray();
  }

  /** Returns how far one coordinate moves for a unit step along an axis. */
  public double loading(int coordinate, int axis) {
    return factor[coordinate][axis];
  }
}
