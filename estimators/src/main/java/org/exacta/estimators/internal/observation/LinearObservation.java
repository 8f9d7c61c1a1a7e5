package org.exacta.estimators.internal.observation;

import org.exacta.distribution.Distributions;
import org.exacta.distribution.ScalarLaw;
import org.exacta.internal.form.Generator;
import org.exacta.internal.math.Logs;
import org.exacta.statespace.ScalarDensity;

/** The density of y ~ N(intercept + slope × x, scale²). */
public record LinearObservation(double intercept, double slope, double scale)
    implements ScalarDensity, Generator.OfState {
  @Override
  public ScalarLaw law(double[] state) {
    return Distributions.normal(intercept + slope * state[0], scale);
  }

  @Override
  public double logDensity(double observation, double state) {
    double z = (observation - intercept - slope * state) / scale;
    return -0.5 * z * z - Math.log(scale) - Logs.ROOT_TWO_PI;
  }

  @Override
  public void addLogDensities(double observation, double[] states, double[] sums) {
    double logPeak = -Math.log(scale) - Logs.ROOT_TWO_PI;
    double inverse = 1 / scale;
    double rest = observation - intercept;
    double b = slope;
    for (int i = 0; i < sums.length; i++) {
      double z = (rest - b * states[i]) * inverse;
      sums[i] += logPeak - 0.5 * z * z;
    }
  }
}
