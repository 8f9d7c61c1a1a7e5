package org.exacta.estimators.internal.modes;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.internal.math.AffineMap;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * How each unit's conditional mode and its widths move with θ, near a posterior. Each is a
 * quadratic with no cross terms in the posterior's standardised coordinates, through fits at the
 * centre and at both ends of each axis. It is frozen, so it is a function of θ alone and cannot
 * cause bias.
 *
 * <p>It is then tried against a full search at scattered points. A unit is predicted outright as
 * far out as that was accurate, and beyond that it climbs from the prediction. A unit that ever
 * showed a second mode keeps the full search, and so does every unit outside the region that was
 * tried. The thresholds are judgements.
 */
public final class LearnedModes {
  /** Nothing has been learned. */
  public static final LearnedModes NONE = new LearnedModes(theta -> null, List.of(), false);

  /** The axes' ends, and the edges of the region, are so many posterior sds from its centre. */
  private static final double REACH = 4;

  // So many points are tried, from a normal that is so much wider than the posterior.
  private static final int TRIALS = 16;
  private static final double SPREAD = 1.5;

  /** A prediction may miss by this, in the mode's sds and in the logs of its widths. */
  private static final double TOLERANCE = 0.25;

  /** An anchored estimate has one defensive draw for so many particles. */
  private static final int ANCHORED_SAVING = 8;

  /**
   * Gives the units' integrands at a θ, or null for a unit that has none. Only the latest θ is
   * used.
   */
  public interface Integrands extends Function<Theta, IntFunction<@Nullable UnitIntegrand>> {}

  /** One unit's coefficients. Those of each of a fit's numbers are together. */
  private static final class Path {
    final int dimension;

    final double[] coefficients;
    double accurateRadius;

    Path(NormalFit middle, int terms, double accurateRadius) {
      this.accurateRadius = accurateRadius;

      dimension = middle.dimension();
      double[] numbers = middle.toNumbers();
      coefficients = new double[numbers.length * terms];
      for (int i = 0; i < numbers.length; i++) {
        coefficients[i * terms] = numbers[i];
      }
    }

    /** Takes the fit at one end of an axis, which adds to that axis's slope and curvature. */
    void addEnd(int axis, double end, NormalFit fit) {
      double[] numbers = fit.toNumbers();
      int terms = coefficients.length / numbers.length;
      for (int i = 0; i < numbers.length; i++) {
        double change = numbers[i] - coefficients[i * terms];
        coefficients[i * terms + 1 + 2 * axis] += change / (2 * end);
        coefficients[i * terms + 2 + 2 * axis] += change / (2 * end * end);
      }
    }

    double number(int index, double[] terms) {
      double sum = 0;
      for (int k = 0; k < terms.length; k++) {
        sum += coefficients[index * terms.length + k] * terms[k];
      }
      return sum;
    }

