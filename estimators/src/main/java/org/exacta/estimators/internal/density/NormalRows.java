package org.exacta.estimators.internal.density;

import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.internal.math.LogNormalCdf;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/**
 * y, or log y, is normal with mean η₀ and variance exp(2 η₁) + se², where se is the row's known
 * standard error.
 */
public final class NormalRows extends RowDensity {
  private final boolean logarithmic;
  private final boolean knownErrors;
  private final double[] variances;
  private final double[] precisions;
  private final double[] offsets;

  public NormalRows(int capacity, boolean logarithmic, boolean knownErrors) {
    this.logarithmic = logarithmic;
    this.knownErrors = knownErrors;
    variances = new double[capacity];
    precisions = new double[capacity];
    offsets = new double[capacity];
  }

  @Override
  double[] statistics(double response, double size) {
    double value = logarithmic ? Math.log(response) : response;
    return new double[] {value, -Logs.ROOT_TWO_PI - (logarithmic ? value : 0)};
  }

  @Override
  public void prepare(double[][] eta, boolean uniform) {
    int span = uniform && !knownErrors ? 1 : count;
    math.exp(eta[1], variances, span);
    for (int i = 0; i < span; i++) {
      variances[i] *= variances[i];
      precisions[i] = 1 / (variances[i] + sizes[i] * sizes[i]);
    }
    math.log(precisions, offsets, span);
    spread(span, variances, precisions, offsets);
  }

  @Override
  public void evaluate(double[][] eta, double[] logs) {
    evaluate(statistics[0], eta[0], precisions, offsets, statistics[1], logs, count);
  }

  private static void evaluate(
      double[] values,
      double[] means,
      double[] precisions,
      double[] offsets,
      double[] constants,
      double[] logs,
      int count) {
    for (int i = 0; i < count; i++) {
      double gap = values[i] - means[i];
      logs[i] = constants[i] + 0.5 * (offsets[i] - precisions[i] * gap * gap);
    }
  }

  @Override
  public void differentiate(int parameter, double[][] eta, double[] slopes, double[] informations) {
    Columnwise.subtract(slopes, statistics[0], eta[0], count);
    if (parameter == 0) {
      Columnwise.multiply(slopes, precisions, count);
      System.arraycopy(precisions, 0, informations, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      double share = variances[i] * precisions[i];
      double square = slopes[i] * slopes[i] * precisions[i];
      slopes[i] = share * (square - 1);
      informations[i] = share * share * (square + 1);
    }
  }

  /**
   * Adds what a variance of each row's mean adds to its expected slope in η₁, given the
   * informations in η₀.
   */
  public void addSpread(double[] slopes, double[] informations, double[] meanVariances) {
    for (int i = 0; i < count; i++) {
      slopes[i] += variances[i] * precisions[i] * informations[i] * meanVariances[i];
    }
  }

  /** Returns the sd, with any known error in it. */
  static double deviation(double size, double[] eta) {
    double sigma = Math.exp(eta[1]);
    return Math.sqrt(sigma * sigma + size * size);
  }

  @Override
  double logTail(double response, double size, double[] eta, boolean upper) {
    double z = ((logarithmic ? Math.log(response) : response) - eta[0]) / deviation(size, eta);
    return LogNormalCdf.value(upper ? -z : z);
  }

  @Override
  double scale(int parameter, double size, double[] eta) {
    return parameter == 0 ? deviation(size, eta) : 1;
  }

  @Override
  public double mean(double[] eta, double size) {
    return logarithmic ? Math.exp(eta[0] + Math.pow(deviation(size, eta), 2) / 2) : eta[0];
  }

  @Override
  public double draw(double[] eta, double size, Randomness random) {
    double value = random.nextGaussian(eta[0], deviation(size, eta));
    return logarithmic ? Math.exp(value) : value;
  }
}
