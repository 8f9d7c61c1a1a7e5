package org.exacta.statespace;

/** The density of an observation, given a state that is a vector or any other object. */
@FunctionalInterface
public interface StateDensity<T> {
  /** Returns the log density; negative infinity if the state rules the observation out. */
  double logDensity(double observation, T state);
}
