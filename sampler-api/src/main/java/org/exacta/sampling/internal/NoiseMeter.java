package org.exacta.sampling.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.error.ModelException;
import org.exacta.internal.memo.Memo;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;

/**
 * Measures an estimator's noise by repeating it at fixed points: the variance of the log estimates
 * that are not zero, and the share that are. Warm-up, the audits after sampling and {@code check}
 * all measure here. Cost: points × replicates estimates, each on a stream of its own.
 */
public record NoiseMeter(List<Theta> points, int replicates, StreamKey key, Workers workers) {
  private static final double MOST_OVER_MEDIAN = 6;

  /** Returns so many of a chain's positions, evenly spaced along it. */
  public static List<double[]> spread(List<double[]> positions, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> positions.get((int) ((2L * i + 1) * positions.size() / (2L * count))))
        .toList();
  }

  /** Returns the noise of independent estimates, pooled over the points. */
  public Noise measure(Target target) {
    return measure(new LocalTarget(target));
  }

  /** The same, with the count that a rule gives at each point. */
  public Noise measure(LocalTarget target) {
    if (target.base().estimator() instanceof ExactLikelihood) {
      return Noise.NONE;
    }
    List<Target> targets =
        points.stream().map(target.base().prior()::position).map(target::at).toList();
    List<Double> logs =
        workers.map(
            points.size() * replicates,
            i ->
                Memo.number(
                    () ->
                        targets
                            .get(i / replicates)
                            .logEstimate(points.get(i / replicates), key.child(i).open())));
    List<double[]> finite = new ArrayList<>();
    for (int from = 0; from < logs.size(); from += replicates) {
      List<Double> atPoint = logs.subList(from, from + replicates);
      finite.add(atPoint.stream().mapToDouble(log -> log).filter(Double::isFinite).toArray());
    }
    boolean filters =
        target.base().estimator() instanceof LearningEstimator learner && learner.filters();
    return pooled(filters ? winsorised(finite) : finite, replicates);
  }

  /**
   * A filter may lose its way at one point in many. That point gets its own count, and must not set
   * the count for all.
   */
  private static List<double[]> winsorised(List<double[]> logs) {
    double[] variances =
        logs.stream()
            .filter(each -> each.length > 1)
            .mapToDouble(StatUtils::variance)
            .sorted()
            .toArray();
    double most = variances.length == 0 ? 0 : MOST_OVER_MEDIAN * variances[variances.length / 2];
    return logs.stream()
        .map(
            each ->
                most > 0 && each.length > 1 && StatUtils.variance(each) > most
                    ? MathArrays.scale(Math.sqrt(most / StatUtils.variance(each)), each)
                    : each)
        .toList();
  }

  /**
   * Draws logs at one point that vary as much as a chain's successive estimates do, and returns the
   * finite ones. A correlated target's are log ratios over √2, so only their spread has meaning.
   */
  public static LogEstimates moveLogs(Target target, double[] position, int count, StreamKey key) {
    DoubleStream logs =
        IntStream.range(0, count)
            .mapToDouble(i -> Memo.number(() -> moveLog(target, position, key.child(i).open())));
    return new LogEstimates(logs.filter(Double::isFinite).toArray(), count);
  }

  private static double moveLog(Target target, double[] position, Randomness random) {
    try {
      if (target.correlation() == 0) {
        return target.evaluate(position, random).logEstimate();
      }
      double[] logs = successiveLogs(target, position, position, random);
      return (logs[1] - logs[0]) / Math.sqrt(2);
    } catch (ModelException e) {
      // A probe may be far out, so a fault stops the run only where a chain meets it.
      return Double.NEGATIVE_INFINITY;
    }
  }

  /** Returns the log of a fresh estimate, and of the one that a chain would propose after it. */
  public static double[] successiveLogs(
      Target target, double[] from, double[] to, Randomness random) {
    ChainState state = target.evaluate(from, random);
    return new double[] {state.logEstimate(), target.propose(state, to, random).logEstimate()};
  }

  /** Returns the noise, given the finite logs that so many replicates left at each point. */
  private static Noise pooled(List<double[]> finiteLogs, int replicates) {
    double squares = 0;
    int freedom = 0;
    int zeros = 0;
    for (double[] logs : finiteLogs) {
      double mean = Arrays.stream(logs).average().orElse(0);
      squares += Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).sum();
      freedom += Math.max(0, logs.length - 1);
      zeros += replicates - logs.length;
    }
    return new Noise(
        freedom == 0 ? 0 : squares / freedom, (double) zeros / (finiteLogs.size() * replicates));
  }
}
