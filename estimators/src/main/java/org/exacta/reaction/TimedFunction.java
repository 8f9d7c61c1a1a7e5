package org.exacta.reaction;

import org.exacta.prior.Theta;

/** Something that depends on the parameters and on the time, such as a seasonal rate. */
@FunctionalInterface
public interface TimedFunction<R> {
  /** Returns the value at a time. One call serves all particles. */
  R apply(Theta theta, double time);
}
