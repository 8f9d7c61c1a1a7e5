package org.exacta.samplers.internal.noise;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.noise.CorrelationMeter.NoisyUnit;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.ParticleCount;

/**
 * Chooses the correlation and the particle count together. It doubles the count from a low one,
 * prices each with independent and with correlated estimates, and keeps the least work for an
 * effective draw that the {@link MixingModel} predicts. Cost: up to about 400 estimates per count.
 *
 * @param key gives the random numbers of one choice
 */
public record CorrelationTuner(
    Target plain, Correlation wanted, WarmupOptions options, StreamKey key, Workers workers) {
  /** The log ratio at fixed parameters should have sd 1.4 (Deligiannidis, Doucet and Pitt 2018). */
  private static final double WANTED_VARIANCE = 1.4 * 1.4 / 2;

  // A variance from n normal pairs has a relative error of √(2 / n): 25% and 12.5% for these.
  private static final int PAIRS = 32;
  private static final int FINAL_PAIRS = 128;

  // The other numbers are judgements. The change is 1 - correlation: a larger one gains nothing,
  // and with a smaller one no run would outlast its random numbers.
  private static final double MOST_CHANGE = 0.5;
  private static final double LEAST_CHANGE = 1e-4;

  // Less noise is cured more cheaply by particles, unless the user has fixed their count.
  private static final double LEAST_VARIANCE = 4;
  private static final double LEAST_VARIANCE_AT_FIXED_COUNT = 1.5;

  // Noise above this at such a count is left to the ParticleTuner, which explains its failures.
  private static final double HOPELESS_VARIANCE = 1000;
  private static final int HOPELESS_COUNT = 1024;

  /** A unit with more noise of its own soon sticks, so the cost grows as exp of the excess. */
  private static final double UNIT_VARIANCE = 2;

  /** Correlation has to promise this fraction of the cost, since it adds work to each particle. */
  private static final double MARGIN = 0.6;

  /** Crank-Nicolson moves store 8 bytes or more for each of these, or 128 MiB in every state. */
  private static final long MOST_STORED = 1 << 24;

  /** A correlated target, with the noise of its moves. */
  public record Choice(Target target, Noise noise) {}

  /** Refuses at once an estimator that cannot be correlated as asked. */
  public CorrelationTuner {
    plain = plain.withCorrelation(wanted.strength().orElse(0)).withCorrelation(0);
  }

  /**
   * Returns a target with independent estimates, at the count of another and with what that has
   * learned.
   */
  public Target independent(Target current) {
    return current.estimator() instanceof LearningEstimator learner
        ? new Target(current.prior(), learner.unsmoothed())
        : ParticleCount.at(plain, current.particleCount());
  }

  /** Returns a target whose estimate varies as smoothly as it can, given a typical position. */
  public static Target smoothed(Target target, Optional<double[]> typical) {
    if (!(target.estimator() instanceof CorrelatedEstimator estimator)) {
      return target;
    }
    Optional<Theta> theta = typical.map(target.prior()::constrain);
    Supplier<CorrelatedEstimator> smooth = () -> estimator.smoothed(theta);
    return new Target(
        target.prior(), theta.isEmpty() ? smooth.get() : Faults.guarded(theta.get(), smooth));
  }

  /** Returns the best correlated target, or nothing if independent estimates are to be used. */
  public Optional<Choice> choose(
      Target current, double[] centre, List<double[]> positions, double independenceShare) {
    if (wanted.strength().orElse(1) == 0
        || !(plain.estimator() instanceof CorrelatedEstimator)
        || (wanted.strength().isEmpty()
            && plain.estimator() instanceof LearningEstimator learner
            && !learner.gainsFromCorrelation())) {
      return Optional.empty();
    }
    Target start = smoothed(independent(current), Optional.of(centre));
    int dimension = plain.prior().dimension();
    double tolerance = ParticleTuner.noiseTolerance(dimension, independenceShare);
    MixingModel model =
        new MixingModel(dimension, independenceShare >= 0.5, start.rough(), tolerance);
    CorrelationMeter meter = new CorrelationMeter(positions, key, workers);
    return new Search(meter, model, current.correlation() > 0)
        .best(start)
        .map(target -> calibrated(target, meter, FINAL_PAIRS))
        .map(target -> new Choice(target, meter.moveNoise(target, FINAL_PAIRS)));
  }

  /** Corrects the correlation once, taking a move's noise as proportional to the change. */
  private Target calibrated(Target target, CorrelationMeter meter, int pairs) {
    if (wanted.strength().isPresent()) {
      return target;
    }
    double variance = ParticleTuner.variance(meter.moveNoise(target, pairs), 1);
    return withChange(target, (1 - target.correlation()) * WANTED_VARIANCE / variance);
  }

  private static Target withChange(Target target, double change) {
    CorrelatedEstimator estimator = (CorrelatedEstimator) target.estimator();
    boolean blocks = estimator.scheme() == CorrelatedEstimator.Scheme.BLOCK_REFRESH;
    double least = Math.max(blocks ? 1.0 / estimator.blockCount() : 0, LEAST_CHANGE);
    return target.withCorrelation(1 - Math.min(MOST_CHANGE, Math.max(change, least)));
  }

  private static boolean fitsInMemory(Target target) {
    CorrelatedEstimator estimator = (CorrelatedEstimator) target.estimator();
    return estimator.scheme() == CorrelatedEstimator.Scheme.BLOCK_REFRESH
        || (long) estimator.blockCount() * target.particleCount().orElse(1) <= MOST_STORED;
  }

  /** One pass over the counts, with the least costs so far. */
  private final class Search {
    private final OptionalDouble given = wanted.strength();
    private final CorrelationMeter meter;
    private final MixingModel model;
    private final boolean alreadyCorrelated;
    private final double margin;
    private double independentCost = POSITIVE_INFINITY;
    private double correlatedCost = POSITIVE_INFINITY;
    private Optional<Target> best = Optional.empty();

    Search(CorrelationMeter meter, MixingModel model, boolean alreadyCorrelated) {
      this.meter = meter;
      this.model = model;
      this.alreadyCorrelated = alreadyCorrelated;
      // A filter's independent moves do about twice as well as the model says, by regeneration and
      // a screen.
      margin = (alreadyCorrelated ? 1 : MARGIN) / (ParticleTuner.filtered(plain) ? 2 : 1);
    }

    Optional<Target> best(Target start) {
      if (options.tunesParticles() && start.particleCount().isPresent()) {
        // A count that was tuned for independent estimates is likely to be further from the best.
        int reduced = ParticleCount.of(start) / (alreadyCorrelated ? 4 : 16);
        int first = Math.max(ParticleCount.fewest(start), Math.max(2, reduced));
        if (given.isEmpty() && !alreadyCorrelated && littleToGain(start, first)) {
          return Optional.empty();
        }
        int most = ParticleCount.most(start);
        ParticleCount.doubledWhile(
            first, most, count -> price(start.withParticleCount(count)) && count <= most / 2);
      } else {
        price(start);
      }
      return given.isPresent()
          ? best.or(() -> Optional.of(start.withCorrelation(given.getAsDouble())))
          : best.filter(unused -> correlatedCost < margin * independentCost);
    }

    /** Tells whether the noise is near its aim, and fewer particles cannot quarter the work. */
    private boolean littleToGain(Target start, int fewer) {
      return ParticleCount.work(start) < 4 * ParticleCount.work(start, fewer)
          && ParticleTuner.variance(meter.read(start, PAIRS).noise(), 1) < 2 * model.tolerance();
    }

    /** Prices one count both ways, and tells whether a larger one could change the choice. */
    private boolean price(Target target) {
      double work = ParticleCount.work(target);
      CorrelationMeter.Reading reading = meter.read(target, PAIRS);
      double variance = ParticleTuner.variance(reading.noise(), 1);
      independentCost = Math.min(independentCost, work * model.iterations(reading.noise()));
      // Where most estimates are zero, too few pairs remain to calibrate a correlation.
      if ((given.isPresent() || promising(target, reading.shift(), variance))
          && reading.noise().zeroShare() < 0.5) {
        priceCorrelated(target, reading.shift(), variance);
      }
      int count = target.particleCount().orElse(0);
      if (best.isEmpty() && count > HOPELESS_COUNT && variance > HOPELESS_VARIANCE) {
        return false;
      }
      // The next count is taken to double the work, and at best to leave little noise.
      Noise little = given.isPresent() ? Noise.NONE : new Noise(model.tolerance() / 4, 0);
      double least = 2 * work * model.iterations(little);
      return least < correlatedCost / margin
          && (given.isPresent() || (variance > model.tolerance() && least < independentCost));
    }

    /** Tells whether correlation would cancel half the noise, and might beat the best so far. */
    private boolean promising(Target target, Noise shift, double variance) {
      // The bound is optimistic: it allows about twice the change that calibration starts from.
      double change = Math.min(MOST_CHANGE, 2 / variance);
      double iterations = model.iterations(shift, new Noise(WANTED_VARIANCE, 0), change);
      return variance > (options.tunesParticles() ? LEAST_VARIANCE : LEAST_VARIANCE_AT_FIXED_COUNT)
          && fitsInMemory(target)
          && ParticleCount.work(target) * iterations < correlatedCost
          && model.varianceOfStep(shift) < variance / 2;
    }

    private void priceCorrelated(Target target, Noise shift, double variance) {
      Target guess =
          given.isPresent()
              ? target.withCorrelation(given.getAsDouble())
              : withChange(target, WANTED_VARIANCE / variance);
      Target correlated = calibrated(calibrated(guess, meter, PAIRS), meter, PAIRS);
      double unit = meter.noisiestUnit(target, PAIRS).map(NoisyUnit::variance).orElse(0.0);
      // The cap keeps the cost finite, so that counts can still be compared.
      double penalty = Math.exp(Math.min(100, Math.max(0, unit - UNIT_VARIANCE)));
      Noise move = meter.moveNoise(correlated, PAIRS);
      double iterations = model.iterations(shift, move, 1 - correlated.correlation());
      double cost = ParticleCount.work(target) * penalty * iterations;
      if (cost < correlatedCost) {
        correlatedCost = cost;
        best = Optional.of(correlated);
      }
    }
  }
}
