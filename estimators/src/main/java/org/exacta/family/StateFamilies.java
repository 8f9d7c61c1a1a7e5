package org.exacta.family;

import org.exacta.distribution.Distributions;
import org.exacta.distribution.Normal;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.estimators.internal.observation.LinearMove;
import org.exacta.estimators.internal.observation.LinearObservation;
import org.exacta.internal.form.Generator;
import org.exacta.internal.math.Logs;
import org.exacta.statespace.ScalarDensity;
import org.exacta.statespace.ScalarMove;

/** Ready-made parts of a state-space model with a scalar state. They work on whole arrays. */
public final class StateFamilies {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  private StateFamilies() {}

  /** Returns the move from x to N(intercept + slope × x, sd²). An sd of 0 is allowed. */
  public static ScalarMove linearGaussian(
      double intercept, double slope, double standardDeviation) {
    if (!(standardDeviation >= 0)) {
      throw new InputException(
          "A linear Gaussian move has sd " + standardDeviation + "; it cannot be negative.");
    }
    return new LinearMove(intercept, slope, standardDeviation);
  }

  /** Returns the density of y ~ N(x, sd²). */
  public static ScalarDensity gaussianAround(double standardDeviation) {
    return gaussianAround(0, 1, standardDeviation);
  }

  /** Returns the density of y ~ N(intercept + slope × x, sd²). */
  public static ScalarDensity gaussianAround(
      double intercept, double slope, double standardDeviation) {
    Normal error = new Normal(intercept, standardDeviation);
    return new LinearObservation(error.mean(), slope, error.standardDeviation());
  }

  /** Returns the density of y ~ N(0, exp x). */
  public static ScalarDensity gaussianWithLogVariance() {
    return new GaussianWithLogVariance();
  }

  /** Returns the probability of a count y ~ Poisson(exp x). */
  public static ScalarDensity poissonLog() {
    return new PoissonLog();
  }

  private record PoissonLog() implements ScalarDensity, Generator.OfState {
    @Override
    public ScalarLaw law(double[] state) {
      return Distributions.poisson(Math.exp(state[0]));
    }

    @Override
    public double logDensity(double observation, double state) {
      return kernel(observation, state, Math.exp(state)) - logFactorial(observation);
    }

    @Override
    public void addLogDensities(double observation, double[] states, double[] sums) {
      double logFactorial = logFactorial(observation);
      Scratch scratch = SCRATCH.get().holding(sums.length);
      scratch.math.exp(states, scratch.values, sums.length);
      for (int i = 0; i < sums.length; i++) {
        sums[i] += kernel(observation, states[i], scratch.values[i]) - logFactorial;
      }
    }

    private static double kernel(double count, double logMean, double mean) {
      return count == 0 || mean == Double.POSITIVE_INFINITY ? -mean : count * logMean - mean;
    }

    private static double logFactorial(double count) {
      if (!(count >= 0 && count == Math.rint(count) && count < Double.POSITIVE_INFINITY)) {
        throw new InputException(
            "A Poisson observation is " + count + "; it must be a whole number, 0 or more.");
      }
      return Logs.gamma(count + 1);
    }
  }

  /** y² exp(-x) is taken as one exponential, so that y = 0 never meets an overflow. */
  private record GaussianWithLogVariance() implements ScalarDensity, Generator.OfState {
    @Override
    public ScalarLaw law(double[] state) {
      return Distributions.normal(0, Math.exp(state[0] / 2));
    }

    @Override
    public double logDensity(double observation, double state) {
      return -LOG_ROOT_TWO_PI - 0.5 * (state + Math.exp(logSquare(observation) - state));
    }

    @Override
    public void addLogDensities(double observation, double[] states, double[] sums) {
      Scratch scratch = SCRATCH.get().holding(sums.length);
      double[] ratios = scratch.values;
      subtract(logSquare(observation), states, ratios);
      scratch.math.exp(ratios, ratios, sums.length);
      add(states, ratios, sums);
    }

    private static double logSquare(double observation) {
      return 2 * Math.log(Math.abs(observation));
    }

    private static void subtract(double from, double[] states, double[] results) {
      for (int i = 0; i < states.length; i++) {
        results[i] = from - states[i];
      }
    }

    private static void add(double[] states, double[] ratios, double[] sums) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += -LOG_ROOT_TWO_PI - 0.5 * (states[i] + ratios[i]);
      }
    }
  }

  private static final class Scratch {
    final ArrayMath math = new ArrayMath();
    double[] values = new double[0];

    Scratch holding(int count) {
      if (values.length < count) {
        values = new double[count];
      }
      return this;
    }
  }
}
