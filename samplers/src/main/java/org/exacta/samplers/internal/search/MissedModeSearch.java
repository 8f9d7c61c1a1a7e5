package org.exacta.samplers.internal.search;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.exacta.error.ModelException;
import org.exacta.internal.math.AffineMap;
import org.exacta.internal.math.NewtonAscent.Mode;
import org.exacta.internal.memo.Memo;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.kernel.RandomWalk;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.samplers.internal.search.Population.Member;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.Height;

/**
 * Looks for a mode that the populations passed by. A population follows whichever basin is best
 * early on, so it can miss a narrow one that is far higher. Here single points climb by random
 * steps, from the local maxima of a sample of the prior. Cost: about 900 + 300d estimates.
 */
record MissedModeSearch(Target target, List<Mode> known, StreamKey key, Workers workers) {
  private static final int CLIMBS = 6;

  /** A short climb ends below its mode, so one this far below the best is still followed up. */
  private static final double PROMISING = 10;

  // With a filter, an end may lie so many times further down than the best mode seems to, by the
  // median of so many tries.
  private static final double SHORTFALLS = 5;
  private static final int SHORTFALL_TRIES = 7;

  // A step grows after a success and shrinks after a failure, which balances at one success in six,
  // near the one-fifth rule of evolution strategies. Lengths are shares of the priors' widths.
  private static final double FIRST_STEP = 0.1;
  private static final double GROWTH = 1.5;
  private static final double SHRINKAGE = 0.92;

  /** A zero estimate ranks below every density, by this much for each unexplained unit. */
  private static final double PER_UNEXPLAINED = 1e250;

  /** Returns the highest promising point outside the known modes. */
  Optional<double[]> run(double bestLogHeight) {
    AffineMap prior = StartingPoints.likePrior(target.prior(), POSITIVE_INFINITY);
    List<double[]> points = StartingPoints.sample(prior, 640 + 64 * prior.dimension(), key.open());
    List<Double> heights =
        workers.map(points.size(), i -> height(points.get(i), key.child(0).child(i)));
    List<double[]> maxima = StartingPoints.localMaxima(prior, points, heights);
    List<double[]> starts = maxima.stream().filter(this::unknown).limit(CLIMBS).toList();
    List<Member> ends =
        workers.map(starts.size(), i -> climb(prior, starts.get(i), key.child(1).child(i)));
    double hopeless =
        ParticleTuner.filtered(target) ? hopelessFor(bestLogHeight) : -PER_UNEXPLAINED;
    List<Member> found =
        ends.stream().filter(end -> unknown(end.position) && end.score > hopeless).toList();
    double floor = bestLogHeight - PROMISING;
    // An end that looks too low may only be noisy.
    IntFunction<Double> weigh =
        i ->
            found.get(i).score > floor
                ? found.get(i).score
                : Height.at(target, found.get(i).position, floor, key.child(2).child(i)).log();
    List<Double> weighed = workers.map(found.size(), weigh);
    return StartingPoints.descending(
            found.stream().map(end -> end.position).toList(), weighed::get, floor)
        .stream()
        .findFirst();
  }

  /**
   * Returns a score below which an end is not weighed. Weighing takes many particles, just where a
   * simulator may explode. The known modes show how low a real one looks at this count.
   */
  private double hopelessFor(double bestLogHeight) {
    double[] centre =
        Collections.max(known, Comparator.comparingDouble(Mode::logHeight)).map().centre();
    double looks =
        workers.map(SHORTFALL_TRIES, i -> height(centre, key.child(3).child(i))).stream()
            .sorted()
            .toList()
            .get(SHORTFALL_TRIES / 2);
    return Math.max(
        -PER_UNEXPLAINED,
        bestLogHeight - SHORTFALLS * (PROMISING + Math.max(0, bestLogHeight - looks)));
  }

  private Member climb(AffineMap prior, double[] position, StreamKey own) {
    Randomness random = own.open();
    double height = height(position, own.child(-1));
    double length = FIRST_STEP;
    int steps = 40 + 40 * prior.dimension(); // Random search gains about 1/d as much per step.
    for (int step = 0; step < steps && unknown(position); step++) {
      double[] next = prior.offset(position, RandomWalk.gaussian(position.length, length, random));
      double reached = height(next, own.child(step));
      length = Math.min(1, length * (reached > height ? GROWTH : SHRINKAGE));
      if (reached >= height) {
        position = next;
        height = reached;
      }
    }
    return new Member(position, height, null);
  }

  /** A rough posterior has long tails, so a known mode counts out to twice its usual radius. */
  private boolean unknown(double[] point) {
    return !PosteriorModes.within(known, point, 2);
  }

  private double height(double[] position, StreamKey own) {
    return Memo.number(() -> height(position, own.open()));
  }

  private double height(double[] position, Randomness random) {
    try {
      double logPosterior = Population.logPosterior(target, position, random);
      return logPosterior > -PER_UNEXPLAINED
          ? logPosterior
          : PER_UNEXPLAINED * (Population.minusUnexplained(target, position, random) - 1);
    } catch (ModelException e) {
      return NEGATIVE_INFINITY;
    }
  }
}
