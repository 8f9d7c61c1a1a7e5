package org.exacta.distribution;

import org.exacta.random.Randomness;

/** The law on 0, 1, 2, ... in proportion to weights. */
final class Categorical implements Counts {
  private final double[] weights;
  private final double total;

  Categorical(double[] weights) {
    this.weights = weights.clone();
    total = Require.weights("categorical", weights);
  }

  @Override
  public double sample(Randomness random) {
    return random.choose(weights, weights.length);
  }

  @Override
  public double logProbabilityInside(double count) {
    return Math.log(weights[(int) count] / total);
  }

  @Override
  public double highest() {
    return weights.length - 1;
  }

  @Override
  public double searchCentre() {
    return 0;
  }

  @Override
  public double searchScale() {
    return weights.length;
  }
}
