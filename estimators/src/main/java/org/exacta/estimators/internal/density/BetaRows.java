package org.exacta.estimators.internal.density;

import org.exacta.distribution.Distributions;
import org.exacta.distribution.Functions;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.random.Randomness;

/** y is beta with the shapes μ φ and (1 - μ) φ, where μ has the log odds η₀ and φ = exp(η₁). */
public final class BetaRows extends RowDensity {
  private final double[] precisions;
  private final double[] firsts;
  private final double[] seconds;
  private final double[] offsets;
  private final double[] logGammas;
  private final GammaTerms ofPrecisions;
  private final GammaTerms ofFirsts;
  private final GammaTerms ofSeconds;

  public BetaRows(int capacity) {
    precisions = new double[capacity];
    firsts = new double[capacity];
    seconds = new double[capacity];
    offsets = new double[capacity];
    logGammas = new double[capacity];
    ofPrecisions = new GammaTerms(capacity);
    ofFirsts = new GammaTerms(capacity);
    ofSeconds = new GammaTerms(capacity);
  }

  @Override
  double[] statistics(double response, double size) {
    return new double[] {Math.log(response), Math.log1p(-response)};
  }

  @Override
  public void prepare(double[][] eta, boolean uniform) {
    math.exp(eta[1], precisions, uniform ? 1 : count);
    ofPrecisions.logGamma(precisions, offsets, uniform ? 1 : count);
    for (int i = 0; i < (uniform ? 1 : count); i++) {
      offsets[i] = precisions[i] > MOST_PRECISION ? Double.NaN : offsets[i];
    }
    spread(uniform ? 1 : count, precisions, offsets);
  }

  @Override
  public void evaluate(double[][] eta, double[] logs) {
    math.exp(eta[0], firsts, count);
    for (int i = 0; i < count; i++) {
      seconds[i] = precisions[i] / (1 + firsts[i]);
      firsts[i] *= seconds[i];
      logs[i] =
          (firsts[i] - 1) * statistics[0][i] + (seconds[i] - 1) * statistics[1][i] + offsets[i];
    }
    ofFirsts.logGamma(firsts, logGammas, count);
    Columnwise.subtract(logs, logs, logGammas, count);
    ofSeconds.logGamma(seconds, logGammas, count);
    Columnwise.subtract(logs, logs, logGammas, count);
  }

  /** The informations are Fisher's. */
  @Override
  public void differentiate(int parameter, double[][] eta, double[] slopes, double[] informations) {
    for (int i = 0; i < count; i++) {
      double a = firsts[i];
      double b = seconds[i];
      double inFirst = statistics[0][i] - ofFirsts.digamma(i, a);
      double inSecond = statistics[1][i] - ofSeconds.digamma(i, b);
      if (parameter == 0) {
        double rate = a * b / precisions[i];
        slopes[i] = rate * (inFirst - inSecond);
        informations[i] = rate * rate * (Tails.roughTrigamma(a) + Tails.roughTrigamma(b));
      } else {
        slopes[i] = a * inFirst + b * inSecond + precisions[i] * digammas.at(precisions[i]);
        informations[i] = 0.5 + 0.5 / (1 + Math.min(a, b));
      }
    }
  }

  @Override
  double logTail(double response, double size, double[] eta, boolean upper) {
    double phi = Math.exp(eta[1]);
    return Tails.logBeta(
        phi * Functions.logistic(eta[0]),
        phi * Functions.logistic(-eta[0]),
        Math.log(response) - Math.log1p(-response),
        upper);
  }

  @Override
  public double mean(double[] eta, double size) {
    return Functions.logistic(eta[0]);
  }

  @Override
  public double draw(double[] eta, double size, Randomness random) {
    double phi = Math.exp(eta[1]);
    return Distributions.beta(phi * Functions.logistic(eta[0]), phi * Functions.logistic(-eta[0]))
        .sample(random);
  }
}
