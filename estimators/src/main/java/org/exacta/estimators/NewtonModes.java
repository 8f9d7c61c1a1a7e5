package org.exacta.estimators;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.exacta.estimators.internal.LogConcaveLikelihoods;

/**
 * Finds the conditional mode and width of normal latents under log-concave likelihoods, by Newton's
 * method inside a bracket. Results are in standard units, (latent - mean) / sd.
 *
 * <p>Every search starts from the likelihood's own guess, never from an earlier answer: the
 * proposal must be a function of the parameters alone. A poor answer costs noise, not bias.
 */
final class NewtonModes {
  private static final int MOST_SWEEPS = 60;

  final double[] modes;
  final double[] widths;
  private final LogConcaveLikelihoods likelihoods;
  private final double[] lowers;
  private final double[] uppers;
  private final int[] unfinished;
  private final double[] latents;
  private final double[] slopes;
  private final double[] informations;
  private final double[] pair = new double[2];

  NewtonModes(LogConcaveLikelihoods likelihoods, Blocks blocks) {
    this.likelihoods = likelihoods;
    modes = blocks.perUnit();
    widths = blocks.perUnit();
    lowers = blocks.perUnit();
    uppers = blocks.perUnit();
    unfinished = new int[blocks.units()];
    latents = blocks.perUnit();
    slopes = blocks.perUnit();
    informations = blocks.perUnit();
  }

  void find(int firstUnit, int unitCount, double[] means, double[] scales) {
    for (int u = 0; u < unitCount; u++) {
      likelihoods.guess(firstUnit + u, pair);
      double gain = pair[1] * scales[u];
      double start = (pair[0] - means[u]) * gain / (1 + gain * scales[u]);
      modes[u] = Double.isFinite(start) ? start : 0;
      lowers[u] = NEGATIVE_INFINITY;
      uppers[u] = POSITIVE_INFINITY;
      unfinished[u] = firstUnit + u;
    }
    // Sweeping over the units lets the processor overlap their long chains of dependent operations.
    double range = likelihoods.curvatureRange();
    double longestStep = 2 * range;
    for (int sweep = 0, left = unitCount;
        sweep < MOST_SWEEPS && left > 0;
        sweep++, longestStep *= 2) {
      for (int k = 0; k < left; k++) {
        int u = unfinished[k] - firstUnit;
        latents[k] = means[u] + scales[u] * modes[u];
      }
      likelihoods.differentiate(unfinished, left, latents, slopes, informations);
      int kept = 0;
      for (int k = 0; k < left; k++) {
        int u = unfinished[k] - firstUnit;
        if (!step(u, k, scales[u], range, longestStep)) {
          unfinished[kept++] = unfinished[k];
        }
      }
      left = kept;
    }
    for (int u = 0; u < unitCount; u++) {
      if (!(Double.isFinite(modes[u]) && widths[u] > 0)) {
        modes[u] = 0;
        widths[u] = 1;
      }
    }
  }

  /** Moves one unit, and tells whether it is close enough to its mode. */
  private boolean step(int u, int k, double scale, double range, double longestStep) {
    double slope = scale * slopes[k] - modes[u];
    double variance = 1 / (1 + scale * (scale * informations[k]));
    double step = slope * variance;
    widths[u] = Math.sqrt(variance);
    if (Math.abs(step) < 0.25 * widths[u] && Math.abs(step) * scale < 0.25 * range) {
      modes[u] += step;
      return true;
    }
    if (slope > 0) {
      lowers[u] = modes[u];
    } else {
      uppers[u] = modes[u];
    }
    double next =
        modes[u]
            + (Math.abs(step) * scale <= longestStep
                ? step
                : Math.copySign(longestStep / scale, slope));
    modes[u] = next > lowers[u] && next < uppers[u] ? next : (lowers[u] + uppers[u]) / 2;
    return false;
  }
}
