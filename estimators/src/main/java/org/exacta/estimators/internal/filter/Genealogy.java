package org.exacta.estimators.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.LatentDraw;
import org.exacta.random.Randomness;

/**
 * Every particle of a pass, with its ancestors. The ancestral path of a final particle, picked by
 * its weight, follows the exact smoothing law under the chain's target (Andrieu, Doucet and
 * Holenstein 2010). It takes O(TN) memory.
 */
final class Genealogy {
  private final List<double[]> states = new ArrayList<>();
  private final Map<Integer, int[]> parents = new HashMap<>();

  private int width;

  void addRow(double[] coordinates, int count) {
    width = states.isEmpty() ? coordinates.length / count : width;
    states.add(coordinates);
    if (coordinates.length != (long) width * count) {
      throw new ModelException(
          Message.of("the state changes its length. Give it one length, or leave out --latents."));
    }
  }

  /** Takes the resampling that followed the last row. */
  void addAncestors(int[] ancestors) {
    parents.put(states.size() - 1, ancestors.clone());
  }

  /** Picks a path, and takes the moments over all the paths. */
  LatentDraw draw(double logEstimate, double[] finalWeights, Randomness choice) {

    double total = Arrays.stream(finalWeights).sum();
    double[] shares = Arrays.stream(finalWeights).map(weight -> weight / total).toArray();
    int chosen = choice.choose(shares, shares.length);
    double[] values = new double[states.size() * width];
    double[] means = new double[values.length];
    double[] variances = new double[values.length];
    for (int row = states.size() - 1; row >= 0; row--) {
      int[] ancestors = parents.get(row);
      if (ancestors != null) {
        chosen = ancestors[chosen];
        shares = inherited(shares, ancestors, states.get(row).length / width);
      }
      double[] particles = states.get(row);
      for (int k = 0; k < width; k++) {
        double value = particles[chosen * width + k];
        double gap = 0;
        double square = 0;
        for (int i = 0; i < shares.length; i++) {
          double offset = shares[i] > 0 ? particles[i * width + k] - value : 0;
          gap += shares[i] * offset;
          square += shares[i] * offset * offset;
        }
        values[row * width + k] = value;
        means[row * width + k] = value + gap;
        variances[row * width + k] = Math.max(0, square - gap * gap);
      }
    }
    return new LatentDraw(logEstimate, values, means, variances);
  }

  private static double[] inherited(double[] shares, int[] ancestors, int parentCount) {
    double[] sums = new double[parentCount];
    for (int i = 0; i < shares.length; i++) {
      sums[ancestors[i]] += shares[i];
    }
    return sums;
  }
}
