package org.exacta.estimators.internal.density;

import org.exacta.distribution.Distributions;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/**
 * y is negative binomial with the mean μ = exp(η₀) and the variance μ + μ² / r, where r = exp(η₁).
 */
public final class NegativeBinomialRows extends RowDensity {
  /**
   * While the shape is shared, the binomial coefficients of counts below this, and their
   * derivatives, come from a recurrence.
   */
  private static final int TABLE = 64;

  private final LogisticTerms terms;
  private final double[] shapes;
  private final double[] logWays;
  private final double[] logOdds;
  private final double[] table = new double[TABLE];
  private final double[] slopeTable = new double[TABLE];
  private double tableShape = Double.NaN;

  public NegativeBinomialRows(int capacity) {
    terms = new LogisticTerms(capacity);
    shapes = new double[capacity];
    logWays = new double[capacity];
    logOdds = new double[capacity];
  }

  @Override
  double[] statistics(double response, double size) {
    return new double[] {Math.log(response)};
  }

  @Override
  public void prepare(double[][] eta, boolean uniform) {
    math.exp(eta[1], shapes, uniform ? 1 : count);
    spread(uniform ? 1 : count, shapes);
    if (shapes[0] != tableShape) {
      tabulate(shapes[0]);
    }
    for (int i = 0; i < count; i++) {
      logWays[i] =
          y[i] == 0 || (y[i] < TABLE && shapes[i] == tableShape)
              ? table[(int) y[i]]
              : -statistics[0][i] - Logs.beta(y[i], shapes[i]);
    }
  }

  private void tabulate(double shape) {
    tableShape = shape;
    table[0] = 1;
    for (int k = 1; k < TABLE; k++) {
      table[k] = (shape + (k - 1)) / k;
      slopeTable[k] = slopeTable[k - 1] + 1 / (shape + (k - 1));
    }
    math.log(table, table, TABLE);
    for (int k = 1; k < TABLE; k++) {
      table[k] += table[k - 1];
    }
  }

  @Override
  public void evaluate(double[][] eta, double[] logs) {
    Columnwise.subtract(logOdds, eta[0], eta[1], count);
    terms.binomial(logOdds, y, shapes, logWays, logs, count);
  }

  @Override
  public void differentiate(int parameter, double[][] eta, double[] slopes, double[] informations) {
    terms.differentiate(logOdds, y, shapes, slopes, informations, count);
    for (int i = 0; parameter == 1 && i < count; i++) {
      double r = shapes[i];
      double ways =
          y[i] == 0 || (y[i] < TABLE && r == tableShape)
              ? slopeTable[(int) y[i]]
              : Digammas.of(y[i] + r) - digammas.at(r);
      slopes[i] = r * (ways - Math.max(0, logOdds[i]) - terms.rest[i]) - slopes[i];
      informations[i] = 0.5 * Math.pow(terms.chance(i, logOdds[i]), 2);
    }
  }

  @Override
  double logTail(double response, double size, double[] eta, boolean upper) {
    return Tails.logBeta(Math.exp(eta[1]), response + 1, eta[1] - eta[0], upper);
  }

  @Override
  public double draw(double[] eta, double size, Randomness random) {
    return Distributions.poisson(
            Math.exp(eta[0] - eta[1]) * Distributions.gamma(Math.exp(eta[1]), 1).sample(random))
        .sample(random);
  }
}
