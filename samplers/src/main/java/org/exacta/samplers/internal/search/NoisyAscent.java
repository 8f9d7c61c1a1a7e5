package org.exacta.samplers.internal.search;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.error.ModelException;
import org.exacta.internal.math.AffineMap;
import org.exacta.internal.math.GradientAscent;
import org.exacta.internal.math.Metric;
import org.exacta.internal.math.NewtonAscent;
import org.exacta.internal.math.NewtonAscent.Mode;
import org.exacta.internal.memo.Memo;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Target;
import org.exacta.sampling.internal.Force;
import org.exacta.sampling.internal.ParticleCount;

/**
 * Climbs an estimated log posterior to a mode that survives fresh random numbers.
 *
 * <p>With its random numbers held fixed, an estimate is a function of θ that {@link NewtonAscent}
 * can climb. But that function may be rough, as a filter's is on a chaotic model, and then every
 * bump is a local maximum. The roughness is how much two streams' second differences disagree. So
 * the log likelihood is divided by a temperature that exceeds it, which makes the climb's
 * differences span the bumps. The climb is repeated while the temperature can fall, with more
 * particles if need be, and until another stream shows a curvature at its end too.
 *
 * <p>A fault of the model only rules a point out, since plain formulas overflow far from the
 * posterior.
 *
 * @param mostParticles the count that a climb may go up to; 0 if it may not change
 */
public record NoisyAscent(Target target, int mostParticles, StreamKey key) {
  private static final int MOST_ROUNDS = 8;
  private static final int MOST_GROWTH = 8;

  /**
   * The temperature is this multiple of the roughness, so the curvature stands out from the bumps.
   */
  private static final double MARGIN = 1.5;

  /** At this temperature the differences span 2.5 posterior sds, which still resolves a mode. */
  private static final double COOL = 6;

  // Over four lengths of its axes a mode's second differences are about 16, and 4 under Cauchy
  // tails. A bump's
  // stay at the roughness. So a mode survives only if they reach this on another stream, and if the
  // roughness there was not misjudged by this factor. Otherwise the temperature rises.
  private static final double SPAN = 4;
  private static final double LEAST_CURVATURE = 3.5;
  private static final double MISJUDGED = 2.5;
  private static final double REHEATING = 4;

  private static final double MOST_SLACK = 20;

  /** Above this dimension a gradient is used if there is one, since differences cost its square. */
  private static final int MOST_WITHOUT_GRADIENT = 8;

  /** A mode on the posterior's own scale, and the temperature at which it was found. */
  record Peak(Mode mode, double temperature, boolean survived) {
    /** Returns the mode with the width to within which its place is known. */
    Mode blurred() {
      return new Mode(
          widened(mode.map(), Math.sqrt(Math.min(temperature, COOL))), mode.logHeight());
    }

    /** Returns how far the true top may lie above the centre, where the bumps hid it. */
    double slack() {
      return survived && temperature <= COOL
          ? 0
          : Math.min(Math.max(COOL, temperature), MOST_SLACK);
    }
  }

  /**
   * Climbs from a map's centre. It gives nothing if that has density zero, or leads to a known
   * point.
   */
  Optional<Peak> climb(AffineMap start, Predicate<double[]> known) {
    if (Force.exists(target) && start.dimension() > MOST_WITHOUT_GRADIENT) {
      GradientAscent.Peak peak =
          new GradientAscent(new Force(target)::probe)
              .climb(start.centre(), Metric.of(start), known);
      double[] top = peak.top().position();
      return peak.top().inside() && !known.test(top)
          ? Optional.of(
              new Peak(new Mode(peak.metric().around(top), peak.top().logDensity()), 1, true))
          : Optional.empty();
    }
    Target current = target;
    AffineMap from = start;
    double temperature = exact() ? 1 : temperature(current, start, 0);
    Optional<Peak> last = Optional.empty();
    for (int round = 0; ; round++) {
      Mode end =
          NewtonAscent.climb(
              tempered(new AnchoredTargets(current), round, temperature), from, known);
      if (end.logHeight() == NEGATIVE_INFINITY || known.test(end.map().centre())) {
        // A hotter climb can slide off a true peak, so the end before it is left to be weighed.
        return last.map(
            peak ->
                new Peak(
                    new Mode(start.movedTo(peak.mode.map().centre()), peak.mode.logHeight()),
                    peak.temperature,
                    false));
      }
      double[] centre = end.map().centre();
      boolean survives =
          exact()
              || (curved(end.map(), tempered(current, -1 - round, temperature))
                  && temperature(current, end.map(), round + 1) < MISJUDGED * temperature);
      // A climb that ended on a bump has shrunk its axes to that bump.
      AffineMap fresh = StartingPoints.near(target.prior(), centre, MultistartSearch.FIRST_AXES);
      from =
          survives
              ? end.map()
              : widened(fresh.logVolume() > from.logVolume() ? fresh : from, 2).movedTo(centre);
      double height =
          temperature == 1 ? end.logHeight() : tempered(current, round, 1).applyAsDouble(centre);
      Peak peak =
          new Peak(
              new Mode(widened(from, 1 / Math.sqrt(temperature)), height), temperature, survives);
      last = Optional.of(peak);
      if ((survives && temperature <= COOL) || round == MOST_ROUNDS - 1) {
        return Optional.of(peak);
      }
      double next =
          Math.max(survives ? 1 : REHEATING * temperature, temperature(current, from, round + 1));
      if (next > temperature / 2
          && next > COOL
          && mostParticles > current.particleCount().orElse(0)) {
        current =
            current.withParticleCount(
                (int) Math.min(mostParticles, (long) MOST_GROWTH * ParticleCount.of(current)));
        next = Math.max(survives ? 1 : temperature, temperature(current, from, round + 1));
      } else if (survives && next > temperature / 2) {
        return Optional.of(peak);
      }
      from = survives ? widened(from, Math.sqrt(Math.min(1, next / temperature))) : from;
      temperature = next;
    }
  }

