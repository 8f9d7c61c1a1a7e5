package org.exacta.likelihood;

/**
 * One value of every latent, with the moments of the law that it was picked from. Averaging those
 * moments is more precise than averaging the values.
 */
public final class LatentDraw {
  private final double logEstimate;
  private final double[] values;
  private final double[] means;
  private final double[] variances;

  /** Creates a draw from the estimate with this log, with each latent's moments under the pick. */
  public LatentDraw(double logEstimate, double[] values, double[] means, double[] variances) {
    if (means.length != values.length || variances.length != values.length) {
      throw new IllegalArgumentException("Give one mean and one variance for each latent.");
    }
    this.logEstimate = logEstimate;
    this.values = values.clone();
    this.means = means.clone();
    this.variances = variances.clone();
  }

  /** Creates a draw with no moments of its own: each mean is the value, with variance zero. */
  public LatentDraw(double logEstimate, double[] values) {
    this(logEstimate, values, values, new double[values.length]);
  }

  /** Returns the log of the estimate that the values were picked from. */
  public double logEstimate() {
    return logEstimate;
  }

  /** Returns the number of latents. Each coordinate of a vector counts as one. */
  public int size() {
    return values.length;
  }

  /** Returns a latent's value. */
  public double value(int latent) {
    return values[latent];
  }

  /** Returns a copy of all values. */
  public double[] values() {
    return values.clone();
  }

  /** Returns a latent's mean, given the particles. */
  public double mean(int latent) {
    return means[latent];
  }

  /** Returns a latent's variance, given the particles. */
  public double variance(int latent) {
    return variances[latent];
  }
}
