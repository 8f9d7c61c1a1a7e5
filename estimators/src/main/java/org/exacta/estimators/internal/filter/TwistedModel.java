package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.exacta.distribution.Normal;
import org.exacta.estimators.internal.observation.LinearMove;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.prior.Theta;
import org.exacta.statespace.ScalarDensity;
import org.exacta.statespace.ScalarMove;
import org.exacta.statespace.ScalarWeight;
import org.exacta.statespace.Step;
import org.exacta.statespace.internal.Dynamics;
import org.exacta.statespace.internal.StateSpace;

/**
 * Rewrites a model with linear Gaussian moves so that its particles look ahead at later data. A
 * filter on the result is the ψ-auxiliary particle filter of Vihola, Helske and Franks (2020).
 *
 * <p>Near the most probable path m, row t's density g is about ĝ(x) = exp(s d − h d² / 2) times a
 * constant, where d = x − m. With ĝ in place of g the model is Gaussian: it has a likelihood
 * exp(K), and its posterior is a Markov chain with linear moves. Then, for any m, s and h ≥ 0,
 *
 * <pre>
 * likelihood = exp(K) E[ prod_t g(x_t) / ĝ(x_t) ],   x ~ that chain
 * </pre>
 *
 * <p>The right side is again a state-space model, whose weights are nearly even. The path comes
 * from Newton's method, as a function of θ alone, at O(T) a step. An instance serves one thread.
 */
final class TwistedModel {
  private static final int MOST_STEPS = 40;
  private static final int MOST_HALVINGS = 12;

  /** The search ends when no state moves by more than this many of its sds. */
  private static final double CONVERGED = 0.1;

  /** Derivatives are differences over this many sds. */
  private static final double DIFFERENCE_STEP = 1e-3;

  private final StateSpace.Scalar original;
  private final List<Step> steps;
  private final List<Dynamics.Series<ScalarDensity>> series;

  /** The move into each row; that into the first has slope 0. */
  private final LinearMove[] moves;

  private final ScalarDensity[][] densities;

  /** The path m. The next two arrays hold s and h. */
  private double[] path;

  private final double[] slopes;
  private final double[] curvatures;

  /** The product of ĝ from a row on, averaged over the later states, is ∝ exp(b d − a d² / 2). */
  private final double[] a;

  private final double[] b;

  private final double[] logDensities;
  private final double[] shifts;
  private final double[] sds;
  private double[] trial;
  private double logConstant;
  private boolean fitted;

  TwistedModel(StateSpace.Scalar original) {
    this.original = original;
    steps = original.dynamics().steps();
    series = original.dynamics().series();
    int rows = steps.size();
    moves = new LinearMove[rows];
    densities = new ScalarDensity[series.size()][rows];
    path = new double[rows];
    slopes = new double[rows];
    curvatures = new double[rows];
    a = new double[rows];
    b = new double[rows];
    logDensities = new double[rows];
    shifts = new double[rows];
    sds = new double[rows];
    trial = new double[rows];
  }

  /** Returns the twisted model, which follows the parameters last given to {@link #fit}. */
  StateSpace.Scalar model() {
    Dynamics<ScalarMove, ScalarDensity, ScalarWeight> dynamics = original.dynamics();
    List<Dynamics.Series<ScalarDensity>> weights = new ArrayList<>(series);
    weights.add(
        new Dynamics.Series<>(
            row -> fitted && (row == 0 || dynamics.observedAt(row) > 0) ? 0 : Double.NaN,
            (theta, step) -> correction(step.row())));
    return new StateSpace.Scalar(
        theta ->
            fitted
                ? new Normal(twisted(0).intercept(), twisted(0).scale())
                : original.initial().apply(theta),
        new Dynamics<>(
            steps,
            dynamics.times(),
            (theta, step) ->
                fitted ? twisted(step.row()) : dynamics.transition().apply(theta, step),
            weights,
            Optional.empty(),
            dynamics.threshold()));
  }

  private Correction correction(int t) {
    return new Correction(path[t], slopes[t], curvatures[t], t == 0 ? logConstant : 0);
  }

  /** If no fit is found, the model stays the original, whose filter reports any fault. */
  void fit(Theta theta) {
    try {
      fitted = readMoves(theta) && findPath(theta);
    } catch (RuntimeException e) {
      Interruption.check(e);
      fitted = false;
    }
  }

  /** Tells whether the start is normal and in the first row, and every move linear. */
  boolean readMoves(Theta theta) {
    if (steps.get(0).elapsed() > 0 || !(original.initial().apply(theta) instanceof Normal start)) {
      return false;
    }
    moves[0] = new LinearMove(start.mean(), 0, start.standardDeviation());
    for (int t = 1; t < moves.length; t++) {
      if (!(original.dynamics().transition().apply(theta, steps.get(t))
          instanceof LinearMove move)) {
        return false;
      }
      moves[t] = move;
    }
    return true;
  }

