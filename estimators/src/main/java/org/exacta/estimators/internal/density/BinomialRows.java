package org.exacta.estimators.internal.density;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.apache.commons.numbers.gamma.LogBeta;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.Functions;
import org.exacta.random.Randomness;

/** y counts the successes in a row's trials, each with the log odds η₀. */
public final class BinomialRows extends RowDensity {
  private final LogisticTerms terms;

  public BinomialRows(int capacity) {
    terms = new LogisticTerms(capacity);
  }

  @Override
  double[] statistics(double response, double size) {
    double logWays =
        response == 0 || response == size
            ? 0
            : -Math.log1p(size) - LogBeta.value(response + 1, size - response + 1);
    return new double[] {size - response, logWays};
  }

  @Override
  public void evaluate(double[][] eta, double[] logs) {
    terms.binomial(eta[0], y, statistics[0], statistics[1], logs, count);
  }

  @Override
  public void differentiate(int parameter, double[][] eta, double[] slopes, double[] informations) {
    terms.differentiate(eta[0], y, statistics[0], slopes, informations, count);
  }

  @Override
  double logTail(double response, double size, double[] eta, boolean upper) {
    if (response >= size) {
      return upper ? NEGATIVE_INFINITY : 0;
    }
    return Tails.logBeta(response + 1, size - response, eta[0], !upper);
  }

  @Override
  public double mean(double[] eta, double size) {
    return size * Functions.logistic(eta[0]);
  }

  @Override
  public double draw(double[] eta, double size, Randomness random) {
    return Distributions.binomial(size, Functions.logistic(eta[0])).sample(random);
  }
}
