package org.exacta.samplers.internal.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.error.SamplingException;
import org.exacta.internal.math.AffineMap;
import org.exacta.internal.math.NewtonAscent.Mode;
import org.exacta.internal.memo.Codec;
import org.exacta.internal.memo.Memo;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.noise.CorrelationTuner;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.samplers.internal.noise.WarmUpFailures;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.Experience;
import org.exacta.sampling.internal.Height;
import org.exacta.sampling.internal.NoiseMeter;
import org.exacta.sampling.internal.ParticleCount;
import org.exacta.sampling.internal.RunMonitor;

/**
 * The first stage of warm-up. It finds the posterior's modes, by {@link MultistartSearch} where the
 * estimate can be climbed and by {@link PopulationSearch} elsewhere, and then sets the noise there.
 */
public record ModeSearch(
    WarmupOptions options,
    CorrelationTuner correlation,
    double independenceShare,
    StreamKey key,
    Workers workers) {
  // The attempts to climb use the key's children from 0 up. These are the other streams.
  private static final int NOISE_STREAM = -1;
  private static final int POPULATION_STREAM = -2;
  private static final int DRAWS_STREAM = -3;
  private static final int FAULT_STREAM = -4;
  private static final int CHECK_STREAM = -5;

  /** The estimator checks its own searches at so many points around each mode. */
  private static final int CHECKED_POINTS = 4;

  /** A climb on a rough estimate may multiply the count by this, which divides its noise by 8. */
  private static final int CLIMB_GROWTH = 64;

  /**
   * A draw from the normal approximation is left out if its log prior or estimate is this far too
   * low.
   */
  private static final double ABSURD = 30;

  // While every estimate is zero there is no noise to tune by, so the count grows blindly, and fast
  // since each attempt is a whole search. A count that cannot grow gets a few fresh streams.
  private static final int BLIND_GROWTH = 8;
  private static final int FIXED_COUNT_ATTEMPTS = 4;

  // Modes found with far too few particles are misplaced, and so is the noise measured there. The
  // count grows by at most the first factor at a time, and growth by the second means a new climb.
  private static final int MOST_GROWTH = 16;
  private static final long STALE_GROWTH = 3;

  /** This many estimates give a variance to within about a quarter. Warm-up measures it again. */
  private static final int NOISE_REPLICATES = 32;

  /** So many draws from a mode's normal approximation stand in for posterior draws. */
  private static final int NORMAL_DRAWS = 128;

  /** Returns the modes, with a target that is correlated if that pays. */
  public static PosteriorModes find(
      Target target,
      WarmupOptions options,
      CorrelationTuner correlation,
      double independenceShare,
      StreamKey key,
      Workers workers) {
    EstimateWatch.enter(RunMonitor.Stage.SEARCH);
    ModeSearch search = new ModeSearch(options, correlation, independenceShare, key, workers);
    try {
      PosteriorModes found = search.find(target);
      LabelSwitching.note(target.prior(), found.modes()).ifPresent(options::note);
      // A funnel's mode is in its neck, so a later attempt starts where the last one's chains were.
      return Experience.of(options)
          .filter(earlier -> earlier.retunings() > 0 && found.modes().size() == 1)
          .map(earlier -> found.withDraws(earlier.draws()))
          .orElse(found);
    } catch (SamplingException e) {
      search.requireSoundAtStart(target);
      throw e;
    }
  }

  /**
   * Tells whether the user has fixed the starts, the length and any count, leaving nothing to seek.
   */
  public static boolean prescribed(Target target, WarmupOptions options) {
    return !options.starts().isEmpty()
        && options.iterations().isPresent()
        && (target.particleCount().isEmpty() || !options.tunesParticles());
  }

  /**
   * A search takes faults for zeros. If it finds nothing, a fault is the likelier cause, and is
   * thrown.
   */
  private void requireSoundAtStart(Target target) {
    for (Map<String, Double> start :
        options.starts().isEmpty() ? List.of(options.guess()) : options.starts()) {
      target.evaluate(target.prior().position(start), key.child(FAULT_STREAM).open());
    }
  }

  private PosteriorModes find(Target target) {
    if (prescribed(target, options)) {
      return atStarts(target);
    }
    if (target.rough()) {
      return byPopulation(target);
    }
    MultistartSearch.Result found = climb(target, 0);
    if (found.modes().isEmpty()) {
      requireSoundAtStart(target);
      if (target.estimator() instanceof UnitEstimator) {
        return byPopulation(target);
      }
    }
    for (int attempt = 1; found.modes().isEmpty(); attempt++) {
      if (tunable(target) && ParticleCount.of(target) < ParticleCount.most(target)) {
        target = ParticleCount.times(target, BLIND_GROWTH);
      } else if (tunable(target) || attempt == FIXED_COUNT_ATTEMPTS) {
        throw WarmUpFailures.everywhereZero(target, !options.starts().isEmpty());
      }
      found = climb(target, attempt);
    }
    if (target.estimator() instanceof LearningEstimator learner) {
      Optional<LearningEstimator> corrected = learner.correctedAt(around(target, found.modes()));
      if (corrected.isPresent()) {
        return find(new Target(target.prior(), corrected.get()));
      }
    }
    return tuneNoise(
        learned(atEarlierCount(target, options), found.modes()), found.modes(), found.warnings());
  }

  /** Returns each mode, and a few points around it that the prior allows. */
  private List<Theta> around(Target target, List<Mode> modes) {
    Randomness random = key.child(CHECK_STREAM).open();
    return modes.stream()
        .flatMap(
            mode ->
                Stream.concat(
                    Stream.of(mode.map().centre()),
                    StartingPoints.sample(
                        NoisyAscent.widened(mode.map(), 2), CHECKED_POINTS, random)
                        .stream()))
        .filter(position -> Height.logPrior(target, position) > Double.NEGATIVE_INFINITY)
        .map(target.prior()::constrain)
        .toList();
  }

  /**
   * Where the posterior has one mode, lets the estimator learn how its latents' modes move around
   * it.
   */
  private static Target learned(Target target, List<Mode> modes) {
    List<Mode> distinct = PosteriorModes.distinct(modes);
    return target.estimator() instanceof LearningEstimator learner && distinct.size() == 1
        ? new Target(target.prior(), learner.learnedAround(target.prior(), distinct.get(0).map()))
        : target;
  }

  /** Takes each start for a mode of unknown height, whose only draw is the start itself. */
  private PosteriorModes atStarts(Target given) {
    Map<Mode, List<double[]>> starts = new LinkedHashMap<>();
    for (Map<String, Double> start : options.starts()) {
      double[] position = given.prior().position(start);
      starts.put(
          new Mode(
              StartingPoints.near(given.prior(), position, MultistartSearch.FIRST_AXES),
              Double.NEGATIVE_INFINITY),
          List.of(position));
    }
    double[] first = given.prior().position(options.starts().get(0));
    double strength = correlation.wanted().strength().orElse(0);
    Target target =
        strength == 0
            ? given
            : CorrelationTuner.smoothed(given, Optional.of(first)).withCorrelation(strength);
    int count = given.estimator() instanceof ExactLikelihood ? 1 : NOISE_REPLICATES / 4;
    Noise noise = NoiseMeter.moveLogs(target, first, count, key.child(NOISE_STREAM)).noise();
    return new PosteriorModes(
        target, List.copyOf(starts.keySet()), starts, List.of(), List.of(), noise);
  }

  /** Returns the target with the count of an earlier run or attempt, if that may be used. */
  static Target atEarlierCount(Target target, WarmupOptions options) {
    int earlier = Experience.of(options).map(Experience::particles).orElse(0);
    return earlier > 0 && options.tunesParticles() && target.particleCount().isPresent()
        ? target.withParticleCount(
            ParticleCount.nearest(target, earlier, ParticleCount.most(target)))
        : target;
  }

  private PosteriorModes byPopulation(Target target) {
    PosteriorModes found =
        new PopulationSearch(target, options, key.child(POPULATION_STREAM), workers).run();
    Mode best = found.modes().get(0);
    List<double[]> draws = Objects.requireNonNull(found.draws().get(best));
    List<double[]> all =
        found.modes().stream()
            .flatMap(mode -> Objects.requireNonNull(found.draws().get(mode)).stream())
            .toList();
    Target tuned = tunedTo(found.target(), all);
    return correlation
        .choose(tuned, best.map().centre(), draws, independenceShare)
        .map(choice -> found.with(choice.target(), choice.noise()))
        .orElse(found.with(tuned, found.noise()));
  }

  /** Returns the target with an estimator that has learned from some rough posterior draws. */
  public static Target tunedTo(Target target, List<double[]> draws) {
    return target.estimator() instanceof LearningEstimator learner
        ? new Target(
            target.prior(),
            learner.tunedTo(
                draws.stream().map(target.prior()::constrain).toList(),
                pilot -> Memo.recall(Codec.NUMBERS, pilot)))
        : target;
  }

  private MultistartSearch.Result climb(Target target, int attempt) {
    int most = tunable(target) ? ParticleCount.of(ParticleCount.times(target, CLIMB_GROWTH)) : 0;
    MultistartSearch search =
        new MultistartSearch(ascent(target, most, attempt), key.child(attempt), workers);
    return options.starts().isEmpty()
        ? search.search(options.guess(), earlierModes(target.prior()))
        : search.climbFrom(options.starts());
  }

  /** Returns axes at each mode that an earlier run knew, or else at the mean of its draws. */
  private List<AffineMap> earlierModes(Prior prior) {
    Experience earlier = Experience.of(options).orElse(null);
    if (earlier == null) {
      return List.of();
    }
    return earlier.modes().size() > 1
        ? earlier.modes().stream()
            .map(mode -> StartingPoints.near(prior, mode, MultistartSearch.FIRST_AXES))
            .toList()
        : List.of(PosteriorModes.moments(earlier.draws()));
  }

  private NoisyAscent ascent(Target target, int mostParticles, int attempt) {
    return new NoisyAscent(
        CorrelationTuner.smoothed(target, Optional.empty()),
        mostParticles,
        key.child(attempt).child(-3));
  }

  private PosteriorModes tuneNoise(Target target, List<Mode> modes, List<String> doubts) {
    EstimateWatch.enter(RunMonitor.Stage.NOISE);
    // Correlation comes first, since the count that independent estimates need may be out of reach.
    AffineMap best = modes.get(0).map();
    List<double[]> draws = plausibleDraws(target, best);
    // Draws from a normal fall off a bent ridge, and would make the wrong rows look hard to a
    // filter.
    target = tunedTo(target, ParticleTuner.filtered(target) ? List.of(best.centre()) : draws);
    Optional<CorrelationTuner.Choice> choice =
        correlation.choose(target, best.centre(), draws, independenceShare);
    double tolerance = ParticleTuner.noiseTolerance(target, independenceShare);
    if (choice.isPresent()) {
      Target chosen = choice.get().target();
      modes = tunable(target) && stale(target, chosen) ? refined(chosen, modes) : modes;
      return new PosteriorModes(chosen, modes, Map.of(), List.of(), doubts, choice.get().noise());
    }
    while (tunable(target)) {
      Target before = target;
      int limit = ParticleCount.of(ParticleCount.times(target, MOST_GROWTH));
      ParticleTuner tuner = new ParticleTuner(target, meter(target, modes));
      // An earlier run's count was chosen over the whole posterior, which one point cannot better.
      boolean known = Experience.of(options).filter(earlier -> earlier.particles() > 0).isPresent();
      target =
          target.withParticleCount(
              known
                  ? tuner.enoughFor(2 * tolerance, limit)
                  : tuner.mostEfficient(tolerance, limit));
      if (!stale(before, target)) {
        break;
      }
      modes = refined(target, modes);
    }
    Noise noise = meter(target, modes).measure(target);
    return new PosteriorModes(target, modes, Map.of(), List.of(), doubts, noise);
  }

  /**
   * Returns draws from a mode's normal approximation, to stand in for posterior draws. One that has
   * fallen far off the posterior is left out, since its noise may outweigh that of all the others.
   */
  private List<double[]> plausibleDraws(Target target, AffineMap mode) {
    StreamKey own = key.child(DRAWS_STREAM);
    double leastPrior = Height.logPrior(target, mode.centre()) - ABSURD - mode.dimension();
    List<double[]> draws =
        StartingPoints.sample(mode, NORMAL_DRAWS, own.open()).stream()
            .map(draw -> Height.logPrior(target, draw) > leastPrior ? draw : mode.centre())
            .toList();
    if (!ParticleTuner.filtered(target)) {
      return draws;
    }
    List<Double> logs =
        workers
            .map(NORMAL_DRAWS, i -> NoiseMeter.moveLogs(target, draws.get(i), 1, own.child(i)))
            .stream()
            .map(one -> one.finiteCount() == 0 ? Double.NEGATIVE_INFINITY : one.largest())
            .toList();
    List<Double> sorted = logs.stream().sorted().toList();
    double median = sorted.get(NORMAL_DRAWS / 2);
    if (median == Double.NEGATIVE_INFINITY) {
      return draws;
    }
    // The upper half shows how far noise alone spreads the logs. Zeros stay, since they are noise
    // too.
    double least = median - ABSURD - (sorted.get(NORMAL_DRAWS - 1) - median);
    return IntStream.range(0, NORMAL_DRAWS)
        .filter(i -> logs.get(i) > least || logs.get(i) == Double.NEGATIVE_INFINITY)
        .mapToObj(draws::get)
        .toList();
  }

  private List<Mode> refined(Target target, List<Mode> modes) {
    NoisyAscent ascent = ascent(target, 0, 0);
    // One of several modes keeps its weight, and is not allowed to slide into another.
    IntFunction<Mode> climb =
        i -> {
          Mode old = modes.get(i);
          Mode again =
              ascent.climb(old.map(), point -> false).map(NoisyAscent.Peak::mode).orElse(old);
          boolean stayed = PosteriorModes.within(List.of(old), again.map().centre(), 1);
          return modes.size() == 1 ? again : stayed ? new Mode(again.map(), old.logHeight()) : old;
        };
    return workers.map(modes.size(), climb);
  }

  private NoiseMeter meter(Target target, List<Mode> modes) {
    Theta best = target.prior().constrain(modes.get(0).map().centre());
    return new NoiseMeter(List.of(best), NOISE_REPLICATES, key.child(NOISE_STREAM), workers);
  }

  private boolean tunable(Target target) {
    return options.tunesParticles() && target.particleCount().isPresent();
  }

  private static boolean stale(Target before, Target after) {
    return ParticleCount.of(after) >= STALE_GROWTH * ParticleCount.of(before);
  }
}
