package org.exacta.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.QRDecomposition;

/**
 * Fits a {@link Metric} to displacements x and the changes g in the log density's gradient that go
 * with them. The covariance Σ solves
 *
 * <pre>
 * Σ E[g gᵀ] Σ = E[x xᵀ]
 * </pre>
 *
 * <p>For a normal density that is exact as soon as the displacements span the space, wherever they
 * come from. So one method serves both for differences around a mode and for a chain's draws, and
 * needs far fewer draws than their covariance would. The sampler nutpie fits its metric this way.
 *
 * <p>In many dimensions the equation is solved only in the leading principal directions of x and of
 * g, which are the widest and the narrowest. Cost: pairs × dimension × directions.
 */
public final class MetricFit {
  /** Up to this dimension all directions are fitted. Their cost grows as its cube. */
  public static final int MOST_DENSE = 300;

  private static final int MOST_DIRECTIONS = 50;
  private static final int PAIRS_PER_DIRECTION = 5;

  /** A direction that is stretched by less than this costs more to apply than it saves in steps. */
  private static final double LEAST_STRETCH = 1.15;

  /** An eigenvalue below this share of the largest is rounding. */
  private static final double ROUNDING = 1e-15;

  private MetricFit() {}

  /**
   * Returns the fitted metric, or the old one if the pairs show nothing.
   *
   * @param worth how many pairs the old metric counts as, which keeps the fit from being singular
   */
  public static Metric of(
      List<double[]> displacements, List<double[]> gradients, Metric old, double worth) {
    int dimension = old.dimension();
    List<double[]> xs = new ArrayList<>(displacements);
    List<double[]> gs = new ArrayList<>(gradients);
    for (int axis = 0; dimension <= MOST_DENSE && axis < dimension; axis++) {
      double[] z = MathArrays.scale(Math.sqrt(worth), old.unit(axis));
      xs.add(old.displacement(z));
      gs.add(old.normalGradient(z));
    }
    double[] scales = MathArrays.ebeDivide(Vectors.meanSquares(xs), Vectors.meanSquares(gs));
    double[] oldScales = old.scales();
    Arrays.setAll(
        scales,
        i ->
            scales[i] > 0 && Double.isFinite(scales[i]) ? Math.pow(scales[i], 0.25) : oldScales[i]);
    DMatrixRMaj x = matrix(xs.stream().map(each -> MathArrays.ebeDivide(each, scales)));
    DMatrixRMaj g = matrix(gs.stream().map(each -> MathArrays.ebeMultiply(each, scales)));
    Optional<DMatrixRMaj> basis =
        dimension <= MOST_DENSE ? Optional.empty() : Optional.of(leading(x, g));
    DMatrixRMaj spread = gram(basis.map(each -> times(x, each)).orElse(x));
    return Eigen.of(gram(basis.map(each -> times(g, each)).orElse(g)))
        .flatMap(
            slopes ->
                Eigen.of(between(slopes.power(0.5), spread))
                    .map(inner -> between(slopes.power(-0.5), inner.power(0.5))))
        .flatMap(Eigen::of)
        .map(covariance -> metric(scales, covariance, basis))
        .orElse(old);
  }

  /** Returns the metric whose covariance is the sum of these axes' outer products. */
  static Metric ofAxes(List<double[]> axes) {
    double[] scales =
        Arrays.stream(Vectors.meanSquares(axes))
            .map(each -> Math.sqrt(each * axes.size()))
            .toArray();
    return Eigen.of(gram(matrix(axes.stream().map(each -> MathArrays.ebeDivide(each, scales)))))
        .map(covariance -> metric(scales, covariance, Optional.empty()))
        .orElseGet(() -> Metric.diagonal(scales));
  }

  private static Metric metric(double[] scales, Eigen covariance, Optional<DMatrixRMaj> basis) {
    DMatrixRMaj vectors =
        basis.map(each -> times(each, covariance.vectors)).orElse(covariance.vectors);
    int[] kept =
        IntStream.range(0, covariance.values.length)
            .filter(k -> Math.abs(Math.log(covariance.values[k])) > 2 * Math.log(LEAST_STRETCH))
            .toArray();
    return new Metric(
        scales,
        Arrays.stream(kept)
            .mapToObj(k -> CommonOps_DDRM.extractColumn(vectors, k, null).data)
            .toArray(double[][]::new),
        Arrays.stream(kept).mapToDouble(k -> Math.sqrt(covariance.values[k])).toArray());
  }

