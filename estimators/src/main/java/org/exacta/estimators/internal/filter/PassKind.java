package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.statespace.internal.StateSpace;

/** The ways to go through a series, from the most exact down, with the test of what each suits. */
public enum PassKind {
  KALMAN,
  FORWARD,
  PARTICLES;

  // A kind is tried on so many rows, at the guess and at points around it, so many in all.
  private static final int PROBED_ROWS = 200;
  private static final int PROBED_POINTS = 3;

  /**
   * With more states, or more calls of the move for each row, a particle filter does as well as a
   * forward pass.
   */
  private static final int MOST_STATES = 32;

  private static final int MOST_CALLS = 1200;

  /** So many rows show whether a state is driven by normal draws alone. */
  private static final int WATCHED_ROWS = 20;

  public SeriesPass pass(StateSpace space, int count) {
    return switch (this) {
      case KALMAN -> new KalmanPass((StateSpace.Scalar) space, count);
      case FORWARD -> new ForwardPass((StateSpace.Scalar) space, count);
      case PARTICLES ->
          new ParticleFilter(
              space,
              false,
              ResamplingRule.adaptive(space.dynamics().threshold()),
              RowCounts.even(count));
    };
  }

  /**
   * Tells whether this kind suits the steps before an end. It is unbiased in any case.
   *
   * @param complete adds to θ whatever else the first series reads from it
   */
  public boolean suits(Model model, StateSpace space, int end, UnaryOperator<Theta> complete) {
    if (this == PARTICLES || !(space instanceof StateSpace.Scalar scalar)) {
      return this == PARTICLES;
    }
    Prior prior = model.prior();
    Randomness random = Randomness.seeded(0);
    int rows = Math.min(end, PROBED_ROWS);
    Predicate<Theta> test =
        this == KALMAN
            ? theta -> new KalmanPass(scalar, 1).read(theta, 0, end)
            : theta ->
                space.dynamics().guide().isEmpty()
                    && new ForwardPass(scalar, 1).staysSmall(theta, rows, MOST_STATES, MOST_CALLS);
    try {
      for (int point = 0; point < PROBED_POINTS; point++) {
        double[] position = prior.position(model.guess());
        for (int i = 0; point > 0 && i < position.length; i++) {
          position[i] +=
              Math.min(1, prior.densities().get(i).searchScale()) * random.nextGaussian() / 2;
        }
        if ((point == 0 || prior.logDensityAt(position) > NEGATIVE_INFINITY)
            && !test.test(complete.apply(prior.constrain(position)))) {
          return false;
        }
      }
      return true;
    } catch (RuntimeException e) {
      Interruption.check(e);
      return false; // The particle filter reports the fault if it meets it.
    }
  }

  /**
   * Returns the chance that the first moves before an end use at θ; any fault is left for the run
   * to report.
   */
  public static WatchedRandomness watch(StateSpace space, Theta theta, int end) {
    WatchedRandomness random = new WatchedRandomness(Randomness.seeded(0));
    ParticleStates<?, ?, ?> states = ParticleStates.of(space);
    try {
      for (int place = 0; place < Math.min(WATCHED_ROWS, end); place++) {
        states.advance(
            theta, space.dynamics().steps().get(place), place == 0, random, new double[2]);
      }
    } catch (RuntimeException e) {
      Interruption.check(e);
      random.nextLong();
    }
    return random;
  }
}
