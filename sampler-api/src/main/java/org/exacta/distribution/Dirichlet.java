package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/** The law of positive shares that add up to 1. */
public final class Dirichlet implements Law<double[]> {
  /** Shares whose sum is further than this from 1 are refused. It is Stan's tolerance. */
  private static final double SUM_TOLERANCE = 1e-8;

  private final double[] concentrations;

  Dirichlet(double[] concentrations) {
    if (concentrations.length < 2) {
      throw Require.refusal(
          "Dirichlet", "number of concentrations", concentrations.length, "2 or more");
    }
    for (double concentration : concentrations) {
      Require.positive("Dirichlet", "concentration", concentration);
    }
    this.concentrations = concentrations.clone();
  }

  /** Returns a copy of the concentrations. */
  public double[] concentrations() {
    return concentrations.clone();
  }

  /** Returns the log density of all the shares but the last, which those determine. */
  public double logDensity(double... shares) {
    Require.length("Dirichlet", concentrations.length, shares.length);
    double sum = 0;
    double total = 0;
    double log = 0;
    for (int i = 0; i < shares.length; i++) {
      sum += shares[i];
      total += concentrations[i];
      log +=
          shares[i] > 0
              ? (concentrations[i] - 1) * Math.log(shares[i]) - Logs.gamma(concentrations[i])
              : NEGATIVE_INFINITY;
    }
    if (!(Math.abs(sum - 1) <= SUM_TOLERANCE)) {
      throw Require.refusal("Dirichlet", "sum of the shares", sum, "1");
    }
    return log + Logs.gamma(total);
  }

  /**
   * The gamma variables are drawn as logs, since with tiny concentrations all of them may
   * underflow.
   */
  @Override
  public double[] sample(Randomness random) {
    double[] shares = new double[concentrations.length];
    Arrays.setAll(
        shares,
        i ->
            Math.log(Gamma.draw(concentrations[i] + 1, random))
                - random.nextExponential() / concentrations[i]);
    double logTotal = Functions.logSumExp(shares);
    Arrays.setAll(shares, i -> Math.exp(shares[i] - logTotal));
    return shares;
  }
}
