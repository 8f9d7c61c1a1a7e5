package org.exacta.estimators.internal.density;

import org.apache.commons.numbers.gamma.LogGamma;
import org.exacta.distribution.Distributions;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.random.Randomness;

/** y is Poisson with the mean exp(η₀). */
public final class PoissonRows extends RowDensity {
  final double[] means;

  public PoissonRows(int capacity) {
    means = new double[capacity];
  }

  @Override
  double[] statistics(double response, double size) {
    return new double[] {-LogGamma.value(response + 1)};
  }

  @Override
  public void evaluate(double[][] eta, double[] logs) {
    math.exp(eta[0], means, count);
    finish(y, eta[0], means, statistics[0], logs, count);
  }

  private static void finish(
      double[] y, double[] eta, double[] means, double[] constants, double[] logs, int count) {
    for (int i = 0; i < count; i++) {
      logs[i] = y[i] * eta[i] + constants[i] - means[i];
    }
  }

  @Override
  public void differentiate(int parameter, double[][] eta, double[] slopes, double[] informations) {
    Columnwise.subtract(slopes, y, means, count);
    System.arraycopy(means, 0, informations, 0, count);
  }

  @Override
  double logTail(double response, double size, double[] eta, boolean upper) {
    return Tails.logGamma(response + 1, Math.exp(eta[0]), !upper);
  }

  @Override
  public double draw(double[] eta, double size, Randomness random) {
    return Distributions.poisson(Math.exp(eta[0])).sample(random);
  }
}
