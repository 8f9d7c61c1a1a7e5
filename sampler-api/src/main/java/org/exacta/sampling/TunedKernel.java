package org.exacta.sampling;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * What warm-up hands over. Nothing adapts after this.
 *
 * @param starts one state for each chain
 * @param iterations the warm-up iterations of each chain
 * @param particleCount the count in use, if the estimator has one
 * @param noise the estimator's noise across the posterior
 * @param tuning the tuned values, for the run's record: numbers, text, arrays, lists and maps
 * @param warnings reasons not to trust the run, each with its remedy
 */
public record TunedKernel(
    Kernel kernel,
    List<ChainState> starts,
    int iterations,
    OptionalInt particleCount,
    Noise noise,
    Map<String, Object> tuning,
    List<String> warnings) {
  /** Copies the collections. */
  public TunedKernel {
    starts = List.copyOf(starts);
    tuning = Collections.unmodifiableMap(new LinkedHashMap<>(tuning));
    warnings = List.copyOf(warnings);
  }
}
