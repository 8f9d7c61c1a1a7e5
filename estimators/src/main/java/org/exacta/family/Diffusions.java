package org.exacta.family;

import java.util.function.DoubleUnaryOperator;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.statespace.ScalarMove;
import org.exacta.statespace.VectorMove;

/**
 * Moves that follow a stochastic differential equation, dx = drift(x) dt + sd(x) dW, by
 * Euler-Maruyama steps. The time is cut into equal steps of at most a given length, and the model
 * is that of the steps.
 */
public final class Diffusions {
  private static final double MOST_STEPS = 1e7;

  private Diffusions() {}

  /** The drift and the noise of a vector, whose coordinates have independent Wiener processes. */
  @FunctionalInterface
  public interface Coefficients {
    /**
     * Writes each coordinate's drift and sd at a state, which it must not change. Both arrays hold
     * zeros.
     */
    void at(double[] state, double[] drifts, double[] standardDeviations);
  }

  /** Returns the move of a number over a time, such as {@code step.elapsed()}. */
  public static ScalarMove eulerMaruyama(
      double elapsed,
      double longestStep,
      DoubleUnaryOperator drift,
      DoubleUnaryOperator standardDeviation) {
    int steps = steps(elapsed, longestStep);
    double length = elapsed / steps;
    double root = Math.sqrt(length);
    return (start, random) -> {
      double x = start;
      for (int step = 0; step < steps; step++) {
        x +=
            drift.applyAsDouble(x) * length
                + standardDeviation.applyAsDouble(x) * root * random.nextGaussian();
      }
      return x;
    };
  }

  /** The same for a vector. */
  public static VectorMove eulerMaruyama(
      double elapsed, double longestStep, Coefficients coefficients) {
    int steps = steps(elapsed, longestStep);
    double length = elapsed / steps;
    double root = Math.sqrt(length);
    return (state, random) -> {
      double[] drifts = new double[state.length];
      double[] deviations = new double[state.length];
      for (int step = 0; step < steps; step++) {
        coefficients.at(state, drifts, deviations);
        for (int k = 0; k < state.length; k++) {
          state[k] += drifts[k] * length + deviations[k] * root * random.nextGaussian();
          drifts[k] = 0;
          deviations[k] = 0;
        }
      }
    };
  }

  private static int steps(double elapsed, double longestStep) {
    if (!(longestStep > 0 && elapsed >= 0 && elapsed / longestStep <= MOST_STEPS)) {
      throw new InputException(
          Message.of(
              "A diffusion has steps of %s over a time of %s; both must be positive, and the steps at most ten million.",
              longestStep, elapsed));
    }
    return (int) Math.max(1, Math.ceil(elapsed / longestStep * (1 - 1e-12)));
  }
}
