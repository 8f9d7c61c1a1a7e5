package org.exacta.prior.internal;

import org.exacta.prior.Transform;

/** Carries derivatives back through a transform that has no formula for them. */
public final class PullBack {
  private PullBack() {}

  /** The transform may read and change only so many consecutive places. */
  public static void byDifferences(
      Transform transform, double[] bases, double[] slopes, int first, int count) {
    double[] outer = slopes.clone();
    for (int i = first; i < first + count; i++) {
      double step = 1e-6 * (bases[i] == 0 ? 1 : Math.abs(bases[i]));
      double[] above = bases.clone();
      double[] below = bases.clone();
      above[i] += step;
      below[i] -= step;
      transform.forward(above);
      transform.forward(below);
      slopes[i] = 0;
      for (int k = first; k < first + count; k++) {
        slopes[i] += outer[k] * (above[k] - below[k]) / (2 * step);
      }
    }
  }
}
