package org.exacta.estimators.internal.modes;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.exacta.distribution.DiscreteDistribution;
import org.exacta.distribution.Distributions;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.model.UnitLikelihoods;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ranges of a discrete latent that hold nearly all of one unit's integrand. They depend
 * on the parameters alone, so a poor one costs noise and not bias. An instance serves one thread.
 *
 * <p>It looks outwards from the law's centre for a value that the data allow, climbs to the mode,
 * and walks down both sides until the terms are negligible. Where the data conflict with the law
 * there may be a second mode, so if the likelihood still rises at an end, it climbs again from the
 * likelihood's peak. A law with extra zeros gets a window at each of its peaks. The thresholds are
 * judgements.
 */
public final class CountWindows {
  /** A window ends at a term whose log is this far below the mode's. */
  private static final double NEGLIGIBLE = 12;

  /** A climb ends once its steps lose less than this, which is within two sds of a normal curve. */
  private static final double LEVEL = 2;

  /**
   * The search for an allowed value goes in small steps up to this distance, and then doubles it.
   */
  private static final int NEAR = 128;

  /** No search goes beyond the whole numbers that a double can tell apart. */
  private static final double FARTHEST = 0x1p52;

  /**
   * The scan for a second mode ends where the log probability is this far below the first mode's.
   */
  private static final double FARTHEST_LOG_PROBABILITY = 1000;

  /** The model is not probed at rarer values than this, since its cost may grow with the value. */
  private static final double LEAST_LOG_PROBABILITY = -1e8;

  // A scan takes up to so many values. It goes so much further than the mode's term allows, in
  // logs,
  // since a likelihood may exceed 1. A term outside the windows matters from this far below the
  // mode's.
  private static final int MOST_SCANNED = 4096;
  private static final double SCAN_MARGIN = 8;
  private static final double MISSED = 8;

  private static final int MOST_STEPS = 400;
  private static final int SLOTS = 64;

  /** The whole numbers from the first to the last. */
  public record Window(double first, double last) {
    public double length() {
      return last - first + 1;
    }
  }

  private final UnitLikelihoods likelihoods;
  private final List<Window> found = new ArrayList<>();
  private final double[] latent = new double[1];
  private final double[] result = new double[1];

  // The unit's latest terms, by their value's last bits. A term that is unknown is NaN.
  private final double[] values = new double[SLOTS];
  private final double[] logProbabilities = new double[SLOTS];
  private final double[] logTerms = new double[SLOTS];

  /** Where the terms rose again below and above the first window, or NaN. */
  private final double[] rises = new double[2];

  private int unit;
  private DiscreteDistribution law = Distributions.poisson(0);
  private double lowest;
  private double highest;
  private double logHeight;

  /** The last step of the latest climb, which is about its mode's sd. */
  private double step;

  public CountWindows(UnitLikelihoods likelihoods) {
    this.likelihoods = likelihoods;
  }

  /**
   * Returns windows that do not overlap, which may be none. The list is reused by the next call.
   */
  public List<Window> find(int nextUnit, DiscreteDistribution itsLaw, double least, double most) {
    unit = nextUnit;
    law = itsLaw;
    lowest = Math.max(least, -FARTHEST);
    highest = Math.min(most, FARTHEST);
    Arrays.fill(values, Double.NaN);
    Arrays.fill(rises, Double.NaN);
    found.clear();
    double start = allowedNear(centre());
    if (Double.isNaN(start)) {
      return found;
    }
    double mode = climb(this::logTerm, start, law.searchScale() / 2);
    logHeight = logTerm(mode);
    double floor = logHeight - NEGLIGIBLE;
    Window main = addWindow(mode, floor);
    for (double rise : rises) {
      if (!Double.isNaN(rise)) {
        addWindowAbove(rise, 1, floor);
      }
    }
    addFarWindow(mode, main.first(), -1, floor);
    addFarWindow(mode, main.last(), 1, floor);
    addZeroWindows(floor);
    return found;
  }

