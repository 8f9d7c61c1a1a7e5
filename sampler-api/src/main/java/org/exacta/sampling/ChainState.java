package org.exacta.sampling;

/** All that a chain remembers: its unconstrained position and the estimate accepted with it. */
public final class ChainState {
  private final double[] position;
  private final double logPrior;
  private final double logEstimate;

  /** Creates a state. The log prior includes the Jacobian. */
  public ChainState(double[] position, double logPrior, double logEstimate) {
    this.position = position.clone();
    this.logPrior = logPrior;
    this.logEstimate = logEstimate;
  }

  /** Returns a copy of the position. */
  public double[] position() {
    return position.clone();
  }

  /** Returns the log prior density of the position. */
  public double logPrior() {
    return logPrior;
  }

  /** Returns the stored log likelihood estimate. Redrawing it would change the chain's target. */
  public double logEstimate() {
    return logEstimate;
  }

  /** Returns the log prior plus the stored estimate. */
  public double logTarget() {
    return logPrior + logEstimate;
  }
}