  /**
   * Returns a start as a peak to be weighed, if it is so noisy that a climb from it is led by the
   * prior, and may have passed a peak by.
   */
  Optional<Peak> ifHot(AffineMap start) {
    double temperature = exact() ? 1 : temperature(target, start, 0);
    return temperature > COOL
        ? Optional.of(new Peak(new Mode(start, logDensity(start.centre())), temperature, false))
        : Optional.empty();
  }

  /** Returns the climber for the many starts of a survey, which gets one step of more particles. */
  NoisyAscent frugal() {
    return new NoisyAscent(
        target,
        (int) Math.min(mostParticles, (long) MOST_GROWTH * target.particleCount().orElse(0)),
        key);
  }

  private boolean exact() {
    return target.estimator() instanceof ExactLikelihood;
  }

  /** Returns the temperature that the roughness along a map's axes calls for. */
  private double temperature(Target at, AffineMap map, int round) {
    double[] first = secondDifferences(map, tempered(at, round, 1));
    double[] second = secondDifferences(map, tempered(at, -1 - round, 1));
    DoubleStream gaps =
        IntStream.range(0, first.length)
            .mapToDouble(i -> first[i] - second[i])
            .filter(Double::isFinite);
    return Math.max(1, MARGIN * Math.sqrt(gaps.map(gap -> gap * gap).average().orElse(0)));
  }

  /** An axis that meets a density of zero, or is longer than any bump, counts as curved. */
  private static boolean curved(AffineMap map, ToDoubleFunction<double[]> logDensity) {
    double[] differences = secondDifferences(widened(map, SPAN), logDensity);
    return IntStream.range(0, differences.length)
        .noneMatch(
            axis ->
                Double.isFinite(differences[axis])
                    && differences[axis] < LEAST_CURVATURE
                    && MathArrays.safeNorm(map.axis(axis)) < 1);
  }

  private static double[] secondDifferences(AffineMap map, ToDoubleFunction<double[]> logDensity) {
    double middle = logDensity.applyAsDouble(map.centre());
    double[] differences = new double[map.dimension()];
    for (int axis = 0; axis < differences.length; axis++) {
      double[] step = map.axis(axis);
      differences[axis] =
          2 * middle
              - logDensity.applyAsDouble(MathArrays.ebeAdd(map.centre(), step))
              - logDensity.applyAsDouble(MathArrays.ebeSubtract(map.centre(), step));
    }
    return differences;
  }

  /** Returns the log density on the stream of the first round. */
  public double logDensity(double[] position) {
    return tempered(target, 0, 1).applyAsDouble(position);
  }

  private ToDoubleFunction<double[]> tempered(Target at, int stream, double temperature) {
    return tempered(position -> () -> at, stream, temperature);
  }

  private ToDoubleFunction<double[]> tempered(
      Function<double[], Supplier<Target>> targets, int stream, double temperature) {
    return position -> {
      Supplier<Target> at = targets.apply(position);
      return Memo.number(
          () -> {
            try {
              ChainState state = at.get().evaluate(position, key.child(stream).open());
              return state.logPrior() + state.logEstimate() / temperature;
            } catch (ModelException e) {
              return NEGATIVE_INFINITY;
            }
          });
    };
  }

  static AffineMap widened(AffineMap map, double factor) {
    double[] factors = new double[map.dimension()];
    Arrays.fill(factors, factor);
    return map.stretched(factors);
  }
}
