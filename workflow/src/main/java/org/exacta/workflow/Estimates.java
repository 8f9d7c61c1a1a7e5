package org.exacta.workflow;

import java.util.OptionalInt;

/** Independent log-likelihood estimates at one point, and how they were made. */
public final class Estimates {
  private final double[] logEstimates;
  private final String estimator;
  private final OptionalInt particleCount;
  private final long seed;

  Estimates(double[] logEstimates, String estimator, OptionalInt particleCount, long seed) {
    this.logEstimates = logEstimates;
    this.estimator = estimator;
    this.particleCount = particleCount;
    this.seed = seed;
  }

  /** Returns a copy of the estimates. Their exponentials are unbiased; the logs run low. */
  public double[] logEstimates() {
    return logEstimates.clone();
  }

  /** Returns the name of the estimator that ran. */
  public String estimator() {
    return estimator;
  }

  /** Returns the particle count, if the estimator has one. */
  public OptionalInt particleCount() {
    return particleCount;
  }

  /** Returns the seed that repeats them. */
  public long seed() {
    return seed;
  }
}