  /**
   * Returns the last windows with all the values whose probability lets them matter; null if those
   * are too many.
   */
  public @Nullable Window plausible() {
    if (found.isEmpty()) {
      return null;
    }
    double least = logHeight - NEGLIGIBLE - SCAN_MARGIN;
    double first = centre();
    double last = first;
    for (Window window : found) {
      first = Math.min(first, window.first);
      last = Math.max(last, window.last);
    }
    while (last - first < MOST_SCANNED && logProbability(first - 1) > least) {
      first--;
    }
    while (last - first < MOST_SCANNED && logProbability(last + 1) > least) {
      last++;
    }
    return last - first < MOST_SCANNED ? new Window(first, last) : null;
  }

  /** Tells whether a plausible value outside the last windows has a term that matters. */
  public boolean missMass() {
    Window all = plausible();
    for (int i = 0; all != null && i < all.length(); i++) {
      if (!cover(found, all.first + i) && logTerm(all.first + i) > logHeight - MISSED) {
        return true;
      }
    }
    return false;
  }

  private double centre() {
    return Math.min(Math.max(Math.rint(law.searchCentre()), lowest), highest);
  }

  public static boolean cover(List<Window> windows, double value) {
    for (int i = 0; i < windows.size(); i++) {
      if (value >= windows.get(i).first && value <= windows.get(i).last) {
        return true;
      }
    }
    return false;
  }

  /** Returns the log of a term that the search has worked out already, or else NaN. */
  public double knownLogTerm(double value) {
    return values[slot(value)] == value ? logTerms[slot(value)] : Double.NaN;
  }

  /** Returns a value whose term is positive, or NaN. */
  private double allowedNear(double centre) {
    for (double distance = 0;
        centre + distance <= highest || centre - distance >= lowest;
        distance += distance < NEAR ? 1 + Math.floor(distance / 16) : distance) {
      if (logTerm(centre + distance) > NEGATIVE_INFINITY) {
        return centre + distance;
      }
      if (logTerm(centre - distance) > NEGATIVE_INFINITY) {
        return centre - distance;
      }
    }
    // The data may allow only a few values, which the steps have passed over.
    double least = logProbability(centre) - FARTHEST_LOG_PROBABILITY / 10;
    for (int side = -1; side <= 1; side += 2) {
      for (int i = 1; i < MOST_SCANNED && logProbability(centre + side * i) > least; i++) {
        if (logTerm(centre + side * i) > NEGATIVE_INFINITY) {
          return centre + side * i;
        }
      }
    }
    return logTerm(lowest) > NEGATIVE_INFINITY
        ? lowest
        : logTerm(highest) > NEGATIVE_INFINITY ? highest : Double.NaN;
  }

  /** A compass search, whose step doubles while it gains and otherwise halves. */
  private double climb(DoubleUnaryOperator log, double start, double firstStep) {
    double mode = start;
    double height = log.applyAsDouble(mode);
    step = Math.floor(Math.min(Math.max(1, firstStep), FARTHEST));
    int side = 1;
    for (int i = 0; i < MOST_STEPS; i++) {
      double ahead = log.applyAsDouble(mode + side * step);
      double behind = ahead > height ? NEGATIVE_INFINITY : log.applyAsDouble(mode - side * step);
      if (Math.max(ahead, behind) > height) {
        side = ahead > height ? side : -side;
        mode += side * step;
        height = Math.max(ahead, behind);
        step *= 2;
      } else if (step == 1 || (step <= firstStep && Math.min(ahead, behind) > height - LEVEL)) {
        break;
      } else {
        step = Math.floor(step / 2);
      }
    }
    return mode;
  }

  private Window addWindow(double mode, double floor) {
    double first = end(mode, -1, floor);
    double last = end(mode, 1, floor);
    for (Window other : found) {
      first = other.last < mode ? Math.max(first, other.last + 1) : first;
      last = other.first > mode ? Math.min(last, other.first - 1) : last;
    }
    found.add(new Window(first, last));
    return found.get(found.size() - 1);
  }

  /**
   * Walks away from a mode, to the first term below a floor or to the last that is not zero. The
   * first window also ends where long steps begin to rise, since a stride could miss what lies
   * there.
   */
  private double end(double mode, int side, double floor) {
    double inside = 0;
    double before = logTerm(mode);
    for (int i = 0; i < MOST_STEPS; i++) {
      double outside = inside + Math.max(step, Math.floor(inside / 4));
      double logTerm = logTerm(mode + side * outside);
      // The data may allow only every other value.
      if (logTerm == NEGATIVE_INFINITY && !(logTerm(mode + side * ++outside) > floor)) {
        return lastAllowed(mode + side * inside, mode + side * (outside - 1));
      }
      if (found.isEmpty() && outside - inside > 2 && logTerm > before) {
        rises[(side + 1) / 2] = mode + side * outside;
        break;
      }
      before = logTerm(mode + side * outside);
      inside = outside;
      if (logTerm > NEGATIVE_INFINITY && logTerm < floor) {
        break;
      }
    }
    return mode + side * inside;
  }

