package org.exacta.samplers.internal.warmup;

import java.util.List;
import java.util.Optional;
import org.exacta.prior.Theta;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.noise.CorrelationTuner;
import org.exacta.samplers.internal.noise.CountTilt;
import org.exacta.samplers.internal.noise.LocalCounts;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.samplers.internal.search.ModeSearch;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.Experience;
import org.exacta.sampling.internal.LocalTarget;
import org.exacta.sampling.internal.NoiseMeter;
import org.exacta.sampling.internal.ParticleCount;
import org.exacta.sampling.internal.RunMonitor;

/**
 * Sets the noise of a move, by choosing the correlation and the particle counts.
 *
 * @param local whether the count may depend on the position, which only this sampler's own kernel
 *     allows
 */
record NoiseTuner(
    Target given,
    Correlation wanted,
    WarmupOptions options,
    boolean local,
    Streams streams,
    Workers workers) {
  // 16 points × 8 replicates give the variance a standard error of about 13%, if the logs are
  // normal. A rough estimator's noise varies widely over the posterior, so it gets more points.
  private static final int POINTS = 16;
  private static final int REPLICATES = 8;
  private static final int ROUGH_POINTS = 64;
  private static final int ROUGH_REPLICATES = 3;

  /** A count stands while its noise is within this factor of what it was chosen for, or is tiny. */
  private static final double DRIFT = 2;

  private static final double TINY_VARIANCE = 0.02;

  /** A filter's count also stands only up to this multiple of the best variance. */
  private static final double FILTER_EXCESS = 1.6;

  /** Returns the tuner that makes one of the choices, counted from 0. */
  CorrelationTuner correlation(int choice) {
    return new CorrelationTuner(given, wanted, options, streams.correlation(choice), workers);
  }

  /** Returns the state with the target that suits its latest draws and proposals. */
  WarmUpState retuned(WarmUpState state, int choice, boolean first) {
    EstimateWatch.enter(RunMonitor.Stage.NOISE);
    if (ModeSearch.prescribed(given, options)) {
      return state;
    }
    if (!state.correlated() && (!first || state.raisings() > 0)) {
      Noise noise = meter(state, state.streams().next(), workers).measure(state.tuning().local());
      double ratio =
          (slowing(noise) + TINY_VARIANCE) / (slowing(state.tuning().noise()) + TINY_VARIANCE);
      state = state.withTarget(state.tuning().local(), noise, state.streams().afterNext());
      if (ratio < DRIFT && ratio > 1 / DRIFT && !filtersTooNoisily(state)) {
        return state;
      }
    }
    return state.raisings() > 0 ? state : chosen(state, choice, first);
  }

  /**
   * A filter's count may have been chosen for a random walk, or at draws that had not yet reached
   * the noisy parts.
   */
  private static boolean filtersTooNoisily(WarmUpState state) {
    Tuning tuning = state.tuning();
    return ParticleTuner.filtered(tuning.target())
        && slowing(tuning.noise())
            > FILTER_EXCESS
                * ParticleTuner.noiseTolerance(tuning.target(), tuning.independenceShare());
  }

  private static double slowing(Noise noise) {
    return ParticleTuner.variance(noise, 1);
  }

  private WarmUpState chosen(WarmUpState state, int choice, boolean first) {
    Target target = state.tuning().target();
    if (first && ParticleTuner.filtered(target) && !target.rough() && !state.correlated()) {
      target = ModeSearch.tunedTo(target, state.draws()); // So far it has seen only the mode.
    }
    double share = state.tuning().independenceShare();
    Streams left = state.streams();
    CorrelationTuner tuner = correlation(choice);
    Optional<CorrelationTuner.Choice> correlated =
        tuner.choose(target, state.tuning().map().centre(), state.draws(), share);
    if (correlated.isPresent()) {
      return state.withTarget(
          new LocalTarget(correlated.get().target()), correlated.get().noise(), left);
    }
    target = state.correlated() ? tuner.independent(target) : target;
    if (tunesCount()) {
      double tolerance = ParticleTuner.noiseTolerance(target, share);
      ParticleTuner particles = new ParticleTuner(target, meter(state, left.next(), workers));
      // An attempt that failed is never followed by one with fewer particles.
      int least =
          Experience.of(options)
              .filter(each -> each.retunings() > 0)
              .map(Experience::particles)
              .orElse(0);
      target = target.withParticleCount(Math.max(least, particles.mostEfficient(tolerance)));
      left = left.afterNext();
    }
    // The noise is measured afresh, since the measurement that chose the count is biased low.
    Noise noise = meter(state, left.next(), workers).measure(target);
    return state.withTarget(new LocalTarget(target), noise, left.afterNext());
  }

  private boolean tunesCount() {
    return options.tunesParticles() && given.particleCount().isPresent();
  }

  /** Returns the state with a filter's noise evened out over the posterior. */
  WarmUpState tilted(WarmUpState state) {
    Tuning tuning = state.tuning();
    if (!local
        || !tunesCount()
        || state.correlated()
        || state.raisings() > 0
        || !ParticleTuner.filtered(tuning.target())) {
      return state;
    }
    EstimateWatch.enter(RunMonitor.Stage.NOISE);
    return state.withTarget(
        CountTilt.fit(tuning.target(), tuning.map(), state.draws(), state.streams().next(), workers)
            .map(tuning.local()::tilted)
            .orElse(tuning.local()),
        tuning.noise(),
        state.streams().afterNext());
  }

  /** Returns the state with higher counts, if its flanks or some given places are too noisy. */
  Optional<WarmUpState> raised(WarmUpState state, List<double[]> places) {
    if (!local || !tunesCount()) {
      return Optional.empty();
    }
    EstimateWatch.enter(RunMonitor.Stage.NOISE);
    Tuning tuning = state.tuning();
    double strictness = 1 + Experience.of(options).map(Experience::retunings).orElse(0) / 2.0;
    LocalCounts counts =
        new LocalCounts(tuning.map(), state.draws(), strictness, state.streams().next(), workers);
    return counts
        .raised(tuning.local(), tuning.noise(), places)
        .map(
            target -> {
              double growth =
                  (double) ParticleCount.of(target.base()) / ParticleCount.of(tuning.target());
              return state.raisedTo(
                  target,
                  new Noise(tuning.noise().logVariance() / growth, tuning.noise().zeroShare()),
                  state.streams().afterNext());
            });
  }

  private static NoiseMeter meter(WarmUpState state, StreamKey key, Workers workers) {
    return meter(state.tuning().target(), state.draws(), key, workers);
  }

  static NoiseMeter meter(Target target, List<double[]> draws, StreamKey key, Workers workers) {
    List<double[]> spread = NoiseMeter.spread(draws, target.rough() ? ROUGH_POINTS : POINTS);
    List<Theta> points = spread.stream().map(target.prior()::constrain).toList();
    return new NoiseMeter(points, target.rough() ? ROUGH_REPLICATES : REPLICATES, key, workers);
  }
}
