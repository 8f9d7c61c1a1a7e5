package org.exacta.estimators.internal.units;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.exacta.distribution.DiscreteDistribution;
import org.exacta.distribution.ScalarLaw;
import org.exacta.estimators.internal.modes.CountWindows;
import org.exacta.estimators.internal.observation.IntervalLikelihoods;
import org.exacta.likelihood.internal.ParticleSink;
import org.exacta.model.IndependentUnits;
import org.exacta.model.UnitLaws;
import org.exacta.model.UnitLikelihoods;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * Sums each unit's integrand f(k) = p(k) p(y | k) over a discrete latent.
 *
 * <p>A short support is summed exactly. Any other is split between {@link CountWindows} and the
 * rest. With one window W,
 *
 * <pre>
 * estimate = s × sum of f over every s-th value of W, from a random one
 *            + (1/N) sum_j p(y | k_j) [k_j outside W],   k_j ~ p
 * </pre>
 *
 * <p>Both terms are unbiased for their parts, so nothing is truncated. The stride s is 1 for a
 * short window, and the first term is then exact. For a long one it is a randomly shifted trapezoid
 * rule, so counts in the millions cost no more than small ones.
 */
final class DiscreteSums implements UnitSums {
  /**
   * A support of up to so many values is summed in full. So is one within the law's own scale, as a
   * categorical's is.
   */
  private static final int MOST_IN_FULL = 256;

  private static final int MOST_CATEGORIES = 1_000_000;

  /** A window of up to so many values is summed in full. */
  private static final int SHORT_WINDOW = 40;

  // A longer one gets the first number of points, and the second for each particle. A window spans
  // about 11 sds, and a trapezoid rule with a step of one sd errs by 1e-8 on a normal curve.
  private static final int LEAST_POINTS = 8;
  private static final int POINTS_PER_PARTICLE = 4;

  private static final int TILE_UNITS = 64;

  private final UnitLaws<ScalarLaw> unitLaws;
  private final UnitLikelihoods likelihoods;
  private final CountWindows windows;
  private final boolean scans;
  private final int particles;
  private final double logParticles;
  private @Nullable IntFunction<ScalarLaw> laws;

  // A unit's terms. Those from the index "weighed" on still lack their likelihoods.
  private double[] values = new double[0];
  private double[] logTerms = new double[0];
  private double[] latents = new double[0];
  private double[] logLikelihoods = new double[0];
  private int size;
  private int weighed;

  // The log probabilities of the last law that was summed in full, which the next unit may share.
  private @Nullable DiscreteDistribution listed;
  private double[] logProbabilities = new double[0];

  /** If it scans, a unit's window is all of its plausible values, where those are few enough. */
  DiscreteSums(IndependentUnits.Scalar units, boolean scans, int particles) {
    this.scans = scans;
    this.particles = particles;
    logParticles = Math.log(particles);
    unitLaws = units.laws();
    likelihoods = units.observations().evaluator(units.groups());
    windows = new CountWindows(likelihoods);
  }

  @Override
  public int tileUnits() {
    return TILE_UNITS;
  }

  @Override
  public void setParameters(Theta theta) {
    laws = unitLaws.at(theta);
    listed = null;
    likelihoods.setParameters(theta);
  }

  @Override
  public void sum(
      int first, int count, Randomness random, double[] logSums, @Nullable ParticleSink sink) {
    for (int unit = first; unit < first + count; unit++) {
      random.enterBlock(unit);
      size = 0;
      weighed = 0;
      collect(unit, Objects.requireNonNull(laws).apply(unit), random);
      weigh(unit);
      if (sink != null) {
        sink.offer(unit, logTerms, 0, size, i -> values[i]);
      }
      logSums[unit - first] = logTotal() + logParticles;
    }
  }

  private void collect(int unit, ScalarLaw any, Randomness random) {
    if (!(any instanceof DiscreteDistribution law)) {
      collectDraws(any, List.of(), random);
      return;
    }
    CountWindows.Window allowed = allowed(unit, law);
    if (fewEnough(allowed, law)) {
      collectAll(law, allowed.first(), (int) Math.max(0, allowed.length()));
      return;
    }
    List<CountWindows.Window> found = windows.find(unit, law, allowed.first(), allowed.last());
    CountWindows.Window plausible = scans ? windows.plausible() : null;
    if (plausible != null) {
      found = List.of(plausible);
    }
    for (CountWindows.Window window : found) {
      collectWindow(
          unit, law, window, plausible != null || window.length() <= SHORT_WINDOW, random);
    }
    collectDraws(law, found, random);
  }

