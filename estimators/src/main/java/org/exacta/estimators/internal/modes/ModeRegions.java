package org.exacta.estimators.internal.modes;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.exacta.distribution.Distribution;
import org.exacta.estimators.internal.array.LogisticLattice;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.model.UnitLikelihoods;

/**
 * Finds the regions around one scalar latent's conditional modes: intervals on the unconstrained
 * scale of its support, narrowest first. They depend on the parameters alone, so a poor one costs
 * noise and not bias. An instance serves one thread.
 *
 * <p>Where the data conflict with the law, there is one mode near the law's centre and another near
 * the likelihood's peak, and the far one may hold nearly all the mass. So a scan runs outwards, at
 * ±1/2, ±1, ±2, ... scales from the centre, for as long as the likelihood rises. A {@link
 * ParabolicModeSearch} then starts from each peak of the integrand or of the likelihood in the
 * scan.
 */
public final class ModeRegions {
  /** Half a region's length, in conditional standard deviations. */
  public static final double REACH = 8;

  /** A mode whose log mass is this far below the largest gets no region. */
  static final double NEGLIGIBLE_LOG_MASS = 20;

  /** The scan ends where the law's log density is this far below that at its centre. */
  private static final double FARTHEST_LOG_DENSITY = 1000;

  private static final int MOST_REGIONS = 6;
  private static final int FEWEST_STEPS = 5;
  private static final int MOST_STEPS = 40;

  /** A mode with the ends of its region, which are on the latent's own scale. */
  public record Region(double mode, double width, double logMass, double lower, double upper) {}

  private final UnitLikelihoods likelihoods;
  private final ParabolicModeSearch search;
  private final List<Region> found = new ArrayList<>();
  private final double[] points = new double[2 * MOST_STEPS + 1];
  private final double[] logLikelihoods = new double[points.length];
  private final double[] logIntegrands = new double[points.length];
  private final double[] latent = new double[1];
  private final double[] result = new double[1];

  public ModeRegions(UnitLikelihoods likelihoods) {
    this.likelihoods = likelihoods;
    search = new ParabolicModeSearch(likelihoods);
  }

  /** Returns the unit's regions, which may be none. The list is reused by the next call. */
  public List<Region> find(int unit, Distribution law, LearnedModes.Place learned) {
    NormalFit known = learned.mode(unit, integrand(unit, law));
    found.clear();
    return known != null && add(law, known.centre()[0], known.reach(0), 0)
        ? found
        : search(unit, law);
  }

  /** Returns a unit's integrand at the parameters that the likelihoods have. */
  public UnitIntegrand integrand(int unit, Distribution law) {
    return new UnitIntegrand() {
      @Override
      public double probe(double[] z) {
        ModeRegions.this.probe(unit, law, 0, z[0], NEGATIVE_INFINITY);
        return logIntegrands[0];
      }

      @Override
      public List<NormalFit> modes() {
        return search(unit, law).stream()
            .map(region -> NormalFit.diagonal(new double[] {region.mode}, region.width))
            .toList();
      }
    };
  }

  private List<Region> search(int unit, Distribution law) {
    found.clear();
    double logCentre = probe(unit, law, MOST_STEPS, law.searchCentre(), NEGATIVE_INFINITY);
    int first = scan(unit, law, -1, logCentre - FARTHEST_LOG_DENSITY);
    int last = scan(unit, law, 1, logCentre - FARTHEST_LOG_DENSITY);
    int highest = MOST_STEPS;
    for (int i = first; i <= last; i++) {
      highest = logIntegrands[i] > logIntegrands[highest] ? i : highest;
    }
    if (logIntegrands[highest] == NEGATIVE_INFINITY) {
      return found;
    }
    climbFrom(unit, law, highest);
    for (int i = first + 1; i < last && found.size() < MOST_REGIONS; i++) {
      if (i != highest
          && (peaksAt(logIntegrands, i) || (peaksAt(logLikelihoods, i) && !levelsOff(i)))
          && !near(points[i], 3)) {
        climbFrom(unit, law, i);
      }
    }
    if (found.size() > 1) {
      double least =
          found.stream().mapToDouble(Region::logMass).max().orElseThrow() - NEGLIGIBLE_LOG_MASS;
      found.removeIf(region -> region.logMass() < least);
      found.sort(Comparator.comparingDouble(Region::width));
    }
    return found;
  }

  /** Tells whether a latent lies in one of the first {@code count} regions last found. */
  public boolean cover(double value, int count) {
    for (int i = 0; i < count; i++) {
      if (value > found.get(i).lower() && value < found.get(i).upper()) {
        return true;
      }
    }
    return false;
  }

  /** Scans one side, and returns the index of its last point. */
  private int scan(int unit, Distribution law, int side, double leastLogDensity) {
    int index = MOST_STEPS;
    double distance = 0.5 * side * law.searchScale();
    for (int step = 1; step <= MOST_STEPS; step++, distance *= 2) {
      index += side;
      probe(unit, law, index, law.searchCentre() + distance, leastLogDensity);
      if (step >= FEWEST_STEPS && !(logLikelihoods[index] > logLikelihoods[index - side] + 1e-9)) {
        break;
      }
    }
    return index;
  }

  /** Records one point of the scan, and returns the law's log density there. */
  private double probe(int unit, Distribution law, int index, double z, double leastLogDensity) {
    latent[0] = law.support().constrain(z);
    double logDensity = law.logDensity(latent[0]) + law.support().logJacobian(z);
    result[0] = NEGATIVE_INFINITY;
    if (logDensity > leastLogDensity) {
      try {
        likelihoods.evaluate(unit, 1, 1, latent, result);
      } catch (RuntimeException e) {
        Interruption.check(e);
        // The model need not be defined this far out. A fault is reported if a particle meets it.
      }
    }
    points[index] = z;
    logLikelihoods[index] = result[0] < POSITIVE_INFINITY ? result[0] : NEGATIVE_INFINITY;
    logIntegrands[index] =
        logDensity < POSITIVE_INFINITY ? logLikelihoods[index] + logDensity : NEGATIVE_INFINITY;
    return logDensity;
  }

  private void climbFrom(int unit, Distribution law, int index) {
    double firstWidth =
        Math.max(law.searchScale(), Math.abs(points[index] - law.searchCentre())) / 3;
    if (search.climb(unit, law, points[index], firstWidth) && !near(search.mode, 1.5)) {
      add(law, search.mode, search.width, search.logHeight + Math.log(search.width));
    }
  }

  /** Adds a region unless rounding would spoil its points, and tells whether it did. */
  private boolean add(Distribution law, double mode, double width, double logMass) {
    double from = law.support().constrain(mode - REACH * width);
    double to = law.support().constrain(mode + REACH * width);
    return LogisticLattice.resolvable(from, to)
        && LogisticLattice.resolvable(mode, mode + width)
        && found.add(new Region(mode, width, logMass, Math.min(from, to), Math.max(from, to)));
  }

  private boolean near(double z, double widths) {
    for (Region region : found) {
      if (Math.abs(z - region.mode()) < widths * region.width()) {
        return true;
      }
    }
    return false;
  }

  private static boolean peaksAt(double[] values, int i) {
    return values[i] > values[i - 1] && values[i] >= values[i + 1];
  }

  /** Tells whether the likelihood only flattens out here, as that of all-zero counts does. */
  private boolean levelsOff(int i) {
    return logLikelihoods[i] - Math.max(logLikelihoods[i - 1], logLikelihoods[i + 1]) < 1e-9;
  }
}