  private double lastAllowed(double allowed, double ruledOut) {
    while (Math.abs(ruledOut - allowed) > 1) {
      double middle = allowed + Math.floor((ruledOut - allowed) / 2);
      if (logTerm(middle) > NEGATIVE_INFINITY) {
        allowed = middle;
      } else {
        ruledOut = middle;
      }
    }
    return allowed;
  }

  /** Follows a likelihood that still rises at a window's end, in steps that double. */
  private void addFarWindow(double mode, double end, int side, double floor) {
    double least = logProbability(mode) - FARTHEST_LOG_PROBABILITY;
    double distance = Math.max(1, Math.abs(end - mode));
    double peak = end;
    double before = logLikelihood(end - side);
    double at = end;
    for (; logProbability(at) > least && logLikelihood(at) > before + 1e-9; distance *= 2) {
      before = logLikelihood(at);
      peak = at;
      at += side * distance;
    }
    if (peak != end) {
      // If the likelihood has turned down, its top lies between the last points.
      boolean turned = logProbability(at) > least && logLikelihood(at) < before;
      step = distance / 8;
      addWindowAbove(
          turned ? climb(this::logLikelihood, peak, step) : peak, turned ? 1 : step, floor);
    }
  }

  private double logLikelihood(double value) {
    return logTerm(value) == NEGATIVE_INFINITY
        ? NEGATIVE_INFINITY
        : logTerm(value) - logProbability(value);
  }

  /** Climbs from a start, and gives the mode a window if it is new and matters. */
  private void addWindowAbove(double start, double firstStep, double floor) {
    double mode = climb(this::logTerm, start, firstStep);
    if (!cover(found, mode) && logTerm(mode) > floor) {
      addWindow(mode, Math.max(floor, logTerm(mode) - NEGLIGIBLE));
    }
  }

  /** A law with extra zeros has a peak at 0, and the law of its other values may have another. */
  private void addZeroWindows(double floor) {
    if (!(logProbability(0) > logProbability(1))) {
      return;
    }
    if (!cover(found, 0) && logTerm(0) > floor) {
      found.add(new Window(0, 0));
    }
    double peak = 1;
    while (logProbability(2 * peak) > logProbability(peak)) {
      peak *= 2;
    }
    double start = peak == 1 || cover(found, peak) ? Double.NaN : allowedNear(peak);
    if (start > 0) {
      addWindowAbove(start, peak / 8, floor);
    }
  }

  private double logProbability(double value) {
    if (values[slot(value)] == value) {
      return logProbabilities[slot(value)];
    }
    try {
      double log =
          value >= lowest && value <= highest ? law.logProbability(value) : NEGATIVE_INFINITY;
      return log < POSITIVE_INFINITY ? log : NEGATIVE_INFINITY;
    } catch (RuntimeException e) {
      Interruption.check(e);
      return NEGATIVE_INFINITY;
    }
  }

  /** A fault counts as a zero here. It is reported if the sum or a draw meets it. */
  private double logTerm(double value) {
    int slot = slot(value);
    if (values[slot] != value) {
      logProbabilities[slot] = logProbability(value);
      logTerms[slot] = logProbabilities[slot];
      values[slot] = value;
      if (logTerms[slot] > NEGATIVE_INFINITY) {
        logTerms[slot] += logTerms[slot] > LEAST_LOG_PROBABILITY ? probe(value) : Double.NaN;
      }
    }
    return logTerms[slot] < POSITIVE_INFINITY ? logTerms[slot] : NEGATIVE_INFINITY;
  }

  private double probe(double value) {
    latent[0] = value;
    try {
      likelihoods.evaluate(unit, 1, 1, latent, result);
      return result[0];
    } catch (RuntimeException e) {
      Interruption.check(e);
      return Double.NaN;
    }
  }

  private static int slot(double value) {
    return (int) ((long) value & (SLOTS - 1));
  }
}
