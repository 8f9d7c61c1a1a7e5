package org.exacta.estimators.internal.density;

import org.exacta.distribution.Distributions;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/** y is gamma with the mean exp(η₀) and the shape k = exp(η₁). */
public final class GammaRows extends RowDensity {
  /**
   * Above this shape, k log k - k - log Γ(k) comes from Stirling's series, since its terms cancel.
   */
  private static final double STIRLING = 1e4;

  private final double[] shapes;
  private final double[] offsets;
  private final double[] logRatios;
  private final double[] ratios;

  public GammaRows(int capacity) {
    shapes = new double[capacity];
    offsets = new double[capacity];
    logRatios = new double[capacity];
    ratios = new double[capacity];
  }

  @Override
  double[] statistics(double response, double size) {
    return new double[] {Math.log(response)};
  }

  @Override
  public void prepare(double[][] eta, boolean uniform) {
    int span = uniform ? 1 : count;
    math.exp(eta[1], shapes, span);
    for (int i = 0; i < span; i++) {
      double k = shapes[i];
      offsets[i] =
          k > MOST_PRECISION
              ? Double.NaN
              : k > STIRLING
                  ? eta[1][i] / 2 - Logs.ROOT_TWO_PI - 1 / (12 * k)
                  : k * (eta[1][i] - 1) - Logs.gamma(k);
    }
    spread(span, shapes, offsets);
  }

  @Override
  public void evaluate(double[][] eta, double[] logs) {
    Columnwise.subtract(logRatios, statistics[0], eta[0], count);
    math.exp(logRatios, ratios, count);
    finish(shapes, logRatios, ratios, offsets, statistics[0], logs, count);
  }

  private static void finish(
      double[] shapes,
      double[] logRatios,
      double[] ratios,
      double[] offsets,
      double[] logY,
      double[] logs,
      int count) {
    for (int i = 0; i < count; i++) {
      logs[i] = shapes[i] * (logRatios[i] - (ratios[i] - 1)) + offsets[i] - logY[i];
    }
  }

  @Override
  public void differentiate(int parameter, double[][] eta, double[] slopes, double[] informations) {
    for (int i = 0; i < count; i++) {
      double k = shapes[i];
      if (parameter == 0) {
        informations[i] = k * ratios[i];
        slopes[i] = informations[i] - k;
      } else {
        slopes[i] = k * (logRatios[i] - ratios[i] + 1 + eta[1][i] - digammas.at(k));
        informations[i] = 0.5 + 0.5 / (1 + 2.5 * k);
      }
    }
  }

  @Override
  double logTail(double response, double size, double[] eta, boolean upper) {
    return Tails.logGamma(Math.exp(eta[1]), response * Math.exp(eta[1] - eta[0]), upper);
  }

  @Override
  public double draw(double[] eta, double size, Randomness random) {
    return Math.exp(eta[0] - eta[1]) * Distributions.gamma(Math.exp(eta[1]), 1).sample(random);
  }
}
