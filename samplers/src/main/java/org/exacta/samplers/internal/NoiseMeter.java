package org.exacta.samplers.internal;

import java.util.Arrays;
import java.util.List;
import org.exacta.internal.memo.Memo;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.prior.Theta;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;

/** Measures an estimator's noise by repeating it at fixed points. */
public record NoiseMeter(List<Theta> points, int replicates, StreamKey key, Workers workers) {
  /** Returns the noise, with the variance taken within each point and pooled over them. */
  public Noise measure(Target target) {
    if (target.estimator() instanceof ExactLikelihood) {
      return Noise.NONE;
    }
    List<Double> estimates =
        workers.map(
            points.size() * replicates,
            i ->
                Memo.number(
                    () -> target.logEstimate(points.get(i / replicates), key.child(i).open())));
    double squares = 0;
    int freedom = 0;
    int zeros = 0;
    for (int from = 0; from < estimates.size(); from += replicates) {
      double[] finite =
          estimates.subList(from, from + replicates).stream()
              .mapToDouble(Double::doubleValue)
              .filter(Double::isFinite)
              .toArray();
      double mean = Arrays.stream(finite).average().orElse(0);
      squares += Arrays.stream(finite).map(value -> (value - mean) * (value - mean)).sum();
      freedom += Math.max(0, finite.length - 1);
      zeros += replicates - finite.length;
    }
    return new Noise(freedom == 0 ? 0 : squares / freedom, (double) zeros / estimates.size());
  }
}
