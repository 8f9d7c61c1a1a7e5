package org.exacta.estimators.internal.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.prior.Theta;
import org.exacta.random.StreamKey;
import org.exacta.statespace.internal.StateSpace;

/**
 * How many particles move into each row. Any counts that are fixed before a pass leave it unbiased.
 *
 * <p>If row t adds a variance v / N and costs c for each particle, the least variance for the work
 * has N in proportion to √(v / c). So one hard row gets many particles, and the others do not pay
 * for them. The counts are the usual one times powers of 2, scaled so that the work stays the same.
 *
 * @param multiples of the usual count, for each step; none if they are all 1
 * @param drawsPerMove the random numbers that a move of one particle takes on average; 0 if unknown
 */
record RowCounts(int usual, List<Double> multiples, double drawsPerMove) {
  // The pilot runs once at each of so many draws, with at least so many particles.
  private static final int PILOTS = 24;
  private static final int LEAST_PILOT_PARTICLES = 128;

  // A row whose weights have a lower ESS gets so many times the particles, in up to so many rounds.
  private static final double LEAST_PILOT_ESS = 8;
  private static final double PILOT_GROWTH = 12;
  private static final int MOST_ROUNDS = 3;

  /**
   * A row's noise is partly that of the particles that it inherits, so this share passes to the row
   * before.
   */
  private static final double INHERITED = 0.35;

  /**
   * Every row is taken to add at least this share of the mean variance, since the pilot is short.
   */
  private static final double LEAST_SHARE = 0.15;

  /** Weighing and resampling a particle cost about as much as drawing so many numbers. */
  private static final double FIXED_DRAWS = 2;

  /**
   * A change of count forces a resampling, so it is made only where the best count is this many
   * doublings away.
   */
  private static final double SLACK = 0.7;

  /** The counts stay even unless they promise this share of the variance, or less. */
  private static final double WORTHWHILE = 0.9;

  static RowCounts even(int count) {
    return new RowCounts(count, List.of(), 0);
  }

  RowCounts around(int count) {
    return new RowCounts(count, multiples, drawsPerMove);
  }

  int at(int place) {
    return multiples.isEmpty()
        ? usual
        : (int)
            Math.min(Integer.MAX_VALUE - 8, Math.max(1, Math.round(usual * multiples.get(place))));
  }

  /**
   * Measures each row's variance by the ESS of its weights, in pilot runs that resample after every
   * row. An ESS cannot show a variance near the pilot's count, so the hardest rows are measured
   * again with more particles.
   */
  static RowCounts learn(
      StateSpace space,
      List<Theta> draws,
      int count,
      Function<Supplier<double[]>, double[]> journal) {
    int rows = space.dynamics().steps().size();
    RowCounts pilot = even(Math.max(count, LEAST_PILOT_PARTICLES));
    double[] means = survey(space, draws, pilot, journal);
    for (int round = 1; round < MOST_ROUNDS && means.length > 0; round++) {
      RowCounts resolving = pilot.resolving(Arrays.copyOf(means, rows));
      if (resolving.equals(pilot)) {
        break;
      }
      pilot = resolving;
      means = survey(space, draws, pilot, journal);
    }
    if (means.length == 0) {
      return even(count);
    }
    double[] variances = Arrays.copyOf(means, rows);
    double[] costs = Arrays.stream(means, rows, 2 * rows).map(each -> each + FIXED_DRAWS).toArray();
    double least = LEAST_SHARE * Arrays.stream(variances).average().orElseThrow();
    if (!(least > 0)) {
      return even(count);
    }
    for (int t = rows - 1; t >= 0; t--) {
      variances[t] =
          Math.max(least, variances[t] + (t + 1 < rows ? INHERITED * variances[t + 1] : 0));
    }
    return new RowCounts(
        count, allocate(variances, costs), Arrays.stream(costs).sum() / rows - FIXED_DRAWS);
  }

  /**
   * Returns the root mean square of {@link ParticleFilter#survey} over some draws, which favours a
   * row that is very hard at a few of them. It is empty if most of the runs failed.
   */
  private static double[] survey(
      StateSpace space,
      List<Theta> draws,
      RowCounts counts,
      Function<Supplier<double[]>, double[]> journal) {
    ParticleFilter pilot = new ParticleFilter(space, false, ResamplingRule.adaptive(1), counts);
    List<double[]> runs =
        IntStream.range(0, PILOTS)
            .mapToObj(
                i ->
                    journal.apply(
                        () ->
                            pilot.survey(
                                draws.get(i * draws.size() / PILOTS), StreamKey.of(i).open())))
            .filter(found -> found.length > 0)
            .toList();
    return runs.size() < PILOTS / 2
        ? new double[0]
        : IntStream.range(0, runs.get(0).length)
            .mapToDouble(
                i ->
                    Math.sqrt(
                        runs.stream().mapToDouble(run -> run[i] * run[i]).average().orElseThrow()))
            .toArray();
  }

  /**
   * Returns a pilot's counts, with more for each row whose weights were worth too few particles.
   */
  private RowCounts resolving(double[] variances) {
    IntPredicate unresolved = t -> at(t) < LEAST_PILOT_ESS * variances[t];
    return IntStream.range(0, variances.length).noneMatch(unresolved)
        ? this
        : new RowCounts(
            usual,
            IntStream.range(0, variances.length)
                .mapToObj(t -> (unresolved.test(t) ? PILOT_GROWTH : 1.0) * at(t) / usual)
                .toList(),
            0);
  }

  static List<Double> allocate(double[] variances, double[] costs) {
    double[] multiples = new double[variances.length];
    double level = Double.NaN;
    for (int t = 0; t < multiples.length; t++) {
      double best = Math.log(variances[t] / costs[t]) / Math.log(4);
      level = Math.abs(best - level) < SLACK ? level : Math.rint(best);
      multiples[t] = Math.scalb(1.0, (int) level);
    }
    MathArrays.scaleInPlace(
        Arrays.stream(costs).sum() / MathArrays.linearCombination(multiples, costs), multiples);
    double variance = Arrays.stream(MathArrays.ebeDivide(variances, multiples)).sum();
    return variance < WORTHWHILE * Arrays.stream(variances).sum()
        ? Arrays.stream(multiples).boxed().toList()
        : List.of();
  }
}
