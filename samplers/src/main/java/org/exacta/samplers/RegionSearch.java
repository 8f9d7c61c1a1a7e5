package org.exacta.samplers;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.exacta.internal.Frame;
import org.exacta.internal.PeakSearch;
import org.exacta.internal.PeakSearch.Peak;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;

/**
 * Finds the posterior's peaks. Every evaluation reuses one stream of random numbers, which turns
 * the noisy estimate into a fixed function that can be climbed.
 */
record RegionSearch(Target target, StreamKey key, Workers workers) {
  /** A peak with less than about a thousandth of the best one's mass gets no chain. */
  private static final double NEGLIGIBLE_LOG_MASS = 7;

  private static final int RANDOM_CANDIDATES = 256;

  /**
   * Returns the distinct peaks worth a chain, best first; none if every estimate tried was zero.
   */
  List<Peak> search(Map<String, Double> guess) {
    Prior prior = target.prior();
    Optional<double[]> start =
        highest(
            List.of(
                prior.position(guess), prior.position(Map.of()), new double[prior.dimension()]));
    if (start.isEmpty()) {
      start =
          highest(
              IntStream.range(0, RANDOM_CANDIDATES)
                  .mapToObj(i -> scattered(i, POSITIVE_INFINITY))
                  .toList());
    }
    if (start.isEmpty()) {
      return List.of();
    }
    Peak first = PeakSearch.climb(this::logDensity, smallFrame(start.get()));
    List<Peak> peaks = new ArrayList<>(List.of(first));
    peaks.addAll(
        workers.map(
            prior.dimension() <= 8 ? 6 : 2,
            i -> climbFromAfar(scattered(i, i < 4 ? 2 : 20), first)));
    return distinct(peaks);
  }

  /**
   * Returns the peak above each of the user's starts; none if the estimate at one of them is zero.
   */
  List<Peak> climbFrom(List<Map<String, Double>> starts) {
    List<Peak> peaks =
        workers.map(
            starts.size(),
            i ->
                PeakSearch.climb(
                    this::logDensity, smallFrame(target.prior().position(starts.get(i)))));
    return peaks.stream().allMatch(peak -> peak.logHeight() > NEGATIVE_INFINITY)
        ? peaks
        : List.of();
  }

  /** Climbs again from peaks that were found with another particle count. */
  List<Peak> polish(List<Peak> peaks) {
    return workers.map(
        peaks.size(),
        i -> {
          Peak peak = PeakSearch.climb(this::logDensity, peaks.get(i).frame());
          return peak.logHeight() > NEGATIVE_INFINITY ? peak : peaks.get(i);
        });
  }

  /** Drops the peaks that are negligible, or that lie within a higher one. */
  static List<Peak> distinct(List<Peak> peaks) {
    List<Peak> kept = new ArrayList<>();
    for (Peak peak :
        peaks.stream().sorted(Comparator.comparingDouble(Peak::logHeight).reversed()).toList()) {
      if (kept.stream()
          .noneMatch(
              higher ->
                  within(higher, peak.frame().centre())
                      || peak.logMass() < higher.logMass() - NEGLIGIBLE_LOG_MASS)) {
        kept.add(peak);
      }
    }
    return kept;
  }

  private Peak climbFromAfar(double[] start, Peak known) {
    double[] home = known.frame().centre();
    for (int attempt = 0; attempt < 12 && logDensity(start) == NEGATIVE_INFINITY; attempt++) {
      Arrays.setAll(start, i -> home[i] + (start[i] - home[i]) / 4);
    }
    Peak peak =
        PeakSearch.climb(
            this::logDensity, known.frame().movedTo(start), point -> within(known, point));
    return within(known, peak.frame().centre()) ? known : peak;
  }

  private static boolean within(Peak peak, double[] point) {
    return peak.frame().squaredRadius(point) < 9 + 2 * point.length;
  }

  /**
   * Points 2k and 2k + 1 mirror each other in the prior's centre, so mirrored peaks are both met.
   */
  private double[] scattered(int index, double widest) {
    Randomness random = key.child(index / 2).open();
    double sign = index % 2 == 0 ? 1 : -1;
    return target.prior().densities().stream()
        .mapToDouble(
            density ->
                density.searchCentre()
                    + sign * Math.min(density.searchScale(), widest) * random.nextGaussian())
        .toArray();
  }

  private Frame smallFrame(double[] centre) {
    return Frame.diagonal(
        centre,
        target.prior().densities().stream()
            .mapToDouble(density -> 0.1 * Math.min(density.searchScale(), 1))
            .toArray());
  }

  private Optional<double[]> highest(List<double[]> candidates) {
    List<Double> heights = workers.map(candidates.size(), i -> logDensity(candidates.get(i)));
    double best = Collections.max(heights);
    return best == NEGATIVE_INFINITY
        ? Optional.empty()
        : Optional.of(candidates.get(heights.indexOf(best)));
  }

  private double logDensity(double[] position) {
    return target.evaluate(position, key.open()).logTarget();
  }
}
