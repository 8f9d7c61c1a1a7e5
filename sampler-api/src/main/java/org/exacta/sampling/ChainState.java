package org.exacta.sampling;

import java.util.Optional;
import org.exacta.random.Bookmark;
import org.jspecify.annotations.Nullable;

/**
 * All that a chain remembers: its unconstrained position, and either the estimate accepted with it
 * or the values of the latents.
 */
public final class ChainState {
  private static final double[] NONE = {};

  private final double[] position;
  private final double logPrior;
  private final double logEstimate;
  private final @Nullable Bookmark particles;
  private final double[] latents;

  private ChainState(
      double[] position,
      double logPrior,
      double logEstimate,
      @Nullable Bookmark particles,
      double[] latents) {
    this.position = position.clone();
    this.logPrior = logPrior;
    this.logEstimate = logEstimate;
    this.particles = particles;
    this.latents = latents;
  }

  /** Creates a state. The log prior includes the Jacobian. */
  public ChainState(double[] position, double logPrior, double logEstimate) {
    this(position, logPrior, logEstimate, null, NONE);
  }

  /** Creates a state that remembers the stream that its estimate was drawn from. */
  public ChainState(double[] position, double logPrior, double logEstimate, Bookmark particles) {
    this(position, logPrior, logEstimate, particles, NONE);
  }

  /** Creates a state with latents. Their log density with the data takes the estimate's place. */
  public ChainState(double[] position, double logPrior, double logDensity, double[] latents) {
    this(position, logPrior, logDensity, null, latents.clone());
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

  /** Returns the stream that the stored estimate was drawn from, if it was kept. */
  public Optional<Bookmark> particles() {
    return Optional.ofNullable(particles);
  }

  /** Returns a copy of the latents; none if they are integrated out. */
  public double[] latents() {
    return latents.clone();
  }

  /** Returns the same estimate at a position that differs only in what the estimate ignores. */
  public ChainState movedTo(double[] newPosition, double newLogPrior) {
    return new ChainState(newPosition, newLogPrior, logEstimate, particles, latents);
  }
}
