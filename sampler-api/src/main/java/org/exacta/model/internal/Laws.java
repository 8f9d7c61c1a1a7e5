package org.exacta.model.internal;

import org.exacta.distribution.DiscreteDistribution;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;

/** Reads the density of a law that a user gave for an observation. */
public final class Laws {
  private Laws() {}

  /** Returns the log density, or the log probability of a discrete law. */
  public static double logDensity(ScalarLaw law, double value) {
    if (law instanceof DiscreteDistribution counts) {
      return counts.logProbability(value);
    }
    if (law instanceof Distribution continuous) {
      return continuous.logDensity(value);
    }
    throw new InputException(
        "An observation's law has no density. Give one from Distributions; or give the density and the sampler apart, with withSampler.");
  }
}
