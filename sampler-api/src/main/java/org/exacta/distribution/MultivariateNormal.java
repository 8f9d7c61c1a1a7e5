package org.exacta.distribution;

import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.exacta.error.InputException;
import org.exacta.internal.math.Logs;
import org.exacta.internal.text.Message;
import org.exacta.random.Randomness;

/** The law of mean + L z, for standard normal z and the Cholesky factor L of the covariance. */
final class MultivariateNormal implements VectorDistribution {
  private final double[] mean;
  private final double[][] factor;
  private final double logConstant;

  MultivariateNormal(double[] mean, double[][] covariance) {
    this.mean = mean.clone();
    if (covariance.length != mean.length) {
      String sizes = mean.length + " means but " + covariance.length + " covariance rows";
      throw new InputException("The multivariate normal has " + sizes + "; the two must match.");
    }
    try {
      RealMatrix matrix = MatrixUtils.createRealMatrix(covariance);
      factor = new CholeskyDecomposition(matrix, 1e-12, 0).getL().getData();
    } catch (MathIllegalArgumentException e) {
      String shown = Arrays.deepToString(covariance);
      throw new InputException(
          "The covariance " + shown + " must be symmetric and positive definite.", e);
    }
    double sum = 0;
    for (int i = 0; i < mean.length; i++) {
      sum -= Math.log(factor[i][i]) + Logs.ROOT_TWO_PI;
    }
    logConstant = sum;
  }

  @Override
  public double[] sample(Randomness random) {
    double[] value = mean.clone();
    for (int j = 0; j < value.length; j++) {
      double z = random.nextGaussian();
      for (int i = j; i < value.length; i++) {
        value[i] += factor[i][j] * z;
      }
    }
    return value;
  }

  @Override
  public double logDensity(double[] value) {
    double[] z = new double[mean.length];
    double squares = 0;
    for (int i = 0; i < z.length; i++) {
      double rest = value[i] - mean[i];
      for (int j = 0; j < i; j++) {
        rest -= factor[i][j] * z[j];
      }
      z[i] = rest / factor[i][i];
      squares += z[i] * z[i];
    }
    return logConstant - 0.5 * squares;
  }

  @Override
  public double[] searchCentre() {
    return mean.clone();
  }

  @Override
  public double[] searchScales() {
    double[] scales = new double[mean.length];
    Arrays.setAll(scales, i -> factor[i][i]);
    return scales;
  }

  static double[][] covariance(double[] deviations, double[][] correlations) {
    if (correlations.length != deviations.length
        || Arrays.stream(correlations).anyMatch(row -> row.length != deviations.length)) {
      throw new InputException(
          Message.of(
              "The multivariate normal has %s standard deviations and the correlations %s; give a square matrix of that size.",
              deviations.length, Arrays.deepToString(correlations)));
    }
    double[][] covariance = new double[deviations.length][deviations.length];
    for (int i = 0; i < deviations.length; i++) {
      Require.positive("multivariate normal", "standard deviation", deviations[i]);
      if (!(Math.abs(correlations[i][i] - 1) < 1e-8)) {
        throw Require.refusal(
            "multivariate normal",
            "correlation of a coordinate with itself",
            correlations[i][i],
            "1");
      }
      for (int j = 0; j < deviations.length; j++) {
        covariance[i][j] = deviations[i] * deviations[j] * correlations[i][j];
      }
    }
    return covariance;
  }
}
