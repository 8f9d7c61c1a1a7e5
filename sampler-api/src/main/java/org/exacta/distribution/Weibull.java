package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/**
 * The law whose survival function is exp(-(rate × x)^shape). With a shape of 1 it is the
 * exponential.
 */
record Weibull(double shape, double rate) implements Continuous {
  private double logHazard(double value) {
    return shape * (Math.log(rate) + Math.log(value));
  }

  @Override
  public double logDensityInside(double value) {
    if (shape == 1) {
      return Math.log(rate) - rate * value;
    }
    double logHazard = logHazard(value);
    return logHazard == POSITIVE_INFINITY
        ? NEGATIVE_INFINITY
        : Math.log(shape) - Math.log(value) + logHazard - Math.exp(logHazard);
  }

  @Override
  public double logTail(double value, boolean above) {
    double hazard = shape == 1 ? rate * value : Math.exp(logHazard(value));
    return above
        ? -hazard
        : hazard < Double.MIN_NORMAL ? logHazard(value) : Logs.complement(-hazard);
  }

  @Override
  public double slope(double value) {
    return shape == 1 ? -rate : (shape - 1 - shape * Math.exp(logHazard(value))) / value;
  }

  @Override
  public double sample(Randomness random) {
    double hazard = -Math.log(random.nextOpenUniform());
    return (shape == 1 ? hazard : Math.pow(hazard, 1 / shape)) / rate;
  }

  @Override
  public Support support() {
    return Support.POSITIVE;
  }

  @Override
  public double searchCentre() {
    return -Math.log(rate);
  }

  /** The log of an exponential variable has an sd of 1.3. */
  @Override
  public double searchScale() {
    return 1.3 / shape;
  }
}