  private boolean findPath(Theta theta) {
    for (int t = 0; t < path.length; t++) {
      for (int k = 0; k < series.size(); k++) {
        if (!Double.isNaN(series.get(k).values().applyAsDouble(t))) {
          densities[k][t] = series.get(k).density().apply(theta, steps.get(t));
        }
      }
      path[t] = expected(t, path);
    }
    Arrays.fill(slopes, 0);
    Arrays.fill(curvatures, 0);
    backwardPass();
    forwardPass();
    double height = logPosterior(path);
    for (int step = 0; Double.isFinite(height); step++) {
      differentiate();
      backwardPass();
      if (forwardPass() < CONVERGED || step == MOST_STEPS) {
        break;
      }
      double reached = searchLine(height);
      if (!(reached > height)) {
        break;
      }
      height = reached;
    }
    // Far from the peak, K and the weights are huge and cancel, which leaves only rounding.
    return Double.isFinite(height) && Math.abs(logConstant) < 1e9 && twisted(0).scale() > 0;
  }

  private double expected(int t, double[] states) {
    return moves[t].intercept() + (t == 0 ? 0 : moves[t].slope() * states[t - 1]);
  }

  private double logDensity(int t, double state) {
    double sum = 0;
    for (int k = 0; k < series.size(); k++) {
      double observation = series.get(k).values().applyAsDouble(t);
      sum += Double.isNaN(observation) ? 0 : densities[k][t].logDensity(observation, state);
    }
    return sum;
  }

  /** Returns a path's log posterior density, its height, and stores each row's log g. */
  private double logPosterior(double[] states) {
    double sum = 0;
    for (int t = 0; t < states.length; t++) {
      logDensities[t] = logDensity(t, states[t]);
      double z = moves[t].scale() == 0 ? 0 : (states[t] - expected(t, states)) / moves[t].scale();
      sum += logDensities[t] - z * z / 2;
    }
    return sum;
  }

  private void differentiate() {
    for (int t = 0; t < path.length; t++) {
      double width = DIFFERENCE_STEP * sds[t];
      double above = logDensity(t, path[t] + width);
      double below = logDensity(t, path[t] - width);
      double curvature = (2 * logDensities[t] - above - below) / (width * width);
      slopes[t] = Double.isFinite(curvature) ? (above - below) / (2 * width) : 0;
      curvatures[t] = Double.isFinite(curvature) ? Math.max(0, curvature) : 0;
    }
  }

  /** Integrates out the states from the last to the first, which gives a, b and K. */
  private void backwardPass() {
    double carriedA = 0;
    double carriedB = 0;
    logConstant = 0;
    for (int t = path.length - 1; t >= 0; t--) {
      a[t] = curvatures[t] + carriedA;
      b[t] = slopes[t] + carriedB;
      double variance = moves[t].scale() * moves[t].scale();
      double shrink = 1 / (1 + a[t] * variance);
      double gap = expected(t, path) - path[t];
      carriedA = moves[t].slope() * moves[t].slope() * a[t] * shrink;
      carriedB = moves[t].slope() * (b[t] - a[t] * gap) * shrink;
      logConstant +=
          (b[t] * gap - a[t] * gap * gap / 2 + b[t] * b[t] * variance / 2) * shrink
              + Math.log(shrink) / 2;
    }
  }

  /** Returns the Gaussian posterior's move into a row. */
  private LinearMove twisted(int t) {
    LinearMove move = moves[t];
    double variance = move.scale() * move.scale();
    double shrink = 1 / (1 + a[t] * variance);
    return new LinearMove(
        path[t] + (move.intercept() - path[t] + b[t] * variance) * shrink,
        move.slope() * shrink,
        move.scale() * Math.sqrt(shrink));
  }

  /** Finds that posterior's sds and its means less the path, and returns their largest ratio. */
  private double forwardPass() {
    double mean = 0;
    double variance = 0;
    double largest = 0;
    for (int t = 0; t < path.length; t++) {
      LinearMove move = twisted(t);
      mean = move.intercept() + move.slope() * mean;
      variance = move.slope() * move.slope() * variance + move.scale() * move.scale();
      shifts[t] = mean - path[t];
      sds[t] = Math.sqrt(variance);
      largest = variance > 0 ? Math.max(largest, Math.abs(shifts[t]) / sds[t]) : largest;
    }
    return largest;
  }

  /** Halves the Newton step until the height rises. If it never does, the path stays. */
  private double searchLine(double height) {
    double share = 1;
    for (int halving = 0; halving < MOST_HALVINGS; halving++, share /= 2) {
      for (int t = 0; t < path.length; t++) {
        trial[t] = path[t] + share * shifts[t];
      }
      double reached = logPosterior(trial);
      if (reached > height) {
        double[] old = path;
        path = trial;
        trial = old;
        return reached;
      }
    }
    return NEGATIVE_INFINITY;
  }

  /** The weight exp(constant) / ĝ, as one more observed series, whose dummy value it ignores. */
  private record Correction(double centre, double slope, double curvature, double constant)
      implements ScalarDensity {
    @Override
    public double logDensity(double unused, double state) {
      double d = state - centre;
      return constant - d * (slope - 0.5 * curvature * d);
    }

    @Override
    public void addLogDensities(double unused, double[] states, double[] sums) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += logDensity(0, states[i]);
      }
    }
  }
}
