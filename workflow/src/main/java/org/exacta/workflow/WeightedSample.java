package org.exacta.workflow;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.exacta.likelihood.LatentDraw;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.WeightedDraws;
import org.exacta.sampling.WeightedSource;
import org.exacta.sampling.Workers;

/** An importance sample as it grows. Repeat r has its own stream, so threads change nothing. */
final class WeightedSample {
  private static final int DRAWS_PER_TASK = 128;

  private final WeightedSource source;
  private final Prior prior;
  private final StreamKey key;
  private final boolean keepsStates;
  private final double[][] columns;
  private double[] logWeights = {};
  private double[] logTargets = {};
  private ChainState[] states = {};
  private long done;

  WeightedSample(WeightedSource source, Prior prior, StreamKey key, boolean keepsStates) {
    this.source = source;
    this.prior = prior;
    this.key = key;
    this.keepsStates = keepsStates;
    columns = new double[prior.dimension()][0];
  }

  void extendTo(int repeats, Progress progress, Workers workers) {
    int size = source.repeatSize();
    int before = logWeights.length / size;
    Arrays.setAll(columns, i -> Arrays.copyOf(columns[i], repeats * size));
    logWeights = Arrays.copyOf(logWeights, repeats * size);
    logTargets = Arrays.copyOf(logTargets, repeats * size);
    states = Arrays.copyOf(states, keepsStates ? repeats * size : 0);
    int perTask = Math.max(1, DRAWS_PER_TASK / size);
    workers.map(
        (repeats - before + perTask - 1) / perTask,
        task -> {
          int first = before + task * perTask;
          int end = Math.min(repeats, first + perTask);
          for (int repeat = first; repeat < end; repeat++) {
            store(source.repeat(key.child(repeat)), repeat * size);
          }
          report(progress, (end - first) * size);
          return task;
        });
  }

  private void store(List<WeightedSource.Draw> draws, int first) {
    for (int i = 0; i < source.repeatSize(); i++) {
      ChainState state = draws.get(i).state();
      double[] values = prior.constrain(state.position()).toArray();
      for (int parameter = 0; parameter < values.length; parameter++) {
        columns[parameter][first + i] = values[parameter];
      }
      logWeights[first + i] = draws.get(i).logWeight();
      logTargets[first + i] = state.logTarget();
      if (keepsStates) {
        states[first + i] = state;
      }
    }
  }

  private synchronized void report(Progress progress, int added) {
    done += added;
    progress.sampling(done, logWeights.length);
  }

  /** Returns the draws, unless every weight is zero. */
  Optional<WeightedDraws> draws() {
    return Arrays.stream(logWeights).allMatch(log -> log == NEGATIVE_INFINITY)
        ? Optional.empty()
        : Optional.of(
            new WeightedDraws(prior.names(), i -> columns[i], logWeights, source.repeatSize()));
  }

  double[] values(int draw) {
    return Stream.of(columns).mapToDouble(column -> column[draw]).toArray();
  }

  double value(int parameter, int draw) {
    return columns[parameter][draw];
  }

  double logTarget(int draw) {
    return logTargets[draw];
  }

  LatentDraw latents(int draw, Randomness random) {
    return source.latents(states[draw], random);
  }
}
