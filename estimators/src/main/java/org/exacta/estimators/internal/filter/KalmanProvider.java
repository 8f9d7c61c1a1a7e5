package org.exacta.estimators.internal.filter;

import java.util.Optional;
import org.exacta.estimators.internal.BuiltInProvider;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Model;
import org.exacta.statespace.internal.StateSpace;

/** Registers {@code kalman}, for a series that is linear and Gaussian. */
public final class KalmanProvider extends BuiltInProvider {
  public KalmanProvider() {
    super("kalman", StateSpace.Scalar.class, "The exact likelihood of a linear Gaussian series");
  }

  @Override
  public boolean allows(Model model) {
    return model.shape() instanceof StateSpace space
        && PassKind.KALMAN.suits(model, space, space.dynamics().steps().size(), theta -> theta);
  }

  @Override
  public Optional<String> requirement() {
    return Optional.of(
        "It needs a scalar state with a normal start, linearGaussian moves and gaussianAround observations.");
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    StateSpace space = (StateSpace) model.shape();
    return new PassEstimator(space, count -> PassKind.KALMAN.pass(space, count), 1);
  }
}
