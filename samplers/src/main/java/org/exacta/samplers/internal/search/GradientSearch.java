package org.exacta.samplers.internal.search;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.exacta.distribution.Density;
import org.exacta.distribution.Support;
import org.exacta.internal.math.GradientAscent;
import org.exacta.internal.math.GradientAscent.Peak;
import org.exacta.internal.math.Metric;
import org.exacta.internal.math.Slope;
import org.exacta.internal.math.Vectors;
import org.exacta.likelihood.internal.PartlySampled;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.kernel.RandomWalk;
import org.exacta.samplers.internal.noise.WarmUpFailures;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.Experience;
import org.exacta.sampling.internal.Force;
import org.exacta.sampling.internal.RunMonitor;

/**
 * The search for modes in many dimensions, where a survey of the prior would show nothing. It
 * climbs by {@link GradientAscent} from the model's guess and from a few random points, and
 * standardises any sampled latents at the first mode. Nothing in it grows as the dimension squared.
 */
public record GradientSearch(WarmupOptions options, StreamKey key, Workers workers) {
  private static final int RANDOM_STARTS = 5;
  private static final int MOST_STANDARDISINGS = 6;

  /** Latents are standardised again until the mode's log density changes by less than this. */
  private static final double SETTLED = 1;

  /** Chains do not pass between modes here, so one that holds less than about 1% gets none. */
  private static final double NEGLIGIBLE_LOG_MASS = 5;

  /** Points within so many sds of a peak belong to it. */
  private static final double NEAR = 4;

  /** The peaks that matter, the heaviest first, and the target that they belong to. */
  public record Result(Target target, List<Peak> peaks) {
    public List<String> warnings(int chains) {
      return peaks.size() > chains ? List.of(PosteriorModes.tooMany(peaks.size())) : List.of();
    }
  }

  public Result find(Target given) {
    EstimateWatch.enter(RunMonitor.Stage.SEARCH);
    Prior prior = given.prior();
    Target target =
        given.estimator() instanceof PartlySampled partly
            ? new Target(
                PriorAccess.INSTANCE.withStandardNormals(prior, partly.given().sampledCount()),
                partly.given())
            : given;
    List<double[]> starts =
        starts(prior).stream()
            .map(start -> Arrays.copyOf(start, target.prior().dimension()))
            .toList();
    double[] scales =
        target.prior().densities().stream().mapToDouble(Density::searchScale).toArray();
    Arrays.setAll(
        scales, i -> scales[i] * (i < prior.dimension() ? MultistartSearch.FIRST_AXES : 1));
    // The model runs on a worker, which a time limit can leave behind.
    Result first =
        workers.map(1, unused -> first(target, starts.get(0), Metric.diagonal(scales))).get(0);
    Peak best = first.peaks.get(0);
    List<double[]> others = new ArrayList<>(starts.subList(1, starts.size()));
    if (options.starts().isEmpty()) {
      others.addAll(farStarts(best, prior));
    }
    GradientAscent ascent = new GradientAscent(new Force(first.target)::probe);
    List<Peak> peaks = new ArrayList<>(first.peaks);
    for (Peak peak :
        workers.map(
            others.size(),
            i -> ascent.climb(others.get(i), best.metric(), point -> near(best, point)))) {
      if (peak.top().inside()
          && peaks.stream().noneMatch(known -> near(known, peak.top().position()))) {
        peaks.add(peak);
      }
    }
    peaks.sort(Comparator.comparingDouble(Peak::logMass).reversed());
    double least =
        options.starts().isEmpty()
            ? peaks.get(0).logMass() - NEGLIGIBLE_LOG_MASS
            : NEGATIVE_INFINITY;
    return new Result(
        first.target, peaks.stream().filter(peak -> peak.logMass() >= least).toList());
  }

