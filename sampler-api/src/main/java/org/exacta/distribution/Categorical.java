package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import org.exacta.random.Randomness;

/** The law on 0, 1, 2, ... in proportion to weights. */
final class Categorical implements DiscreteDistribution {
  private final double[] weights;
  private final double total;

  Categorical(double[] weights) {
    this.weights = weights.clone();
    total = Arrays.stream(weights).sum();
  }

  @Override
  public double sample(Randomness random) {
    return random.choose(weights, weights.length);
  }

  @Override
  public double logProbability(double value) {
    int index = (int) value;
    return index == value && index >= 0 && index < weights.length
        ? Math.log(weights[index] / total)
        : NEGATIVE_INFINITY;
  }
}