    NormalFit fit(double[] terms) {
      double[] numbers = new double[coefficients.length / terms.length];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = number(i, terms);
      }
      return NormalFit.ofNumbers(dimension, numbers);
    }
  }

  /** Gives θ's standardised coordinates, or null outside the region. */
  private final Function<Theta, double @Nullable []> standardise;

  private final List<@Nullable Path> paths;
  private final boolean anchored;

  private LearnedModes(
      Function<Theta, double @Nullable []> standardise,
      List<@Nullable Path> paths,
      boolean anchored) {
    this.anchored = anchored;
    this.standardise = standardise;
    this.paths = paths;
  }

  /** Learns from 2d + 17 searches of each unit, for d parameters. */
  public static LearnedModes learn(
      Prior prior, AffineMap posterior, int unitCount, Integrands integrands) {
    int size = posterior.dimension();
    List<@Nullable Path> paths = new ArrayList<>();
    IntFunction<@Nullable NormalFit> middles = fits(prior, posterior.centre(), integrands);
    for (int unit = 0; unit < unitCount; unit++) {
      NormalFit middle = middles.apply(unit);
      paths.add(middle == null ? null : new Path(middle, 1 + 2 * size, POSITIVE_INFINITY));
    }
    for (int i = 0; i < 2 * size; i++) {
      int axis = i / 2;
      double[] z = new double[size];
      z[axis] = i % 2 == 0 ? REACH : -REACH;
      visit(
          paths,
          fits(prior, posterior.point(z), integrands),
          (path, fit) -> path.addEnd(axis, z[axis], fit));
    }
    Randomness random = Randomness.seeded(0);
    for (int i = 0; i < TRIALS; i++) {
      double[] z =
          DoubleStream.generate(
                  () -> Math.min(Math.max(SPREAD * random.nextGaussian(), -REACH), REACH))
              .limit(size)
              .toArray();
      Place place = new Place(paths, z);
      visit(paths, fits(prior, posterior.point(z), integrands), place::judge);
    }
    return new LearnedModes(
        theta -> inRegion(posterior.coordinates(prior.position(theta))), paths, false);
  }

  /**
   * Keeps the modes at one θ, for every unit that has just one to climb from. Nothing is tried, so
   * this may miss a mode that appears elsewhere, and only warm-up's search uses it.
   */
  public static LearnedModes anchored(Theta anchor, int unitCount, Integrands integrands) {
    IntFunction<@Nullable UnitIntegrand> units = orNull(() -> integrands.apply(anchor));
    List<@Nullable Path> paths = new ArrayList<>();
    for (int i = 0; i < unitCount; i++) {
      int unit = i;
      NormalFit only = units == null ? null : orNull(() -> onlyMode(units.apply(unit)));
      paths.add(only == null ? null : new Path(only, 1, 0));
    }
    return new LearnedModes(theta -> new double[0], paths, true);
  }

  private static @Nullable NormalFit onlyMode(@Nullable UnitIntegrand integrand) {
    List<NormalFit> modes = integrand == null ? List.of() : integrand.modes();
    return modes.size() == 1 ? modes.get(0) : null;
  }

  /** The region is a box, less the corners that lie far beyond the trials. */
  private static double @Nullable [] inRegion(double[] z) {
    double squares = 0;
    for (double coordinate : z) {
      squares += Math.abs(coordinate) <= REACH ? coordinate * coordinate : POSITIVE_INFINITY;
    }
    return squares <= REACH * REACH + SPREAD * SPREAD * z.length ? z : null;
  }

  private static void visit(
      List<@Nullable Path> paths,
      IntFunction<@Nullable NormalFit> fits,
      BiConsumer<Path, NormalFit> use) {
    for (int unit = 0; unit < paths.size(); unit++) {
      Path path = paths.get(unit);
      NormalFit fit = path == null ? null : fits.apply(unit);
      if (path != null && fit != null && fit.dimension() == path.dimension) {
        use.accept(path, fit);
      } else {
        paths.set(unit, null);
      }
    }
  }

  /** Returns each unit's fit at a position, or null unless it has just one mode there. */
  private static IntFunction<@Nullable NormalFit> fits(
      Prior prior, double[] position, Integrands integrands) {
    IntFunction<@Nullable UnitIntegrand> units =
        orNull(
            () ->
                PriorAccess.INSTANCE.withoutFactors(prior).logDensityAt(position)
                        > NEGATIVE_INFINITY
                    ? integrands.apply(prior.constrain(position))
                    : null);
    return unit ->
        orNull(
            () -> {
              UnitIntegrand integrand = units == null ? null : units.apply(unit);
              NormalFit only = onlyMode(integrand);
              return integrand == null || only == null ? null : only.settled(integrand::probe);
            });
  }

  /** The model need not be defined so far out. A fault is reported if a chain meets it. */
  private static <T> @Nullable T orNull(Supplier<@Nullable T> call) {
    Interruption.check();
    try {
      return call.get();
    } catch (RuntimeException e) {
      Interruption.check(e);
      return null;
    }
  }

  /**
   * Returns how many draws from the law cover the rest of a unit's space. Any number is unbiased,
   * and a search can do with few.
   */
  public int defensiveDraws(int particles) {
    return anchored ? Math.max(1, particles / ANCHORED_SAVING) : particles;
  }

  /** Returns the share of the units that keep the full search. */
  public double searchedShare() {
    return paths.isEmpty()
        ? 1
        : (double) paths.stream().filter(Objects::isNull).count() / paths.size();
  }

  /** Returns what is known at a θ. */
  public Place at(Theta theta) {
    double[] z = standardise.apply(theta);
    return z == null ? Place.UNKNOWN : new Place(paths, z);
  }

  /** The predictions at one θ. */
  public static final class Place {
    public static final Place UNKNOWN = new Place(List.of(), new double[0]);

    private final List<@Nullable Path> paths;
    private final double[] terms;
    private final double radius;

    private Place(List<@Nullable Path> paths, double[] z) {
      this.paths = paths;
      radius = MathArrays.safeNorm(z);
      terms = new double[1 + 2 * z.length];
      terms[0] = 1;
      for (int i = 0; i < z.length; i++) {
        terms[1 + 2 * i] = z[i];
        terms[2 + 2 * i] = z[i] * z[i];
      }
    }

    /** Takes the miss to grow in proportion to the radius. */
    private void judge(Path path, NormalFit truth) {
      double miss = truth.gap(path.fit(terms));
      if (!(miss < TOLERANCE)) {
        path.accurateRadius =
            Math.min(path.accurateRadius, miss > 0 ? radius * TOLERANCE / miss : 0);
      }
    }

    /** Returns a unit's only mode, or null if it must be searched for. */
    @Nullable NormalFit mode(int unit, UnitIntegrand integrand) {
      Path path = paths.isEmpty() ? null : paths.get(unit);
      if (path == null) {
        return null;
      }
      NormalFit fit = path.fit(terms);
      return radius < path.accurateRadius ? fit : fit.climbed(integrand::probe);
    }
  }
}
