package org.exacta.statespace;

/** The density of an observation, given a state that is one number. */
@FunctionalInterface
public interface ScalarDensity {
  /** Returns the log density; negative infinity if the state rules the observation out. */
  double logDensity(double observation, double state);

  /** Adds each state's log density to its sum. The arrays have one length. */
  default void addLogDensities(double observation, double[] states, double[] sums) {
    for (int i = 0; i < states.length; i++) {
      sums[i] += logDensity(observation, states[i]);
    }
  }
}
