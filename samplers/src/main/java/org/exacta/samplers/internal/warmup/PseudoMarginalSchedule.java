package org.exacta.samplers.internal.warmup;

import java.util.List;
import java.util.OptionalInt;
import org.exacta.samplers.internal.warmup.Window.Kind;

/**
 * Learning windows that double until the adaptation has learned enough, and then a final one. An
 * estimate is costly and the need varies widely, so the total is open unless the user fixed it.
 * Correlated chains also get settling windows, since fresh random numbers do not follow the target,
 * which favours high estimates. The lengths are judgements.
 *
 * @param dear whether the windows grow by half instead, so that the last overshoots less
 */
record PseudoMarginalSchedule(OptionalInt budget, int dimension, boolean dear)
    implements WindowDriver.Schedule<WarmUpState> {
  /** Each renewal shrinks the gap to the target by a factor e, so this many leave 0.25% of it. */
  static final int RENEWALS = 6;

  /** A shorter window says nothing about a covariance. */
  private static final int SHORTEST_LEARNING = 10;

  /** A window is a little longer than the extrapolation asks, since one more would cost more. */
  private static final double MARGIN = 1.1;

  private static final int QUICK_SAVING = 3;

  // These bound the cost where the chains hardly move; the assessment then warns.
  private static final int MOST_LEARNING_WINDOWS = 8;
  private static final int MOST_DEAR_WINDOWS = 12;
  private static final int MOST_SETTLINGS_IN_A_ROW = 8;
  private static final int MOST_SETTLING_ITERATIONS = 200_000;
  private static final int LONGEST_SETTLING = 100_000;
  private static final int SHORTEST_SETTLING = 20;

  /** A budget is divided in eighths: 1, 2 and 4 for learning, and the rest for the final window. */
  private static final int BUDGETED_LEARNING_WINDOWS = 3;

  private static final int PARTS = 1 << BUDGETED_LEARNING_WINDOWS;

  boolean learns() {
    return firstLength() >= SHORTEST_LEARNING;
  }

  /** The default gives each chain over six effective draws of a well-scaled random walk. */
  private int firstLength() {
    return budget.isPresent() ? budget.getAsInt() / PARTS : 100 + 20 * dimension;
  }

  @Override
  public Window next(List<Window> done, WarmUpState state) {
    int index = (int) done.stream().filter(Window::learns).count();
    if (mustSettle(done, state)) {
      double length = RENEWALS / (1 - state.tuning().target().correlation());
      length = Math.min(LONGEST_SETTLING, Math.max(SHORTEST_SETTLING, length));
      return new Window(Kind.SETTLING, index, (int) length);
    }
    if (!state.learned()) {
      int most =
          budget.isPresent()
              ? BUDGETED_LEARNING_WINDOWS
              : dear ? MOST_DEAR_WINDOWS : MOST_LEARNING_WINDOWS;
      Kind kind = index == most - 1 ? Kind.LAST_LEARNING : Kind.LEARNING;
      return new Window(
          kind, index, budget.isPresent() ? firstLength() << index : learningLength(done, state));
    }
    int spent = done.stream().mapToInt(Window::length).sum();
    // Where independence moves prevail, the chains forget their starts in a few steps.
    boolean quick = state.tuning().independenceShare() > 0.5 && !state.correlated();
    int total =
        budget.orElse(spent + Math.max(firstLength(), spent / PARTS) / (quick ? QUICK_SAVING : 1));
    return new Window(Kind.FINAL, index, total - spent);
  }

  /** Lengthens the last learning window, unless less would make the evidence enough. */
  private int learningLength(List<Window> done, WarmUpState state) {
    int last = done.stream().filter(Window::learns).mapToInt(Window::length).reduce(0, (a, b) -> b);
    return last == 0
        ? firstLength()
        : (int)
            Math.max(
                firstLength(),
                last * Math.min(dear ? 1.5 : 2, MARGIN * state.evidence().windowsWanted()));
  }

  /** Settling is skipped where the moves are so noisy that the run will get a warning anyway. */
  private boolean mustSettle(List<Window> done, WarmUpState state) {
    int inARow = 0;
    int iterations = 0;
    for (Window window : done) {
      inARow = window.kind() == Kind.SETTLING ? inARow + 1 : 0;
      iterations += window.kind() == Kind.SETTLING ? window.length() : 0;
    }
    return state.correlated()
        && state.renewals().orElse(0) < RENEWALS
        && budget.isEmpty()
        && inARow < MOST_SETTLINGS_IN_A_ROW
        && iterations < MOST_SETTLING_ITERATIONS
        && state.tuning().noise().logStandardDeviation() <= Assessment.MOST_LOG_SD;
  }
}
