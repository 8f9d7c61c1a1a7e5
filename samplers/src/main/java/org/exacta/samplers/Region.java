package org.exacta.samplers;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.List;
import org.exacta.error.SamplingException;
import org.exacta.internal.PeakSearch.Peak;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.NoiseMeter;
import org.exacta.samplers.internal.ParticleTuner;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmUpOptions;
import org.exacta.sampling.Workers;

/**
 * The posterior's peaks, and the target with enough particles to explore them.
 *
 * @param exhaustive false if the search gave up while it was still finding peaks that matter
 */
record Region(Target target, List<Peak> peaks, boolean exhaustive, Noise noise) {
  /** The count may grow by this factor before the peaks are located again. */
  private static final int GROWTH = 16;

  private static final int FIXED_COUNT_ATTEMPTS = 4;

  static Region find(
      Target initial, WarmUpOptions options, double tolerance, StreamKey key, Workers workers) {
    boolean tunable = options.tunesParticles() && initial.particleCount().isPresent();
    Target target = initial;
    RegionSearch.Result found = locate(target, options, key.child(0), workers);
    for (int attempt = 1; found.peaks().isEmpty(); attempt++) {
      if (tunable
          ? count(target) >= ParticleTuner.MOST_PARTICLES
          : attempt == FIXED_COUNT_ATTEMPTS) {
        throw noStart(target, options);
      }
      target =
          tunable
              ? target.withParticleCount(Math.min(8 * count(target), ParticleTuner.MOST_PARTICLES))
              : target;
      found = locate(target, options, key.child(attempt), workers);
    }
    List<Peak> peaks = found.peaks();
    StreamKey noiseKey = key.child(-1);
    while (tunable) {
      int before = count(target);
      int limit = Math.min(GROWTH * before, ParticleTuner.MOST_PARTICLES);
      target =
          target.withParticleCount(
              new ParticleTuner(target, meter(target, peaks, noiseKey, workers))
                  .mostEfficient(tolerance, limit));
      if (count(target) < 3 * before) {
        break;
      }
      peaks = new RegionSearch(target, key.child(0), workers).polish(peaks);
      peaks = options.starts().isEmpty() ? RegionSearch.distinct(peaks) : peaks;
    }
    return new Region(
        target, peaks, found.exhaustive(), meter(target, peaks, noiseKey, workers).measure(target));
  }

  /** Returns a start about twice as far from the chain's peak as a posterior draw would be. */
  ChainState disperse(Target current, int chain, Randomness random) {
    Peak peak = peaks.get(chain % peaks.size());
    int dimension = peak.frame().dimension();
    for (int attempt = 0; attempt < 1000; attempt++) {
      ChainState state =
          current.evaluate(
              peak.frame()
                  .point(RandomWalk.gaussian(dimension, 2 * Math.pow(0.8, attempt), random)),
              random);
      // A start far below what a normal peak predicts has fallen off a cliff; later, take any.
      double floor = attempt < 20 ? peak.logHeight() - 20 - 4 * dimension : NEGATIVE_INFINITY;
      if (state.logTarget() > floor) {
        return state;
      }
    }
    throw new SamplingException(
        "Nearly every likelihood estimate is zero, even at the best point found, "
            + target.prior().constrain(peak.frame().centre())
            + ". Raise --particles, or choose another --estimator.");
  }

  private static RegionSearch.Result locate(
      Target target, WarmUpOptions options, StreamKey key, Workers workers) {
    RegionSearch search = new RegionSearch(target, key, workers);
    return options.starts().isEmpty()
        ? search.search(options.guess())
        : search.climbFrom(options.starts());
  }

  private static NoiseMeter meter(Target target, List<Peak> peaks, StreamKey key, Workers workers) {
    return new NoiseMeter(
        List.of(target.prior().constrain(peaks.get(0).frame().centre())), 32, key, workers);
  }

  private static int count(Target target) {
    return target.particleCount().orElseThrow();
  }

  private static SamplingException noStart(Target target, WarmUpOptions options) {
    return new SamplingException(
        "Found nowhere to start: the likelihood was zero at "
            + (options.starts().isEmpty() ? "every point tried" : "the values given")
            + (target.particleCount().isPresent() ? ", with " + count(target) + " particles" : "")
            + ". Check that the model can produce these data, or give --init values that fit them.");
  }
}
