package org.exacta.sampling;

import java.util.List;
import org.exacta.likelihood.LatentDraw;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;

/**
 * Makes weighted draws, in independent repeats. The mean weight is unbiased for the evidence. Draws
 * of one repeat may depend on each other, so errors are measured between repeats. Immutable.
 */
public interface WeightedSource {
  /** A draw's state, and the log of its weight, which is negative infinity for zero. */
  record Draw(ChainState state, double logWeight) {}

  /** Returns the number of draws in each repeat. */
  int repeatSize();

  /** Makes one repeat. The same key gives the same draws. */
  List<Draw> repeat(StreamKey key);

  /** Draws the latents that go with a draw of positive weight. */
  LatentDraw latents(ChainState state, Randomness random);

  /** Returns what warm-up chose and saw. */
  WarmupReport report();
}