  /** Tells whether a scan of a unit's plausible values finds mass outside its windows. */
  boolean missesMass(int unit) {
    if (!(Objects.requireNonNull(laws).apply(unit) instanceof DiscreteDistribution law)) {
      return false;
    }
    CountWindows.Window allowed = allowed(unit, law);
    return !fewEnough(allowed, law)
        && !windows.find(unit, law, allowed.first(), allowed.last()).isEmpty()
        && windows.missMass();
  }

  /** Returns the law's support, less any values that the unit's interval rules out. */
  private CountWindows.Window allowed(int unit, DiscreteDistribution law) {
    return likelihoods instanceof IntervalLikelihoods intervals
        ? new CountWindows.Window(
            Math.max(law.lowest(), Math.floor(intervals.lower(unit)) + 1),
            Math.min(law.highest(), Math.floor(intervals.upper(unit))))
        : new CountWindows.Window(law.lowest(), law.highest());
  }

  private static boolean fewEnough(CountWindows.Window values, DiscreteDistribution law) {
    return !(values.length() > MOST_IN_FULL
        && values.length() > Math.min(law.searchScale(), MOST_CATEGORIES));
  }

  @SuppressWarnings("ReferenceEquality") // Units share a law by being handed the same object.
  private void collectAll(DiscreteDistribution law, double lowest, int length) {
    if (law != listed || likelihoods instanceof IntervalLikelihoods) {
      listed = law;
      logProbabilities = logProbabilities.length < length ? new double[length] : logProbabilities;
      for (int i = 0; i < length; i++) {
        logProbabilities[i] = law.logProbability(lowest + i);
      }
    }
    for (int i = 0; i < length; i++) {
      add(lowest + i, logProbabilities[i]);
    }
  }

  private void collectWindow(
      int unit,
      DiscreteDistribution law,
      CountWindows.Window window,
      boolean inFull,
      Randomness random) {
    double length = window.length();
    double stride =
        inFull ? 1 : Math.ceil(length / (LEAST_POINTS + (double) POINTS_PER_PARTICLE * particles));
    double offset =
        stride == 1
            ? 0
            : stride < Integer.MAX_VALUE
                ? random.nextInt((int) stride)
                : Math.floor(stride * random.nextDouble());
    double logStride = stride == 1 ? 0 : Math.log(stride);
    for (; offset < length; offset += stride) {
      double value = window.first() + offset;
      double known = windows.knownLogTerm(value);
      if (Double.isNaN(known)) {
        add(value, law.logProbability(value) + logStride);
      } else {
        weigh(unit);
        add(value, known + logStride);
        weighed = size;
      }
    }
  }

  private void collectDraws(ScalarLaw law, List<CountWindows.Window> covered, Randomness random) {
    reserve(size + particles);
    law.sample(random, latents, 0, particles);
    for (int j = 0; j < particles; j++) {
      if (!CountWindows.cover(covered, latents[j])) {
        add(latents[j], -logParticles);
      }
    }
  }

  /** The model is not called at a value that cannot occur. */
  private void add(double value, double logWeight) {
    if (logWeight != NEGATIVE_INFINITY) {
      reserve(size + 1);
      values[size] = value;
      logTerms[size++] = logWeight;
    }
  }

  private void reserve(int count) {
    if (values.length < count) {
      values = Arrays.copyOf(values, 2 * count);
      logTerms = Arrays.copyOf(logTerms, 2 * count);
      latents = new double[2 * count];
      logLikelihoods = new double[2 * count];
    }
  }

  private void weigh(int unit) {
    int count = size - weighed;
    if (count > 0) {
      System.arraycopy(values, weighed, latents, 0, count);
      likelihoods.evaluate(unit, 1, count, latents, logLikelihoods);
      for (int i = 0; i < count; i++) {
        logTerms[weighed++] += logLikelihoods[i];
      }
    }
  }

  private double logTotal() {
    double largest = NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      largest = Math.max(largest, logTerms[i]);
    }
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += logTerms[i] == largest ? 1 : Math.exp(logTerms[i] - largest);
    }
    return largest + Math.log(sum);
  }
}
