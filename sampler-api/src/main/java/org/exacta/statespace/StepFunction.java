package org.exacta.statespace;

import org.exacta.prior.Theta;

/**
 * Builds a part of a model for one row. It is called once for all particles, so do shared work
 * here.
 */
@FunctionalInterface
public interface StepFunction<R> {
  /** Returns the part at these parameters. */
  R apply(Theta theta, Step step);
}
