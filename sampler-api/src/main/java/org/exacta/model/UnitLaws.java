package org.exacta.model;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.exacta.prior.Theta;

/** The law of each unit's latent, as a function of the parameters. */
public sealed interface UnitLaws<L> {
  /** Returns the law of each unit at these parameters. */
  IntFunction<L> at(Theta theta);

  /** All units have the same law, which is built once per estimate. */
  record Shared<L>(Function<Theta, ? extends L> law) implements UnitLaws<L> {
    @Override
    public IntFunction<L> at(Theta theta) {
      L shared = law.apply(theta);
      return unit -> shared;
    }
  }

  /** Each unit has its own law. */
  record Separate<L>(UnitFunction<? extends L> law) implements UnitLaws<L> {
    @Override
    public IntFunction<L> at(Theta theta) {
      return unit -> law.apply(theta, unit);
    }
  }
}
