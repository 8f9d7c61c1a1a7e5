package org.exacta.sampling.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.sampling.Target;
import org.jspecify.annotations.Nullable;

/**
 * A target whose particle count depends on the position, by a fixed rule. The estimate is unbiased
 * at each position, so a chain stays exact, and a noisy tail gets many particles although the bulk
 * pays for few. The count is the base count times a power of 2. The power is the highest of some
 * ramps, each of which rises along one direction, stays level, and falls again. A filter may also
 * have a tilt, which gives the power between the ramps, in halves.
 */
public final class LocalTarget {
  /** A ramp is complete this far along the way to its place, since the noise may jump before it. */
  private static final double TOP = 0.7;

  /**
   * It falls from this multiple of the way, which is near the next place that was surveyed.
   * Heavy-tailed proposals often land where nothing matters, and would otherwise pay the most
   * there.
   */
  private static final double END = 2;

  /** Along u = slope·x - offset, which is 0 where it begins to rise and 1 at its place. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Ramp(double[] slope, double offset, double doublings, double[] place) {
    double at(double[] position) {
      double u = Flanks.dot(slope, position) - offset;
      return doublings * Math.min(1, Math.min(u / TOP, 1 - 2 * (u - END)));
    }
  }

  private final Target base;
  private final List<Ramp> ramps;
  private final @Nullable ToDoubleFunction<double[]> tilt;
  private final Map<Integer, Target> levels = new ConcurrentHashMap<>();

  /** Uses one count everywhere. */
  public LocalTarget(Target base) {
    this(base, List.of(), null);
  }

  private LocalTarget(Target base, List<Ramp> ramps, @Nullable ToDoubleFunction<double[]> tilt) {
    this.tilt = tilt;
    this.base = base;
    this.ramps = ramps;
  }

  /** Returns the target with the usual count. */
  public Target base() {
    return base;
  }

  /** Returns the rule with so many doublings at each position that no ramp raises further. */
  public LocalTarget tilted(ToDoubleFunction<double[]> doublings) {
    return new LocalTarget(base, ramps, doublings);
  }

  public boolean isTilted() {
    return tilt != null;
  }

  /** Returns the target for estimates at a position. */
  public Target at(double[] position) {
    int halves = halfDoublings(position);
    return halves == 0
        ? base
        : levels.computeIfAbsent(
            halves,
            k ->
                base.withParticleCount(
                    ParticleCount.nearest(
                        base,
                        Math.pow(2, k / 2.0) * ParticleCount.of(base),
                        Math.max(ParticleCount.of(base), ParticleCount.most(base)))));
  }

  /** Returns the count at a position, as a multiple of the usual one. */
  public double multiple(double[] position) {
    return Math.pow(2, halfDoublings(position) / 2.0);
  }

  private int halfDoublings(double[] position) {
    double doublings = tilt == null ? 0 : tilt.applyAsDouble(position);
    for (Ramp ramp : ramps) {
      double raised = ramp.at(position);
      doublings = raised > 0 ? Math.max(doublings, raised) : doublings;
    }
    return (int) (tilt == null ? 2 * Math.round(doublings) : Math.round(2 * doublings));
  }

  /** Returns the rule with at least a multiple of the base count at a place, and level with it. */
  public LocalTarget raised(NoiseSurvey.Place place, double multiple) {
    double length =
        Flanks.dot(place.across(), MathArrays.ebeSubtract(place.position(), place.from()));
    if (!(length > 0)) {
      return this;
    }
    double[] slope = MathArrays.scale(1 / length, place.across());
    List<Ramp> more = new ArrayList<>(ramps);
    more.add(
        new Ramp(
            slope,
            Flanks.dot(slope, place.from()),
            Math.log(multiple) / Math.log(2),
            place.position()));
    return new LocalTarget(base, List.copyOf(more), tilt);
  }

  /**
   * Returns the greatest factor by which the count exceeds an earlier rule's, at the places of the
   * ramps added since.
   */
  public double growthSince(LocalTarget earlier) {
    return ramps.stream()
        .skip(earlier.ramps.size())
        .mapToDouble(ramp -> Math.pow(2, ramp.doublings) / earlier.multiple(ramp.place))
        .reduce((double) ParticleCount.of(base) / ParticleCount.of(earlier.base), Math::max);
  }

  /** Returns the ramps, for the run's record. */
  public List<Map<String, Object>> describe() {
    return ramps.stream()
        .<Map<String, Object>>map(
            ramp ->
                new TreeMap<>(
                    Map.of(
                        "slope", ramp.slope, "offset", ramp.offset, "doublings", ramp.doublings)))
        .toList();
  }
}
