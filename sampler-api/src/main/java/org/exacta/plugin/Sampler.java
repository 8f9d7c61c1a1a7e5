package org.exacta.plugin;

import java.util.Optional;
import org.exacta.model.Model;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Posterior;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.WeightedSource;
import org.exacta.sampling.Workers;

/**
 * A way to sample a posterior. Either kind does all its adapting in a warm-up, whose result may
 * depend on the key, but not on the clock or the number of threads. Exacta then samples, diagnoses
 * and stores the draws. Register either kind as a {@code Sampler}.
 */
public sealed interface Sampler extends Plugin {
  /** Names the estimator to use when the user names none, if it is not the model's default. */
  default Optional<String> defaultEstimator(Model model) {
    return Optional.empty();
  }

  /** Tells whether it can correlate successive estimates. */
  default boolean correlates() {
    return false;
  }

  /** Builds and tunes a Markov kernel. */
  non-sealed interface Markov extends Sampler {
    /** Returns the fixed kernel and the chains' starts. */
    TunedKernel warmUp(Posterior posterior, WarmupOptions options, StreamKey key, Workers workers);

    /** Tells whether the kernel has blocks, whose order the user may choose. */
    default boolean hasBlocks() {
      return false;
    }
  }

  /** Builds and tunes a source of weighted draws. */
  non-sealed interface Importance extends Sampler {
    /** Returns the fixed source. */
    WeightedSource warmUp(
        Posterior posterior, WarmupOptions options, StreamKey key, Workers workers);
  }
}
