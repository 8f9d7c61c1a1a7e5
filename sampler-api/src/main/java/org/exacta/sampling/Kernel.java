package org.exacta.sampling;

import java.util.List;
import org.exacta.error.InputException;
import org.exacta.likelihood.LatentDraw;
import org.exacta.random.Randomness;

/** One step of a Markov chain that leaves its target invariant. Immutable: chains share it. */
public interface Kernel {
  /** Names the kinds of move. {@link Transition.Tries#move()} indexes this list. */
  List<String> moves();

  /** Takes one step. */
  Transition step(ChainState current, Randomness random);

  /** Draws the latents that go with a state. A kernel that cannot refuses in warm-up. */
  default LatentDraw latents(ChainState state, Randomness random) {
    throw new InputException("This sampler cannot draw latents; leave out --latents.");
  }
}
