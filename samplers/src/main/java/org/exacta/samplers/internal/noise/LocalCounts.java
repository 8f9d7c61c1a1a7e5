package org.exacta.samplers.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.internal.math.AffineMap;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.LocalTarget;
import org.exacta.sampling.internal.NoiseSurvey;
import org.exacta.sampling.internal.ParticleCount;

/**
 * Raises the particle count wherever a {@link NoiseSurvey} finds too much noise, so that the count
 * suits the posterior's tails and lesser modes, and not only its typical point.
 *
 * @param strictness 1, or more after attempts that failed
 */
public record LocalCounts(
    AffineMap map, List<double[]> draws, double strictness, StreamKey key, Workers workers) {
  // A move's noise may have this variance, or this multiple of the usual one, down to where the log
  // posterior has fallen by the depth. All three are stricter than the audit's, to leave a margin.
  private static final double MOST_VARIANCE = 1;
  private static final double MOST_RATIO = 1.8;
  private static final double DEPTH = 5;

  /** A noisy place gets less than the 1 that suits a chain, since its logs are seldom normal. */
  private static final double WANTED_VARIANCE = 0.4;

  /** A filter's logs are sums over many rows, and so nearer to normal. */
  private static final double WANTED_OF_A_FILTER = 0.7;

  /** A place's share of the work may be about this multiple of the bulk's, and no more. */
  private static final double MOST_WORK = 10;

  private static final double FLANK_DROP = 4;

  /** With correlation every estimate pays for the worst place, so the growth is limited. */
  private static final double MOST_CORRELATED_GROWTH = 16;

  /** A flank is straight and a posterior need not be, so this many far draws are surveyed too. */
  private static final int FAR_DRAWS = 8;

  /** Returns the target with higher counts, or nothing if it needs none. */
  public Optional<LocalTarget> raised(LocalTarget target, Noise usual, List<double[]> given) {
    boolean correlated = target.base().correlation() > 0;
    double limit =
        Math.max(
            (correlated || ParticleTuner.filtered(target.base()) ? 2 : 1)
                * MOST_VARIANCE
                / strictness,
            MOST_RATIO * usual.logVariance());
    List<double[]> points = Stream.concat(given.stream(), farDraws().stream()).toList();
    List<NoiseSurvey.Place> places =
        new NoiseSurvey(target, draws, limit, DEPTH + Math.log(strictness), key, workers)
            .noisyPlaces(points).stream().filter(place -> place.height().settled()).toList();
    if (correlated) {
      // Two estimates with different counts would lose their correlation, so one count serves all.
      return places.stream()
          .map(place -> ParticleTuner.variance(place.noise(), 1) / limit)
          .filter(excess -> excess > 2)
          .max(Double::compare)
          .map(
              excess ->
                  new LocalTarget(
                      ParticleCount.times(
                          target.base(), Math.min(MOST_CORRELATED_GROWTH, excess))));
    }
    LocalTarget raised = target;
    double base = ParticleCount.of(target.base());
    for (NoiseSurvey.Place place : places) {
      double wanted =
          ParticleCount.of(place.height().target())
              * place.height().variance()
              * strictness
              / (ParticleTuner.filtered(target.base()) ? WANTED_OF_A_FILTER : WANTED_VARIANCE);
      // The bulk itself may be a noisy mode, so only a place on a flank is held to a share of the
      // work.
      double count =
          place.drop() < FLANK_DROP
              ? wanted
              : Math.min(wanted, base * MOST_WORK * strictness * Math.exp(place.drop()));
      if (count > Math.sqrt(2) * ParticleCount.of(raised.at(place.position()))) {
        raised = raised.raised(place, count / base);
      }
    }
    return raised.equals(target) ? Optional.empty() : Optional.of(raised);
  }

  /** Returns draws that lie far from the centre and from each other, the farthest first. */
  private List<double[]> farDraws() {
    List<double[]> points = draws.stream().map(map::coordinates).toList();
    double[] gaps = points.stream().mapToDouble(MathArrays::safeNorm).toArray();
    List<double[]> far = new ArrayList<>();
    while (far.size() < FAR_DRAWS && draws.size() > FAR_DRAWS) {
      int next =
          IntStream.range(0, gaps.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> gaps[i]))
              .orElseThrow();
      far.add(draws.get(next));
      Arrays.setAll(
          gaps, i -> Math.min(gaps[i], MathArrays.distance(points.get(i), points.get(next))));
    }
    return far;
  }
}
