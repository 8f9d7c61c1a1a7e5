package org.exacta.workflow.internal.predict;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.exacta.error.InputException;
import org.exacta.error.SamplingException;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.posterior.Fitted;

/**
 * Draws from any proper prior. One with a factor or a bare density, as an ordinal model has, is
 * sampled by a fit with no data.
 */
public final class PriorDraws {
  private static final int TARGET_ESS = 4000;

  private PriorDraws() {}

  /** Takes the way to fit a model to a target ESS. */
  public static Function<Randomness, Theta> of(
      Model model, BiFunction<Model, Integer, Outcome> fit) {
    Prior prior = model.prior();
    if (prior.drawable()) {
      return prior::sample;
    }
    String remedy =
        "This prior has a factor or a bare density, and chains on it alone do not converge, so it may be improper; give each parameter a proper law. ";
    Outcome outcome;
    try {
      outcome = fit.apply(Model.exact(prior, theta -> 0).withGuess(model.guess()), TARGET_ESS);
    } catch (SamplingException e) {
      throw new InputException(remedy + e.getMessage(), e);
    }
    if (!outcome.judgement().warnings().isEmpty()) {
      throw new InputException(remedy + outcome.judgement().warnings().get(0));
    }
    List<Theta> draws = Fitted.thetas(prior, outcome.draws(), 10 * TARGET_ESS);
    return random -> draws.get(random.nextInt(draws.size()));
  }
}
