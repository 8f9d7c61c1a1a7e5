package org.exacta.samplers.internal.warmup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.internal.math.AffineMap;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.kernel.RandomWalk;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.samplers.internal.search.PosteriorModes;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.internal.Experience;

/** What the search and any earlier draws tell of the posterior, before the first window has run. */
record FirstClues(PosteriorModes modes, WarmupOptions options) {
  // The outskirts are so much wider than earlier draws, and those around a place of trouble
  // narrower.
  private static final double OUTSKIRTS_WIDTH = 1.6;
  private static final double TROUBLE_WIDTH = 0.5;
  private static final int FIRST_OUTSKIRTS = 200;

  /** Returns points in the tails that the first proposal should reach. */
  List<double[]> outskirts(StreamKey key) {
    List<double[]> outskirts = modes.outskirts(key.open());
    earlierDraws().ifPresent(draws -> outskirts.addAll(stretched(draws)));
    if (outskirts.isEmpty() && ParticleTuner.filtered(modes.target())) {
      // Bent ridges are the rule in a series, so its proposal is a mixture from the start.
      AffineMap map = modes.modes().get(0).map();
      Randomness random = key.open();
      while (outskirts.size() < FIRST_OUTSKIRTS) {
        outskirts.add(map.point(RandomWalk.gaussian(map.dimension(), OUTSKIRTS_WIDTH, random)));
      }
    }
    return outskirts;
  }

  /**
   * Returns the draws of an earlier run or attempt, unless the posterior has moved away from them
   * or become far narrower.
   */
  Optional<List<double[]>> earlierDraws() {
    return Experience.of(options)
        .filter(each -> each.retunings() > 0 || resembleThePosterior(each.draws()))
        .map(Experience::draws);
  }

  private boolean resembleThePosterior(List<double[]> draws) {
    double[] centre = modes.modes().get(0).map().centre();
    double reach = 9 + 2 * centre.length;
    long near =
        draws.stream()
            .filter(
                draw ->
                    modes.modes().stream().anyMatch(mode -> mode.map().squaredRadius(draw) < reach))
            .count();
    return 2 * near > draws.size() && PosteriorModes.moments(draws).squaredRadius(centre) < reach;
  }

  /**
   * Stretches earlier draws away from their mean, and moves some to each place of trouble. A
   * population's tempered draws serve the same end, and a smooth posterior that has given no
   * trouble needs neither.
   */
  private List<double[]> stretched(List<double[]> draws) {
    List<double[]> troubles = Experience.of(options).orElseThrow().troubles();
    if (troubles.isEmpty() && !modes.target().rough()) {
      return List.of();
    }
    double[] mean = PosteriorModes.moments(draws).centre();
    List<double[]> outskirts = new ArrayList<>();
    for (int i = 0; i < draws.size(); i++) {
      boolean moved = i % 2 == 1 && !troubles.isEmpty();
      double[] centre = moved ? troubles.get(i / 2 % troubles.size()) : mean;
      double[] offset =
          MathArrays.scale(
              moved ? TROUBLE_WIDTH : OUTSKIRTS_WIDTH, MathArrays.ebeSubtract(draws.get(i), mean));
      outskirts.add(MathArrays.ebeAdd(centre, offset));
    }
    return outskirts;
  }

  /** Returns the places whose noise must be tamed although the draws may lack them. */
  List<double[]> places() {
    List<double[]> places =
        new ArrayList<>(Experience.of(options).map(Experience::troubles).orElse(List.of()));
    if (modes.distinctCount() > 1) {
      modes.modes().forEach(mode -> places.add(mode.map().centre()));
    }
    return places;
  }
}
