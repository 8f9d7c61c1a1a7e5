package org.exacta.plugin;

import org.exacta.random.StreamKey;
import org.exacta.sampling.Target;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.WarmUpOptions;
import org.exacta.sampling.Workers;

/** Builds and tunes a Markov kernel. Exacta then runs the chains, diagnoses and stores them. */
public interface Sampler extends Plugin {
  /**
   * Does all the adapting. The result may depend on the key, but not on the clock or the number of
   * threads.
   */
  TunedKernel warmUp(Target target, WarmUpOptions options, StreamKey key, Workers workers);
}
