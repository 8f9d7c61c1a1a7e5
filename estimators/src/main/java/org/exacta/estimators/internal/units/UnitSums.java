package org.exacta.estimators.internal.units;

import org.exacta.likelihood.internal.ParticleSink;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * Sums N importance weights for each unit. A unit's sum, divided by N, is unbiased for its
 * likelihood, and different units' sums are independent. In a correlated stream, each unit draws
 * from the block of random numbers that has its own index.
 *
 * <p>The units are taken a <em>tile</em> at a time: enough consecutive ones to make the arrays
 * long, and few enough for those to fit in the cache. An instance serves one thread.
 */
public interface UnitSums {
  /** Returns the number of units in a full tile. */
  int tileUnits();

  /** Returns how many particles of an ordinary unit one of these is worth. */
  default double particleWork() {
    return 1;
  }

  /** Sets the parameters for the calls that follow. */
  void setParameters(Theta theta);

  /** Gives the stream for any picks that must be made before a sink is shown a term. */
  default void pickWith(Randomness random) {}

  /** Writes one tile's log sums. A sink is shown every term of the weights, with its latent. */
  void sum(int first, int count, Randomness random, double[] logSums, @Nullable ParticleSink sink);
}
