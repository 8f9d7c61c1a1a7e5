package org.exacta.estimators.internal.filter;

import java.util.Optional;
import org.exacta.estimators.internal.BuiltInProvider;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Model;
import org.exacta.statespace.internal.StateSpace;

/** Registers {@code forward}, for a series whose state takes only a few values. */
public final class ForwardProvider extends BuiltInProvider {
  public ForwardProvider() {
    super("forward", StateSpace.Scalar.class, "Sums over the few values of a hidden Markov state");
  }

  @Override
  public boolean allows(Model model) {
    return model.shape() instanceof StateSpace space
        && PassKind.FORWARD.suits(model, space, space.dynamics().steps().size(), theta -> theta);
  }

  @Override
  public Optional<String> requirement() {
    return Optional.of(
        "It needs a StateSpaceModel with no guide, whose state is a number with a few values, drawn by bernoulli, categorical, random.choose or one uniform.");
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    StateSpace space = (StateSpace) model.shape();
    return new PassEstimator(space, count -> PassKind.FORWARD.pass(space, count), 1);
  }
}
