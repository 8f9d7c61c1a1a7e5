package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Optional;
import org.exacta.estimators.internal.BuiltInProvider;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;
import org.exacta.statespace.internal.StateSpace;

/** Registers {@code forward}, for a series whose state takes only a few values. */
public final class ForwardProvider extends BuiltInProvider {
  // The model is tried on so many rows, at the guess and at so many points around it.
  private static final int PROBED_ROWS = 200;
  private static final int PROBED_POINTS = 3;

  /** With more states, or more calls of the move for each row, a particle filter does as well. */
  private static final int MOST_STATES = 32;

  private static final int MOST_CALLS = 1200;

  public ForwardProvider() {
    super("forward", StateSpace.Scalar.class, "Sums over the few values of a hidden Markov state");
  }

  @Override
  public boolean allows(Model model) {
    if (!(model.shape() instanceof StateSpace.Scalar space)
        || space.dynamics().guide().isPresent()) {
      return false;
    }
    Prior prior = model.prior();
    Randomness random = Randomness.seeded(0);
    ForwardPass pass = new ForwardPass(space, 1);
    try {
      for (int point = 0; point < PROBED_POINTS; point++) {
        double[] position = prior.position(model.guess());
        for (int i = 0; point > 0 && i < position.length; i++) {
          position[i] +=
              Math.min(1, prior.densities().get(i).searchScale()) * random.nextGaussian() / 2;
        }
        if ((point == 0 || prior.logDensityAt(position) > NEGATIVE_INFINITY)
            && !pass.staysSmall(prior.constrain(position), PROBED_ROWS, MOST_STATES, MOST_CALLS)) {
          return false;
        }
      }
      return true;
    } catch (RuntimeException e) {
      Interruption.check(e);
      return false; // The particle filter reports the fault if it meets it.
    }
  }

  @Override
  public Optional<String> requirement() {
    return Optional.of(
        "It needs a StateSpaceModel with no guide, whose state is a number with a few values, drawn by bernoulli, categorical, random.choose or one uniform.");
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    return new ForwardEstimator((StateSpace.Scalar) model.shape(), 1);
  }
}
