package org.exacta.samplers;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.exacta.error.SamplingException;
import org.exacta.internal.Frame;
import org.exacta.internal.PeakSearch.Peak;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.prior.Prior;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.Hopeless;
import org.exacta.samplers.internal.NoiseMeter;
import org.exacta.samplers.internal.ParticleTuner;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmUpOptions;
import org.exacta.sampling.Workers;

/**
 * Finds the posterior's region: by climbing where the estimate allows it, and otherwise with a
 * population.
 */
record Regions(WarmUpOptions options, StreamKey key, Workers workers) {
  /** The count may grow by this factor before the peaks are located again. */
  private static final int GROWTH = 16;

  private static final int FIXED_COUNT_ATTEMPTS = 4;

  /** A population around a given point starts with this share of the priors' widths. */
  private static final double NEAR = 0.3;

  static Region find(
      Target target, WarmUpOptions options, double tolerance, StreamKey key, Workers workers) {
    Regions regions = new Regions(options, key, workers);
    if (!(target.estimator() instanceof UnitEstimator)) {
      return regions.climb(target, tolerance, true).orElseThrow();
    }
    return (target.rough() ? Optional.<Region>empty() : regions.climb(target, tolerance, false))
        .orElseGet(() -> regions.populate(target));
  }

  /**
   * Returns nothing if the first search meets only zeros, unless it is to persist with more
   * particles.
   */
  private Optional<Region> climb(Target initial, double tolerance, boolean persist) {
    boolean tunable = options.tunesParticles() && initial.particleCount().isPresent();
    Target target = initial;
    RegionSearch.Result found = locate(target, key.child(0));
    for (int attempt = 1; found.peaks().isEmpty(); attempt++) {
      if (!persist) {
        return Optional.empty();
      }
      if (tunable ? count(target) >= most(target) : attempt == FIXED_COUNT_ATTEMPTS) {
        throw Hopeless.everywhereZero(target, !options.starts().isEmpty());
      }
      target = tunable ? grown(target, 8) : target;
      found = locate(target, key.child(attempt));
    }
    List<Peak> peaks = found.peaks();
    while (tunable) {
      int before = count(target);
      target =
          target.withParticleCount(
              new ParticleTuner(target, meter(target, peaks))
                  .mostEfficient(tolerance, count(grown(target, GROWTH))));
      if (count(target) < 3L * before) {
        break;
      }
      peaks = new RegionSearch(target, key.child(0), workers).polish(peaks);
      peaks = options.starts().isEmpty() ? RegionSearch.distinct(peaks) : peaks;
    }
    return Optional.of(
        new Region(
            target,
            peaks,
            Map.of(),
            List.of(),
            found.exhaustive(),
            meter(target, peaks).measure(target)));
  }

  /**
   * Runs one population for each of the user's starts; without any, one for the guess and one for
   * the prior.
   */
  private Region populate(Target initial) {
    Prior prior = initial.prior();
    boolean given = !options.starts().isEmpty();
    List<Frame> origins = new ArrayList<>();
    for (Map<String, Double> start : given ? options.starts() : List.of(options.guess())) {
      if (given || !start.isEmpty()) {
        origins.add(Survey.near(prior, prior.position(start), NEAR));
      }
    }
    if (!given) {
      origins.add(Survey.of(prior, POSITIVE_INFINITY));
    }
    List<Annealing.Result> results = new ArrayList<>();
    int limit = options.tunesParticles() ? most(initial) : count(initial);
    for (int i = 0; i < origins.size(); i++) {
      try {
        Annealing.Result result =
            new Annealing(
                    new Population(initial, origins.get(i), key.child(-2).child(i), workers),
                    options,
                    limit)
                .run();
        results.add(result);
        // A second peak is not worth a search with far more particles than the first needs.
        limit = given ? limit : Math.min(limit, count(grown(result.target(), GROWTH)));
      } catch (SamplingException e) {
        if (given || (results.isEmpty() && i == origins.size() - 1)) {
          throw e;
        }
      }
    }
    Map<Peak, List<double[]>> draws = new LinkedHashMap<>();
    results.forEach(result -> draws.putAll(result.peaks()));
    List<Peak> peaks =
        given
            ? results.stream()
                .map(result -> RegionSearch.distinct(List.copyOf(result.peaks().keySet())).get(0))
                .toList()
            : RegionSearch.distinct(List.copyOf(draws.keySet()));
    results.removeIf(result -> Collections.disjoint(result.peaks().keySet(), peaks));
    Annealing.Result hardest =
        Collections.max(results, Comparator.comparingInt(result -> count(result.target())));
    List<double[]> outskirts =
        results.stream().flatMap(result -> result.outskirts().stream()).toList();
    return new Region(hardest.target(), peaks, draws, outskirts, true, hardest.noise());
  }

  private RegionSearch.Result locate(Target target, StreamKey searchKey) {
    RegionSearch search = new RegionSearch(target, searchKey, workers);
    return options.starts().isEmpty()
        ? search.search(options.guess())
        : search.climbFrom(options.starts());
  }

  private NoiseMeter meter(Target target, List<Peak> peaks) {
    return new NoiseMeter(
        List.of(target.prior().constrain(peaks.get(0).frame().centre())),
        32,
        key.child(-1),
        workers);
  }

  private static Target grown(Target target, long factor) {
    return target.withParticleCount(
        (int) Math.max(count(target), Math.min(factor * count(target), most(target))));
  }

  private static int count(Target target) {
    return target.particleCount().orElseThrow();
  }

  private static int most(Target target) {
    return ((ParticleEstimator) target.estimator()).mostParticles();
  }
}
