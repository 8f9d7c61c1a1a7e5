package org.exacta.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.StreamKey;
import org.exacta.random.internal.SeededRandomness;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.NoiseMeter;
import org.exacta.sampling.internal.ParticleCount;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.plan.SizeLimits;

/** Draws independent log-likelihood estimates at one point. */
public final class EstimateBuilder {
  /**
   * A log sd of 1.2, less three standard errors of a variance measured from the pilot's estimates.
   */
  private static final double TOLERANCE = 1.2 * 1.2 * 0.75;

  private static final int PILOT_REPLICATES = 288;
  private static final int TASKS_PER_THREAD = 8;
  private static final int MOST_IN_LOT = 1 << 16;
  private static final double LOT_SECONDS = 0.1;

  private final Model model;
  private final Theta theta;
  private Options options = Options.fresh();
  private Optional<Bookmark> firstStream = Optional.empty();

  EstimateBuilder(Model model, Map<String, Double> at) {
    this.model = model;
    theta = model.prior().theta(at);
  }

  /** Fixes the seed. The estimates then repeat exactly, on any number of threads. */
  public EstimateBuilder seed(long seed) {
    return with(options.with(Option.SEED, seed));
  }

  /** Names the estimator, instead of the best that the model allows. */
  public EstimateBuilder estimator(String name) {
    return with(options.with(Option.ESTIMATOR, name));
  }

  /** Fixes the particle count, instead of raising it until the log estimate's sd is at most 1.2. */
  public EstimateBuilder particles(int count) {
    return with(options.with(Option.PARTICLES, count));
  }

  /** Sets the number of threads, instead of one for each core. */
  public EstimateBuilder threads(int count) {
    return with(options.with(Option.THREADS, count));
  }

  /** Draws the first estimate from the random numbers that a fault's replay names. */
  public EstimateBuilder stream(String digits) {
    firstStream = SeededRandomness.Place.parse(digits).map(place -> place);
    if (firstStream.isEmpty()) {
      throw new InputException(
          Message.of(
              "--stream is %s; copy its 32 digits from the fault's message.", Names.quote(digits)));
    }
    return this;
  }

  /** Sets where estimators are looked up. */
  public EstimateBuilder plugins(Plugins plugins) {
    return with(options.with(plugins.registry));
  }

  /** Draws the estimates. */
  public Estimates run(int replicates) {
    List<Estimates> all = new ArrayList<>();
    draw(replicates, replicates, all::add);
    return all.get(0);
  }

  /**
   * Draws the same estimates a few at a time, and hands over each lot as it is made, for as long as
   * the receiver returns true.
   */
  public void run(int replicates, Predicate<Estimates> receiver) {
    draw(replicates, 1, receiver);
  }

  private void draw(int replicates, int firstLot, Predicate<Estimates> receiver) {
    SizeLimits.atLeast(1, "replicates", replicates);
    EstimatorProvider provider = options.plugins().estimator(model, options.find(Option.ESTIMATOR));
    long seed = options.get(Option.SEED);
    int threads = options.get(Option.THREADS);
    try (Workers workers = new Workers(threads)) {
      Target target = tuned(options.target(model, provider), StreamKey.of(seed).child(0), workers);
      // The clock sets only the sizes of the lots, on which no estimate depends.
      int size = firstLot;
      for (int done = 0; done < replicates; ) {
        long start = options.clock().nanos();
        double[] lot =
            lot(
                target,
                StreamKey.of(seed).child(1),
                done,
                Math.min(size, replicates - done),
                workers);
        done += lot.length;
        size =
            options.clock().secondsSince(start) < LOT_SECONDS && size < MOST_IN_LOT
                ? 2 * size
                : size;
        size = Math.max(size, threads);
        if (!receiver.test(new Estimates(lot, provider.name(), target.particleCount(), seed))) {
          return;
        }
      }
    }
  }

  private double[] lot(Target target, StreamKey key, int first, int count, Workers workers) {
    double[] logEstimates = new double[count];
    int tasks = Math.min(count, TASKS_PER_THREAD * options.get(Option.THREADS));
    workers.map(
        tasks,
        task -> {
          for (int i = (int) ((long) count * task / tasks);
              i < (long) count * (task + 1) / tasks;
              i++) {
            Bookmark stream =
                first + i == 0 && firstStream.isPresent()
                    ? firstStream.get()
                    : key.child(first + i);
            logEstimates[i] = target.logEstimate(theta, stream.open());
          }
          return task;
        });
    return logEstimates;
  }

  private Target tuned(Target target, StreamKey key, Workers workers) {
    if (options.find(Option.PARTICLES).isPresent() || target.particleCount().isEmpty()) {
      return target;
    }
    ParticleTuner tuner =
        new ParticleTuner(target, new NoiseMeter(List.of(theta), PILOT_REPLICATES, key, workers));
    return target.withParticleCount(tuner.enoughFor(TOLERANCE, ParticleCount.most(target)));
  }

  private EstimateBuilder with(Options changed) {
    options = changed;
    return this;
  }
}
