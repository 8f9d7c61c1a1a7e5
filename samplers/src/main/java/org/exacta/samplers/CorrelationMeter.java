package org.exacta.samplers;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;

/** Measures how much of an estimator's noise cancels in the ratio of two correlated estimates. */
record CorrelationMeter(List<double[]> positions, StreamKey key, Workers workers) {
  /**
   * The noise of independent estimates, and what is left of it between two points when all the
   * random numbers are kept.
   *
   * @param shift half the variance of that log ratio, between two posterior draws
   */
  record Reading(Noise noise, Noise shift) {}

  /** The true ratio is unknown, so each is estimated twice and the two are compared. */
  Reading read(Target target, int count) {
    Target keeping = target.withCorrelation(1);
    List<double[]> gaps =
        workers.map(
            count,
            i -> {
              Randomness random = key.child(i).open();
              double[] first =
                  pair(keeping, position(i, count), position(i + count / 3, count), random);
              double[] second =
                  pair(keeping, position(i, count), position(i + count / 3, count), random);
              return new double[] {
                first[0] - second[0],
                Double.isFinite(first[0] + second[0])
                    ? (first[1] - first[0] - second[1] + second[0]) / Math.sqrt(2)
                    : 0
              };
            });
    return new Reading(
        ofPairs(gaps.stream().mapToDouble(gap -> gap[0]), 2),
        ofPairs(gaps.stream().mapToDouble(gap -> gap[1]), 2));
  }

  /** Returns half the variance of the log ratio of successive estimates at fixed parameters. */
  Noise moveNoise(Target target, int count) {
    return ofPairs(
        workers
            .map(
                count,
                i -> pair(target, position(i, count), position(i, count), key.child(i).open()))
            .stream()
            .filter(logs -> logs[0] > NEGATIVE_INFINITY)
            .mapToDouble(logs -> logs[1] - logs[0]),
        1);
  }

  private double[] position(int index, int count) {
    return positions.get((int) ((index % count + 0.5) * positions.size() / count));
  }

  private static double[] pair(Target target, double[] from, double[] to, Randomness random) {
    ChainState state = target.evaluate(from, random);
    return new double[] {state.logEstimate(), target.propose(state, to, random).logEstimate()};
  }

  /** A difference is not finite if one of so many estimates is zero. */
  private static Noise ofPairs(DoubleStream differences, int chances) {
    double[] all = differences.toArray();
    double[] finite = Arrays.stream(all).filter(Double::isFinite).toArray();
    return new Noise(
        Arrays.stream(finite).map(gap -> gap * gap / 2).average().orElse(0),
        1 - Math.pow((double) finite.length / Math.max(1, all.length), 1.0 / chances));
  }
}
