package org.exacta.samplers;

import org.apache.commons.numbers.gamma.Erfc;
import org.exacta.internal.Frame;
import org.exacta.random.Randomness;
import org.exacta.sampling.Noise;

/** A normal step with covariance (2.38 stretch)² Σ / d, where the frame holds Σ. */
record RandomWalk(Frame frame, double stretch) implements Proposal {
  /** The best step for a normal target (Roberts, Gelman and Gilks 1997). */
  static final double BEST_STEP = 2.38;

  @Override
  public double[] draw(double[] from, Randomness random) {
    return frame.offset(
        from, gaussian(from.length, stretch * BEST_STEP / Math.sqrt(from.length), random));
  }

  @Override
  public double logCorrection(double[] from, double[] to) {
    return 0;
  }

  static double[] gaussian(int dimension, double scale, Randomness random) {
    double[] z = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      z[i] = scale * random.nextGaussian();
    }
    return z;
  }

  /**
   * Returns the acceptance rate of a well-scaled walk: 0.44 in one dimension, falling to 0.234, and
   * lowered by noise of variance v as 2Φ(-√(step² + 2v) / 2) is (Sherlock et al. 2015).
   */
  static double expectedAcceptance(int dimension, Noise noise) {
    double loss =
        Erfc.value(Math.sqrt((BEST_STEP * BEST_STEP + 2 * noise.logVariance()) / 8))
            / Erfc.value(BEST_STEP / Math.sqrt(8));
    return Math.max(0.01, (0.234 + 0.206 / dimension) * loss * (1 - noise.zeroShare()));
  }
}
