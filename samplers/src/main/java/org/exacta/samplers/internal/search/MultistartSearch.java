package org.exacta.samplers.internal.search;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.exacta.internal.math.AffineMap;
import org.exacta.internal.math.NewtonAscent.Mode;
import org.exacta.prior.Prior;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.samplers.internal.search.NoisyAscent.Peak;
import org.exacta.sampling.Workers;

/**
 * Finds the posterior's modes by {@link NoisyAscent} from many starts. After a first climb, each
 * round samples the prior and climbs from its highest points, from its local maxima and from random
 * points. The samples double for as long as new modes that matter turn up.
 */
record MultistartSearch(NoisyAscent ascent, StreamKey key, Workers workers) {
  // These bound the work at 2,048 points in the last round.
  private static final int FIRST_SAMPLE = 128;
  private static final int MOST_ROUNDS = 5;

  // A vague prior is sampled as if it had the first width, since a factor e^20 covers any likely
  // scale. Random starts keep within the second, where a model's formulas are surely sound.
  private static final double WIDEST = 20;
  private static final double WIDEST_RANDOM = 2;

  /** A climb's first axes have this share of the priors' widths, since data narrow the prior. */
  static final double FIRST_AXES = 0.1;

  /** A start of density zero moves 3/4 of the way to the best mode, at most this many times. */
  private static final int MOST_RETREATS = 12;

  /** A noisy start that looks this far below the best peak is not worth weighing. */
  private static final double MOST_HIDDEN = 100;

  /** The modes that get a chain, and what the search doubts. */
  record Result(List<Mode> modes, List<String> warnings) {}

  /** Returns the distinct modes, highest first; none if every estimate tried was zero. */
  Result search(Map<String, Double> guess, List<AffineMap> earlierModes) {
    List<Peak> met = new ArrayList<>(climb(ascent, earlierModes, point -> false));
    if (met.isEmpty()) {
      met.addAll(
          climb(ascent, firstStarts(guess).stream().map(this::near).toList(), point -> false));
    }
    if (met.isEmpty()) {
      return new Result(List.of(), List.of());
    }
    ModeWeights weights = new ModeWeights(ascent.target(), key.child(-2), workers).with(met);
    boolean exhaustive = false;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<Peak> fresh = newPeaks(List.copyOf(met), weights.modes().get(0).map(), round);
      List<Mode> before = weights.modes();
      met.addAll(fresh);
      weights = weights.with(fresh);
      exhaustive =
          weights.modes().stream()
              .allMatch(mode -> PosteriorModes.within(before, mode.map().centre(), 1));
      if (fresh.isEmpty() || (exhaustive && round > 0)) {
        break;
      }
    }
    return new Result(
        weights.modes(),
        Stream.concat(
                weights.warning().stream(),
                exhaustive ? Stream.empty() : Stream.of(PosteriorModes.stillFinding()))
            .toList());
  }

  private List<double[]> firstStarts(Map<String, Double> guess) {
    Prior prior = prior();
    List<double[]> starts =
        new ArrayList<>(
            highest(
                List.of(prior.position(Map.of()), new double[prior.dimension()]),
                ascent::logDensity,
                1));
    if (!guess.isEmpty()) {
      starts.addAll(highest(List.of(prior.position(guess)), ascent::logDensity, 1));
    }
    return starts.isEmpty()
        ? highest(sample(4 * FIRST_SAMPLE, POSITIVE_INFINITY, -1), ascent::logDensity, 1)
        : starts;
  }

  /** Returns the mode above each of the user's starts; none if the estimate at any is zero. */
  Result climbFrom(List<Map<String, Double>> starts) {
    List<Peak> peaks =
        climb(
            ascent,
            starts.stream().map(prior()::position).map(this::near).toList(),
            point -> false);
    return new Result(
        peaks.size() < starts.size() ? List.of() : peaks.stream().map(Peak::mode).toList(),
        List.of());
  }

  private List<Peak> climb(NoisyAscent climber, List<AffineMap> starts, Predicate<double[]> known) {
    return workers.map(starts.size(), i -> climber.climb(starts.get(i), known)).stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private AffineMap near(double[] start) {
    return StartingPoints.near(prior(), start, FIRST_AXES);
  }

  private List<Peak> newPeaks(List<Peak> met, AffineMap best, int round) {
    List<Mode> known = met.stream().map(Peak::blurred).toList();
    Predicate<double[]> isKnown = point -> PosteriorModes.within(known, point, 1);
    int climbs = best.dimension() <= 8 ? 3 : 1; // A climb's cost grows as the dimension squared.
    List<double[]> points = sample(FIRST_SAMPLE << round, WIDEST, 2 * round);
    List<Double> heights = workers.map(points.size(), i -> ascent.logDensity(points.get(i)));
    List<double[]> unknown = points.stream().filter(isKnown.negate()).toList();
    List<double[]> starts =
        new ArrayList<>(highest(unknown, point -> heights.get(points.indexOf(point)), climbs));
    // The highest points may all lie on one wide slope, so lower local maxima are tried too.
    List<double[]> maxima =
        new ArrayList<>(
            StartingPoints.localMaxima(StartingPoints.likePrior(prior(), WIDEST), points, heights));
    maxima.removeIf(isKnown.or(starts::contains));
    maxima.stream().limit(climbs).forEach(starts::add);
    starts.addAll(sample(climbs + 1, WIDEST_RANDOM, 2 * round + 1));
    List<AffineMap> maps = workers.map(starts.size(), i -> feasible(starts.get(i), best));
    List<Peak> peaks = new ArrayList<>(climb(ascent.frugal(), maps, isKnown));
    if (!ParticleTuner.filtered(ascent.target())) {
      // The highest noisy start that is not accounted for is weighed too. For a filter nearly every
      // far-off start is one, and dear.
      List<Mode> found = Stream.concat(known.stream(), peaks.stream().map(Peak::blurred)).toList();
      workers
          .map(
              maps.size(),
              i ->
                  PosteriorModes.within(found, maps.get(i).centre(), 1)
                      ? Optional.<Peak>empty()
                      : ascent.ifHot(maps.get(i)))
          .stream()
          .flatMap(Optional::stream)
          .max(Comparator.comparingDouble(peak -> peak.mode().logHeight()))
          .filter(
              peak ->
                  peak.mode().logHeight()
                      > met.stream()
                              .mapToDouble(each -> each.mode().logHeight())
                              .max()
                              .orElseThrow()
                          - MOST_HIDDEN)
          .ifPresent(peaks::add);
    }
    return peaks;
  }

  /** Returns the best mode's axes at a start, or nearer to that mode if the density there is 0. */
  private AffineMap feasible(double[] start, AffineMap best) {
    double[] centre = best.centre();
    double[] point = start.clone();
    for (int attempt = 0;
        attempt < MOST_RETREATS && ascent.logDensity(point) == NEGATIVE_INFINITY;
        attempt++) {
      Arrays.setAll(point, i -> centre[i] + (point[i] - centre[i]) / 4);
    }
    return best.movedTo(point);
  }

  private Prior prior() {
    return ascent.target().prior();
  }

  private List<double[]> sample(int count, double widest, int stream) {
    return StartingPoints.sample(
        StartingPoints.likePrior(prior(), widest), count, key.child(stream).open());
  }

  private List<double[]> highest(List<double[]> points, ToDoubleFunction<double[]> f, int count) {
    List<Double> heights = workers.map(points.size(), i -> f.applyAsDouble(points.get(i)));
    return StartingPoints.descending(points, heights::get, NEGATIVE_INFINITY).stream()
        .limit(count)
        .toList();
  }
}
