package org.exacta.estimators.internal.density;

import org.exacta.distribution.Distributions;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.random.Randomness;

/**
 * y is 0 with the log odds η₁, and otherwise Poisson with the rate exp(η₀), given that it is not 0.
 */
public final class HurdlePoissonRows extends ExtraZeroRows {
  /** Below this rate, 1 - exp(-rate) comes from its series. */
  private static final double SMALL_RATE = 1e-4;

  private final double[] rates;

  /** These hold the Poisson's chance of a positive count. */
  private final double[] positives;

  private final double[] logPositives;

  public HurdlePoissonRows(int capacity) {
    this(capacity, new PoissonRows(capacity));
  }

  private HurdlePoissonRows(int capacity, PoissonRows poisson) {
    super(capacity, poisson, 1);
    rates = poisson.means;
    positives = new double[capacity];
    logPositives = new double[capacity];
  }

  @Override
  public void evaluate(double[][] eta, double[] logs) {
    counts.evaluate(eta, logs);
    for (int i = 0; i < count; i++) {
      positives[i] = -rates[i];
    }
    math.exp(positives, positives, count);
    for (int i = 0; i < count; i++) {
      double rate = rates[i];
      positives[i] = rate < SMALL_RATE ? rate * (1 - rate / 2 * (1 - rate / 3)) : 1 - positives[i];
    }
    math.log(positives, logPositives, count);
    for (int i = 0; i < count; i++) {
      logs[i] -= positives[i] > 0 ? logPositives[i] : eta[0][i];
    }
    for (int row : zeros) {
      logs[row] = eta[1][row];
    }
    Columnwise.subtract(logs, logs, softpluses, count);
  }

  @Override
  public void differentiate(int parameter, double[][] eta, double[] slopes, double[] informations) {
    if (parameter == 1) {
      differentiateExtra(eta, slopes, informations);
    }
    for (int i = 0; parameter == 0 && i < count; i++) {
      double mean = rates[i] / positives[i];
      slopes[i] = y[i] - mean;
      informations[i] = Math.max(0, mean * (1 + (rates[i] - mean)));
    }
    for (int row : zeros) {
      slopes[row] = parameter == 1 ? slopes[row] + 1 : 0;
      informations[row] = parameter == 1 ? informations[row] : 0;
    }
  }

  @Override
  double logUpperTail(double response, double[] eta) {
    return response == 0
        ? 0
        : counts.logTail(response, 0, eta, true) - counts.logTail(0, 0, eta, true);
  }

  /**
   * The first event falls within the unit of time, and the rest of that time holds a plain Poisson
   * count.
   */
  @Override
  double drawCount(double[] eta, Randomness random) {
    double rate = Math.exp(eta[0]);
    double first = -Math.log1p(random.nextOpenUniform() * Math.expm1(-rate));
    return 1 + Distributions.poisson(Math.max(0, rate - first)).sample(random);
  }

  @Override
  double meanCount(double rate) {
    return rate > 0 ? rate / -Math.expm1(-rate) : 1;
  }
}
