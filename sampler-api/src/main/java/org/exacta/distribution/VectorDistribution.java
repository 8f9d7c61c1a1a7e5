package org.exacta.distribution;

/** A continuous distribution of vectors. The density must be the normalised one of the draws. */
public interface VectorDistribution extends Law<double[]> {
  /** Returns the log density at any real vector; negative infinity outside the support. */
  double logDensity(double[] value);

  /** Returns the interval that a coordinate stays in. */
  default Support support(int coordinate) {
    return Support.REAL;
  }

  /** Returns a typical point, where searches start, on the supports' unconstrained scales. */
  double[] searchCentre();

  /** Returns the rough width of each coordinate, on its unconstrained scale. */
  double[] searchScales();
}
