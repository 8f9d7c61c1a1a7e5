package org.exacta.reaction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.prior.Theta;
import org.jspecify.annotations.Nullable;

/** One reaction of a {@link Network}. Its methods add to it, and return it. */
public final class Reaction {
  final Equation equation;

  /** Exactly one of these two is given. */
  final @Nullable TimedFunction<Double> constant;

  final @Nullable TimedFunction<ToDoubleFunction<double[]>> rate;
  final boolean timed;

  /** The places in the state of the counters of this reaction's events. */
  final List<Integer> counters = new ArrayList<>();

  @Nullable ToDoubleFunction<Theta> noise;

  private final Network network;

  Reaction(
      Network network,
      Equation equation,
      @Nullable TimedFunction<Double> constant,
      @Nullable TimedFunction<ToDoubleFunction<double[]>> rate,
      boolean timed) {
    this.network = network;
    this.equation = equation;
    this.constant = constant;
    this.rate = rate;
    this.timed = timed;
  }

  /**
   * Adds its events to a counter, which is part of the state and starts from 0 after each row.
   * Reactions may share one.
   */
  public Reaction countedAs(String counter) {
    counters.add(network.counter(counter));
    return this;
  }

  /**
   * Multiplies its rate by gamma white noise, as pomp's models do (Bretó et al. 2009). Over a time
   * t the factor has mean 1 and variance intensity² / t. Only Euler steps take it.
   */
  public Reaction withNoise(ToDoubleFunction<Theta> intensity) {
    network.requireOpen();
    noise = intensity;
    return this;
  }

  InputException badRate(String what, double value, double time) {
    return new InputException(
        Message.of(
            "The %s of the reaction %s is %s at time %s; it must be finite, and 0 or more.",
            what, Names.quote(equation.text()), value, time));
  }
}