  /**
   * Every mode that an earlier attempt knew is climbed again, so that none is lost by trying again.
   */
  private List<double[]> starts(Prior prior) {
    return !options.starts().isEmpty()
        ? options.starts().stream().map(prior::position).toList()
        : Experience.of(options)
            .map(Experience::modes)
            .filter(modes -> !modes.isEmpty())
            .orElseGet(() -> List.of(prior.position(options.guess())));
  }

  private Result first(Target given, double[] start, Metric scales) {
    Target target = given;
    Slope top = feasible(target, start, scales);
    Peak peak = new Peak(top, scales);
    for (int round = 0; round < MOST_STANDARDISINGS; round++) {
      double[] position = peak.top().position().clone();
      if (target.estimator() instanceof PartlySampled.Given latents) {
        Theta typical = target.prior().constrain(position);
        PartlySampled.Standardised next =
            Faults.guarded(typical, () -> latents.standardisedAt(typical));
        System.arraycopy(next.z(), 0, position, position.length - next.z().length, next.z().length);
        target = new Target(target.prior(), next.estimator());
      }
      Force force = new Force(target);
      GradientAscent ascent = new GradientAscent(force::probe);
      double before = peak.top().logDensity();
      peak =
          ascent.climb(
              position,
              round == 0 ? ascent.curvature(force.probe(position), scales, -1) : peak.metric(),
              point -> false);
      if (!(target.estimator() instanceof PartlySampled.Given)
          || Math.abs(peak.top().logDensity() - before) < SETTLED) {
        break;
      }
    }
    return new Result(target, List.of(peak));
  }

  /** Tries the start, and then points ever further around it. */
  private Slope feasible(Target target, double[] start, Metric scales) {
    Force force = new Force(target);
    Randomness random = key.child(0).open();
    Slope slope = force.probe(start);
    for (int attempt = 1;
        attempt < 1000 && !slope.inside() && options.starts().isEmpty();
        attempt++) {
      slope =
          force.probe(
              Vectors.moved(
                  start,
                  1,
                  scales.displacement(
                      RandomWalk.gaussian(start.length, Math.min(10, attempt / 10.0), random))));
    }
    if (!slope.inside()) {
      force.at(start); // If a fault is the cause, this throws it.
      throw WarmUpFailures.everywhereZero(target, !options.starts().isEmpty());
    }
    return slope;
  }

  /**
   * One is the best mode's mirror image, since a sign that the data cannot tell is the commonest
   * cause of a second mode. The others lie around it, spread by the priors' widths, and at most by
   * 2.
   */
  private List<double[]> farStarts(Peak best, Prior prior) {
    int parameters = prior.dimension();
    double[] mirrored = best.top().position().clone();
    Arrays.setAll(
        mirrored,
        i ->
            i >= parameters || prior.densities().get(i).support().equals(Support.REAL)
                ? -mirrored[i]
                : mirrored[i]);
    Randomness random = key.child(1).open();
    List<double[]> starts = new ArrayList<>(List.of(mirrored));
    while (starts.size() <= RANDOM_STARTS) {
      double[] start = best.top().position().clone();
      // Many coefficients add up in a predictor, so each moves less.
      double shrinkage = Math.min(1, Math.sqrt(30.0 / parameters));
      for (int i = 0; i < parameters; i++) {
        start[i] +=
            shrinkage * Math.min(2, prior.densities().get(i).searchScale()) * random.nextGaussian();
      }
      starts.add(start);
    }
    return starts;
  }

  /**
   * An approximate gradient leaves a climb a little short of the top in every direction, so the
   * whole gap may grow with the dimension. That of one coordinate may not.
   */
  private static boolean near(Peak peak, double[] point) {
    double[] gap = Vectors.moved(point, -1, peak.top().position());
    double[] z = peak.metric().coordinates(gap);
    double[] deviations = peak.metric().deviations();
    return Vectors.dot(z, z) < NEAR * NEAR + z.length / 10.0
        && IntStream.range(0, gap.length).allMatch(i -> Math.abs(gap[i]) < NEAR * deviations[i]);
  }
}