  /** Returns orthonormal columns that nearly span the leading principal directions of both. */
  private static DMatrixRMaj leading(DMatrixRMaj x, DMatrixRMaj g) {
    int count = Math.max(1, Math.min(MOST_DIRECTIONS, x.numRows / PAIRS_PER_DIRECTION));
    DMatrixRMaj both = new DMatrixRMaj(x.numCols, 2 * count);
    CommonOps_DDRM.insert(powered(x, count), both, 0, 0);
    CommonOps_DDRM.insert(powered(g, count), both, 0, count);
    return orthonormal(both);
  }

  /** Takes two steps of the power method from evenly spaced rows. */
  private static DMatrixRMaj powered(DMatrixRMaj rows, int count) {
    DMatrixRMaj columns = new DMatrixRMaj(rows.numRows, count);
    for (int k = 0; k < count; k++) {
      columns.set(k * rows.numRows / count, k, 1);
    }
    DMatrixRMaj transposed = CommonOps_DDRM.transpose(rows, null);
    DMatrixRMaj directions = times(transposed, columns);
    for (int step = 0; step < 2; step++) {
      directions = times(transposed, times(rows, orthonormal(directions)));
    }
    return directions;
  }

  /** The decomposition stops at a column that adds nothing, so a trace of the identity is added. */
  private static DMatrixRMaj orthonormal(DMatrixRMaj columns) {
    double trace = ROUNDING * CommonOps_DDRM.elementMaxAbs(columns) + Double.MIN_NORMAL;
    for (int k = 0; k < columns.numCols; k++) {
      columns.add(k, k, trace);
    }
    QRDecomposition<DMatrixRMaj> qr =
        DecompositionFactory_DDRM.qr(columns.numRows, columns.numCols);
    return qr.decompose(columns)
        ? qr.getQ(null, true)
        : CommonOps_DDRM.identity(columns.numRows, columns.numCols);
  }

  private static DMatrixRMaj matrix(Stream<double[]> rows) {
    return new DMatrixRMaj(rows.toArray(double[][]::new));
  }

  private static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.mult(left, right, null);
  }

  private static DMatrixRMaj gram(DMatrixRMaj rows) {
    return CommonOps_DDRM.multInner(rows, null);
  }

  private static DMatrixRMaj between(DMatrixRMaj outer, DMatrixRMaj inner) {
    return times(times(outer, inner), outer);
  }

  /** The positive eigenvalues of a symmetric matrix, with their vectors as columns. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Eigen(double[] values, DMatrixRMaj vectors) {
    static Optional<Eigen> of(DMatrixRMaj symmetric) {
      int size = symmetric.numRows;
      EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
      if (!Arrays.stream(symmetric.data).allMatch(Double::isFinite)
          || !eigen.decompose(symmetric)) {
        return Optional.empty();
      }
      double[] values = new double[size];
      DMatrixRMaj vectors = new DMatrixRMaj(size, size);
      for (int k = 0; k < size; k++) {
        values[k] = eigen.getEigenvalue(k).real;
        CommonOps_DDRM.insert(Objects.requireNonNull(eigen.getEigenVector(k)), vectors, 0, k);
      }
      double least = ROUNDING * Arrays.stream(values).max().orElseThrow();
      return least > 0
          ? Optional.of(
              new Eigen(
                  Arrays.stream(values).map(each -> Math.max(each, least)).toArray(), vectors))
          : Optional.empty();
    }

    DMatrixRMaj power(double exponent) {
      DMatrixRMaj scaled = vectors.copy();
      CommonOps_DDRM.multCols(
          scaled, Arrays.stream(values).map(each -> Math.pow(each, exponent)).toArray());
      return CommonOps_DDRM.multTransB(scaled, vectors, null);
    }
  }
}
