package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/** The law of G / factor, or if it is inverse of factor / G, where G is gamma with a rate of 1. */
record Gamma(double shape, double factor, boolean inverse, double logGamma) implements Continuous {
  Gamma(double shape, double factor, boolean inverse) {
    this(shape, factor, inverse, Logs.gamma(shape));
  }

  static double draw(double shape, Randomness random) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1).sample();
  }

  /**
   * Returns roughly the standard deviation of the log of a gamma variable, capped for tiny shapes.
   */
  static double logWidth(double shape) {
    return Math.min(1 / Math.sqrt(shape), 3);
  }

  private double standardised(double value) {
    return inverse ? factor / value : value * factor;
  }

  @Override
  public double logDensityInside(double value) {
    double x = standardised(value);
    // Scaling can round a value to zero, where a shape below 1 has infinite density.
    return Support.POSITIVE.contains(x)
        ? standardLogDensity(x) + Math.log(factor) - (inverse ? 2 * Math.log(value) : 0)
        : NEGATIVE_INFINITY;
  }

  private double standardLogDensity(double x) {
    return shape > Logs.PLAIN_SHAPE
        ? GammaDistribution.of(shape, 1).logDensity(x)
        : (shape - 1) * Math.log(x) - x - logGamma;
  }

  @Override
  public double logTail(double value, boolean above) {
    double x = standardised(value);
    GammaDistribution standard = GammaDistribution.of(shape, 1);
    double probability =
        above == inverse ? standard.cumulativeProbability(x) : standard.survivalProbability(x);
    return Tails.log(probability, this, value, above);
  }

  @Override
  public double slope(double value) {
    return inverse ? (factor / value - shape - 1) / value : (shape - 1) / value - factor;
  }

  @Override
  public double sample(Randomness random) {
    double x = draw(shape, random);
    return inverse ? factor / x : x / factor;
  }

  @Override
  public Support support() {
    return Support.POSITIVE;
  }

  @Override
  public double searchCentre() {
    return (inverse ? -1 : 1) * (Math.log(shape) - Math.log(factor));
  }

  @Override
  public double searchScale() {
    return logWidth(shape);
  }
}
