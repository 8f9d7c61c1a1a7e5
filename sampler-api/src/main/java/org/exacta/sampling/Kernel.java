package org.exacta.sampling;

import java.util.List;
import org.exacta.random.Randomness;

/** One step of a Markov chain that leaves its target invariant. Immutable: chains share it. */
public interface Kernel {
  /** Names the kinds of move. {@link Transition#move()} indexes this list. */
  List<String> moves();

  /** Takes one step. */
  Transition step(ChainState current, Randomness random);
}
