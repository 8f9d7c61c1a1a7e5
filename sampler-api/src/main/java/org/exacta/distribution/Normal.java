package org.exacta.distribution;

import org.exacta.internal.math.LogNormalCdf;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/** The normal distribution. Estimators recognise it and take a faster path. */
public record Normal(double mean, double standardDeviation) implements Distribution {

  /** Checks the arguments. */
  public Normal {
    Require.finite("normal", "mean", mean);
    Require.positive("normal", "standard deviation", standardDeviation);
  }

  @Override
  public double logDensity(double value) {
    double z = (value - mean) / standardDeviation;
    return -0.5 * z * z - Math.log(standardDeviation) - Logs.ROOT_TWO_PI;
  }

  @Override
  public double logCdf(double value) {
    return LogNormalCdf.value((value - mean) / standardDeviation);
  }

  @Override
  public double logSurvival(double value) {
    return LogNormalCdf.value((mean - value) / standardDeviation);
  }

  @Override
  public double slope(double value) {
    return (mean - value) / (standardDeviation * standardDeviation);
  }

  @Override
  public Support support() {
    return Support.REAL;
  }

  @Override
  public double searchCentre() {
    return mean;
  }

  @Override
  public double searchScale() {
    return standardDeviation;
  }

  @Override
  public double sample(Randomness random) {
    return mean + standardDeviation * random.nextGaussian();
  }

  @Override
  public void sample(Randomness random, double[] values, int from, int count) {
    random.nextGaussians(values, from, count);
    for (int i = from; i < from + count; i++) {
      values[i] = mean + standardDeviation * values[i];
    }
  }
}
