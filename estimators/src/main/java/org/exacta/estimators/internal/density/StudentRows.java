package org.exacta.estimators.internal.density;

import org.apache.commons.statistics.distribution.TDistribution;
import org.exacta.distribution.Distributions;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/**
 * y has Student's t law with centre η₀, the squared scale exp(2 η₁) + se², and ν = 1 + exp(η₂)
 * degrees of freedom.
 */
public final class StudentRows extends RowDensity {
  /** Above this many degrees of freedom the density is the normal's to every digit. */
  private static final double MOST_FREEDOM = 1e18;

  private final Digammas ofHalves = new Digammas();
  private final boolean knownErrors;
  private final double[] freedoms;
  private final double[] shares;

  /** These hold 1 / (ν × the squared scale). */
  private final double[] precisions;

  private final double[] offsets;
  private final double[] squares;
  private final double[] logTerms;

  public StudentRows(int capacity, boolean knownErrors) {
    this.knownErrors = knownErrors;
    freedoms = new double[capacity];
    shares = new double[capacity];
    precisions = new double[capacity];
    offsets = new double[capacity];
    squares = new double[capacity];
    logTerms = new double[capacity];
  }

  @Override
  double[] statistics(double response, double size) {
    return NONE;
  }

  private static double freedom(double eta) {
    return Math.min(MOST_FREEDOM, 1 + Math.exp(eta));
  }

  @Override
  public void prepare(double[][] eta, boolean uniform) {
    int span = uniform && !knownErrors ? 1 : count;
    math.exp(eta[1], shares, span);
    double nu = 0;
    for (int i = 0; i < span; i++) {
      nu = i > 0 && eta[2][i] == eta[2][i - 1] ? nu : freedom(eta[2][i]);
      double variance = shares[i] * shares[i] + sizes[i] * sizes[i];
      freedoms[i] = nu;
      shares[i] *= shares[i] / variance;
      precisions[i] = 1 / (nu * variance);
    }
    math.log(precisions, offsets, span);
    double logBeta = 0;
    for (int i = 0; i < span; i++) {
      logBeta = i > 0 && freedoms[i] == freedoms[i - 1] ? logBeta : Logs.beta(0.5, freedoms[i] / 2);
      offsets[i] = 0.5 * offsets[i] - logBeta;
    }
    spread(span, freedoms, shares, precisions, offsets);
  }

  @Override
  public void evaluate(double[][] eta, double[] logs) {
    square(y, eta[0], precisions, squares, logTerms, count);
    math.log(logTerms, logTerms, count);
    restoreRounding(squares, logTerms, count);
    finish(offsets, freedoms, logTerms, logs, count);
  }

  private static void square(
      double[] y,
      double[] centres,
      double[] precisions,
      double[] squares,
      double[] sums,
      int count) {
    for (int i = 0; i < count; i++) {
      double gap = y[i] - centres[i];
      squares[i] = gap * gap * precisions[i];
      sums[i] = 1 + squares[i];
    }
  }

  private static void restoreRounding(double[] squares, double[] logs, int count) {
    for (int i = 0; i < count; i++) {
      double sum = 1 + squares[i];
      logs[i] += (squares[i] - (sum - 1)) / sum;
    }
  }

  private static void finish(
      double[] offsets, double[] freedoms, double[] terms, double[] logs, int count) {
    for (int i = 0; i < count; i++) {
      logs[i] = offsets[i] - 0.5 * (freedoms[i] + 1) * terms[i];
    }
  }

  /**
   * The centre's information is the weight of iterated least squares, scaled to have Fisher's as
   * its mean.
   */
  @Override
  public void differentiate(int parameter, double[][] eta, double[] slopes, double[] informations) {
    for (int i = 0; i < count; i++) {
      double nu = freedoms[i];
      double weight = (nu + 1) / (1 + squares[i]);
      if (parameter == 0) {
        slopes[i] = weight * precisions[i] * (y[i] - eta[0][i]);
        informations[i] = weight * precisions[i] * (nu + 1) / (nu + 3);
      } else if (parameter == 1) {
        slopes[i] = shares[i] * (weight * squares[i] - 1);
        informations[i] = shares[i] * shares[i] * 2 * nu / (nu + 3);
      } else {
        slopes[i] =
            0.5
                * (nu - 1)
                * (ofHalves.at((nu + 1) / 2)
                    - digammas.at(nu / 2)
                    - logTerms[i]
                    + (weight * squares[i] - 1) / nu);
        informations[i] = 3.5 * Math.pow((nu - 1) / (nu * (nu + 1.5)), 2);
      }
    }
  }

  @Override
  double logTail(double response, double size, double[] eta, boolean upper) {
    double z = (response - eta[0]) / NormalRows.deviation(size, eta);
    return Math.log(TDistribution.of(freedom(eta[2])).survivalProbability(upper ? z : -z));
  }

  @Override
  double scale(int parameter, double size, double[] eta) {
    return parameter == 0 ? NormalRows.deviation(size, eta) : 1;
  }

  @Override
  public double mean(double[] eta, double size) {
    return eta[0];
  }

  @Override
  public double draw(double[] eta, double size, Randomness random) {
    return Distributions.studentT(freedom(eta[2]), eta[0], NormalRows.deviation(size, eta))
        .sample(random);
  }
}
