package org.exacta.model;

import java.util.function.IntFunction;
import org.exacta.prior.Theta;

/**
 * A row's log likelihood in three stages, so that shared work is done once: {@code theta -> row ->
 * latent -> ...}. What a stage computes before it returns serves all of the calls that follow.
 *
 * @param <F> the function of the latent
 */
@FunctionalInterface
public interface StagedLikelihood<F> {
  /** Returns each row's log likelihood at these parameters, as a function of the latent. */
  IntFunction<F> at(Theta theta);
}
