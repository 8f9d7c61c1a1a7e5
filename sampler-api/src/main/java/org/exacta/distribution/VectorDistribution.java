package org.exacta.distribution;

/** A continuous distribution of vectors. The density must be the normalised one of the draws. */
public interface VectorDistribution extends Law<double[]> {
  /** Returns the log density at any real vector; negative infinity outside the support. */
  double logDensity(double[] value);

  /** Returns a point of positive density, where searches start. */
  double[] searchCentre();

  /** Returns the rough width of each coordinate. */
  double[] searchScales();
}
