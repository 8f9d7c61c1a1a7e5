package org.exacta.model;

import org.exacta.prior.Theta;

/** Something that depends on the parameters and on a unit. */
@FunctionalInterface
public interface UnitFunction<R> {
  /** Returns the value for a unit, numbered as in {@link Groups}. */
  R apply(Theta theta, int unit);
}
