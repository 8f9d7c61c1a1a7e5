package org.exacta.distribution;

import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/** The law that is 1 with a probability, and otherwise 0. */
record Bernoulli(double probability) implements Counts {
  @Override
  public double logProbabilityInside(double count) {
    return count == 1 ? Math.log(probability) : Logs.onePlus(-probability);
  }

  @Override
  public double sample(Randomness random) {
    return random.choose(new double[] {1 - probability, probability}, 2);
  }

  @Override
  public double highest() {
    return 1;
  }

  @Override
  public double searchCentre() {
    return Math.rint(probability);
  }
}
