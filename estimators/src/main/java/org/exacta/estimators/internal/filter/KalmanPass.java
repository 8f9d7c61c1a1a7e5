package org.exacta.estimators.internal.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.exacta.distribution.Normal;
import org.exacta.estimators.internal.observation.LinearMove;
import org.exacta.estimators.internal.observation.LinearObservation;
import org.exacta.internal.concurrent.Lazy;
import org.exacta.internal.math.Logs;
import org.exacta.likelihood.LatentDraw;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Randomness;
import org.exacta.statespace.ScalarDensity;
import org.exacta.statespace.internal.Dynamics;
import org.exacta.statespace.internal.StateSpace;

/**
 * The Kalman filter (Kalman 1960), which is exact for a scalar state with a normal start, linear
 * Gaussian moves and normal observations. A path is drawn backwards from the filter's moments
 * (Carter and Kohn 1994). At a θ where the model has another form, a particle filter takes its
 * place.
 */
final class KalmanPass extends SeriesPass {
  private final StateSpace.Scalar space;
  private final Supplier<SeriesPass> fallback;
  private boolean exact;
  private int first;
  private int end;

  /**
   * The move into each step, which for the first has a slope of 0. Then the state's moments, given
   * the rows up to there.
   */
  private final LinearMove[] transitions;

  private final double[] means;
  private final double[] variances;

  KalmanPass(StateSpace.Scalar space, int particles) {
    super(space);
    this.space = space;
    fallback = Lazy.of(() -> PassKind.PARTICLES.pass(space, particles));
    transitions = new LinearMove[steps.size()];
    means = new double[transitions.length];
    variances = new double[transitions.length];
  }

  @Override
  double run(Theta theta, Randomness random, int from, int to, boolean keepsPaths) {
    exact = read(theta, from, to);
    if (!exact) {
      double log = fallback.get().logEstimate(theta, random, from, to, keepsPaths);
      System.arraycopy(fallback.get().logFactors, from, logFactors, from, to - from);
      return log;
    }
    double sum = 0;
    for (int place = from; place < to; place++) {
      sum += logFactors[place];
    }
    return sum;
  }

  /** Filters a range of steps, and tells whether the model has the form that this needs. */
  boolean read(Theta theta, int from, int to) {
    first = from;
    end = to;
    for (int place = from; place < to; place++) {
      try {
        if (!predict(theta, place) || !update(theta, place)) {
          return false;
        }
      } catch (RuntimeException e) {
        throw Faults.in("row", steps.get(place).row(), e);
      }
    }
    return true;
  }

  private boolean predict(Theta theta, int place) {
    double mean;
    double variance;
    if (place > first) {
      mean = means[place - 1];
      variance = variances[place - 1];
    } else if (space.initial().apply(theta) instanceof Normal start) {
      mean = start.mean();
      variance = start.standardDeviation() * start.standardDeviation();
    } else {
      return false;
    }
    if (steps.get(place).elapsed() > 0) {
      if (!(space.dynamics().transition().apply(theta, steps.get(place))
          instanceof LinearMove move)) {
        return false;
      }
      transitions[place] = move;
      mean = move.intercept() + move.slope() * mean;
      variance = move.slope() * move.slope() * variance + move.scale() * move.scale();
    }
    means[place] = mean;
    variances[place] = variance;
    return true;
  }

  private boolean update(Theta theta, int place) {
    List<Dynamics.Series<ScalarDensity>> series = space.dynamics().series();
    for (int k = 0; k < series.size(); k++) {
      double observation = series.get(k).values().applyAsDouble(steps.get(place).row());
      if (Double.isNaN(observation)) {
        continue;
      }
      if (!(series.get(k).density().apply(theta, steps.get(place))
          instanceof LinearObservation seen)) {
        return false;
      }
      double noise = seen.scale() * seen.scale();
      double spread = seen.slope() * seen.slope() * variances[place] + noise;
      double surprise = observation - seen.intercept() - seen.slope() * means[place];
      logFactors[place] -=
          0.5 * (surprise * surprise / spread + Math.log(spread)) + Logs.ROOT_TWO_PI;
      means[place] += seen.slope() * variances[place] / spread * surprise;
      variances[place] *= noise / spread;
    }
    return true;
  }

  @Override
  public LatentDraw draw(double logEstimate, Randomness choice) {
    if (!exact) {
      return fallback.get().draw(logEstimate, choice);
    }
    int rows = end - first;
    double[] path = new double[rows];
    double[] smoothed = Arrays.copyOfRange(means, first, end);
    double[] spreads = Arrays.copyOfRange(variances, first, end);
    path[rows - 1] = smoothed[rows - 1] + Math.sqrt(spreads[rows - 1]) * choice.nextGaussian();
    for (int t = rows - 2; t >= 0; t--) {
      LinearMove move = transitions[first + t + 1];
      double expected = move.intercept() + move.slope() * smoothed[t];
      double predicted = move.slope() * move.slope() * spreads[t] + move.scale() * move.scale();
      double gain = predicted > 0 ? move.slope() * spreads[t] / predicted : 0;
      double left =
          predicted > 0 ? spreads[t] * move.scale() * move.scale() / predicted : spreads[t];
      path[t] =
          smoothed[t] + gain * (path[t + 1] - expected) + Math.sqrt(left) * choice.nextGaussian();
      smoothed[t] += gain * (smoothed[t + 1] - expected);
      spreads[t] = left + gain * gain * spreads[t + 1];
    }
    return new LatentDraw(logEstimate, path, smoothed, spreads);
  }
}
