package org.exacta.estimators.internal.modes;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Support;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.model.UnitLikelihoods;

/**
 * Finds a conditional mode of one scalar latent, and its width, by successive parabolic
 * interpolation. Each step fits a parabola to the log integrand at three points, and spaces the
 * next three about a standard deviation apart. It needs no derivatives, and works on the
 * unconstrained scale of the latent's support. Its thresholds are judgements, which affect only
 * noise and cost.
 */
final class ParabolicModeSearch {
  private static final int MOST_STEPS = 60;

  double mode;
  double width;
  double logHeight;
  private final UnitLikelihoods likelihoods;
  private final double[] latents = new double[3];
  private final double[] logPriors = new double[3];
  private final double[] heights = new double[3];

  ParabolicModeSearch(UnitLikelihoods likelihoods) {
    this.likelihoods = likelihoods;
  }

  /** Sets the mode, its width and its log height, and tells whether it found one. */
  boolean climb(int unit, Distribution law, double start, double firstWidth) {
    mode = start;
    width = firstWidth;
    double best = mode;
    double bestHeight = NEGATIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      evaluate(unit, law);
      int highest = heights[0] > heights[1] ? 0 : 1;
      highest = heights[2] > heights[highest] ? 2 : highest;
      if (heights[highest] < bestHeight - 0.1) {
        mode = best; // The last step went too far.
        width /= 2;
      } else {
        best = mode + (highest - 1) * width;
        bestHeight = heights[highest];
        logHeight = bestHeight;
        if (move(highest)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Moves towards the parabola's top, and tells whether the three points fitted the peak. */
  private boolean move(int highest) {
    double curvature = 2 * heights[1] - heights[0] - heights[2]; // It is 1 at a spacing of one sd.
    if (!(curvature > 0.01 && curvature < POSITIVE_INFINITY)) {
      mode += (highest - 1) * width;
      width *= highest == 1 && curvature > 0.01 ? 0.4 : 2;
      return false;
    }
    double offset = (heights[2] - heights[0]) / (2 * curvature);
    mode += width * Math.min(Math.max(offset, -8), 8);
    boolean fitted = Math.abs(offset) <= 0.75 && curvature > 0.2 && curvature < 4;
    // The points spread out while the mode is still out of reach.
    width *= Math.abs(offset) > 8 ? 2 : Math.min(Math.max(1 / Math.sqrt(curvature), 0.2), 3);
    return fitted;
  }

  private void evaluate(int unit, Distribution law) {
    Support support = law.support();
    for (int k = 0; k < 3; k++) {
      double z = mode + (k - 1) * width;
      latents[k] = support.constrain(z);
      logPriors[k] = law.logDensity(latents[k]) + support.logJacobian(z);
      if (!(logPriors[k] > NEGATIVE_INFINITY)) {
        latents[k] = support.constrain(law.searchCentre());
      }
    }
    try {
      likelihoods.evaluate(unit, 1, 3, latents, heights);
    } catch (RuntimeException e) {
      Interruption.check(e);
      // A probe only places the proposal. A fault is reported if a particle meets it.
      Arrays.fill(heights, NEGATIVE_INFINITY);
    }
    for (int k = 0; k < 3; k++) {
      double sum = heights[k] + logPriors[k];
      heights[k] = sum < POSITIVE_INFINITY ? sum : NEGATIVE_INFINITY;
    }
  }
}
