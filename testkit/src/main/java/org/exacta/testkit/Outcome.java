package org.exacta.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.exacta.random.Randomness;

/** One way that a random computation can end, with its probability. */
public record Outcome<T>(T value, double probability) {
  private static final int MOST_OUTCOMES = 2_000_000;

  /**
   * Runs a computation once for every sequence of choices that it can make. It may draw only
   * through {@link Randomness#choose} and {@code nextInt(bound)}. Expectations over the outcomes
   * are then exact, up to rounding.
   */
  public static <T> List<Outcome<T>> enumerate(Function<Randomness, T> computation) {
    List<Outcome<T>> outcomes = new ArrayList<>();
    ScriptedChoices choices = new ScriptedChoices();
    do {
      if (outcomes.size() == MOST_OUTCOMES) {
        throw new IllegalArgumentException(
            "There are more than "
                + MOST_OUTCOMES
                + " outcomes; use a smaller model or fewer particles.");
      }
      T value = computation.apply(choices);
      outcomes.add(new Outcome<>(value, choices.probability()));
    } while (choices.advance());
    return outcomes;
  }

  /** Returns the exact expectation of a computation that {@link #enumerate} accepts. */
  public static double expectation(ToDoubleFunction<Randomness> computation) {
    return enumerate(computation::applyAsDouble).stream()
        .mapToDouble(outcome -> outcome.probability() * outcome.value())
        .sum();
  }
}
