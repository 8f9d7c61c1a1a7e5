package org.exacta.samplers.internal.joint;

import org.exacta.likelihood.LatentDraw;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;
import org.exacta.sampling.ChainState;

/** What a chain carries beside its position: latents, or an estimate. Chains share one. */
interface Space {
  Prior prior();

  /** Returns the state that a Metropolis move of the parameters proposes. */
  ChainState proposed(ChainState from, double[] position, Randomness random);

  /** Returns the state after parameters were drawn from their exact conditional. */
  ChainState drawn(ChainState from, double[] position);

  LatentDraw latents(ChainState state, Randomness random);
}
