package org.exacta.samplers.internal.search;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.internal.math.AffineMap;
import org.exacta.internal.math.NewtonAscent.Mode;
import org.exacta.internal.math.Vectors;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.search.NoisyAscent.Peak;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.Height;

/**
 * Weighs the peaks that a search has met against each other. A noisy peak looks lower than it is,
 * so none is dropped or ranked before its {@link Height} has been measured. A lone peak needs no
 * weight.
 *
 * @param peaks those whose heights are measured, or else the lone one
 * @param doubtful the centres of peaks that may matter, but whose noise no count tamed
 */
record ModeWeights(
    Target target,
    StreamKey key,
    Workers workers,
    List<Peak> peaks,
    boolean measured,
    List<double[]> doubtful) {
  /** This is about twice the error of a difference of two heights. */
  private static final double LEAST_DIP = 3;

  ModeWeights(Target target, StreamKey key, Workers workers) {
    this(target, key, workers, List.of(), false, List.of());
  }

  /** Returns the weights with some more peaks. */
  ModeWeights with(List<Peak> more) {
    List<Peak> all = new ArrayList<>(peaks);
    for (Peak peak : highestFirst(more)) {
      if (!repeats(all, peak)) {
        all.add(peak);
      }
    }
    if (all.size() == peaks.size()
        || all.size() == 1
        || target.estimator() instanceof ExactLikelihood) {
      return new ModeWeights(target, key, workers, List.copyOf(all), measured, doubtful);
    }
    List<Peak> kept = new ArrayList<>(measured ? peaks : List.of());
    List<Peak> waiting = highestFirst(all.subList(kept.size(), all.size()));
    List<double[]> doubts = new ArrayList<>(doubtful);
    for (int i = 0; i < waiting.size(); i++) {
      int index = i;
      // The model runs on a worker, which a time limit can leave behind.
      workers.map(
          1,
          unused -> {
            weigh(waiting.get(index), kept, doubts, key.child(index));
            return index;
          });
    }
    return new ModeWeights(
        target, key.child(-1), workers, List.copyOf(kept), true, List.copyOf(doubts));
  }

  private static List<Peak> highestFirst(List<Peak> peaks) {
    return peaks.stream()
        .sorted(Comparator.comparingDouble(each -> -each.mode().logHeight()))
        .toList();
  }

  private static boolean near(List<Peak> peaks, double[] point) {
    return PosteriorModes.within(peaks.stream().map(Peak::blurred).toList(), point, 1);
  }

  /**
   * The blur of a hot climb can cover another true peak, so one that has survived must lie within
   * the other itself.
   */
  private static boolean repeats(List<Peak> peaks, Peak peak) {
    double[] centre = peak.mode().map().centre();
    return peak.survived()
        ? PosteriorModes.within(peaks.stream().map(Peak::mode).toList(), centre, 1)
        : near(peaks, centre);
  }

  private void weigh(Peak peak, List<Peak> kept, List<double[]> doubts, StreamKey own) {
    AffineMap map = peak.mode().map();
    if (repeats(kept, peak)) {
      return;
    }
    double most =
        kept.stream().mapToDouble(each -> each.mode().logMass()).max().orElse(NEGATIVE_INFINITY);
    double floor = most - PosteriorModes.NEGLIGIBLE_LOG_MASS - map.logVolume() - peak.slack();
    Height height = Height.at(target, map.centre(), floor, own.child(0));
    if (kept.isEmpty() && !(height.settled() && height.log() > NEGATIVE_INFINITY)) {
      // This is the highest as far as the climbs could tell, and warm-up judges its noise later.
      kept.add(peak);
    } else if (!(height.log() > floor)) {
      return;
    } else if (!height.settled()) {
      doubts.add(map.centre());
    } else if (peak.slack() == 0
        && !near(kept, map.centre())
        && height.target().particleCount().equals(target.particleCount())) {
      kept.add(new Peak(new Mode(map, height.log()), peak.temperature(), true));
    } else {
      // The noise may have made this peak, or moved it, so it is climbed again where that is tamed.
      Optional<Peak> again =
          new NoisyAscent(height.target(), 0, own.child(1))
              .climb(map, point -> near(kept, point))
              .filter(Peak::survived);
      // That climb can end on another peak, or in the dip before it, and then does not stand for
      // this one.
      Peak measured = new Peak(new Mode(map, height.log()), peak.temperature(), peak.survived());
      if (again.isPresent()) {
        AffineMap top = again.get().mode().map();
        double log = Height.at(height.target(), top.centre(), floor, own.child(2)).log();
        Peak moved =
            new Peak(new Mode(top, Math.max(log, height.log())), again.get().temperature(), true);
        if (log > height.log() - LEAST_DIP) {
          kept.add(moved);
          if (PosteriorModes.within(List.of(moved.mode()), map.centre(), 1)
              || !valley(height, map, moved, own.child(4))) {
            return;
          }
        }
      }
      if (kept.stream().allMatch(other -> valley(height, map, other, own.child(3)))) {
        kept.add(measured);
      }
    }
  }

  /** A hot climb can slide off a true peak, which then shows by a dip on the way to the other. */
  private static boolean valley(Height height, AffineMap map, Peak other, StreamKey own) {
    double[] way = MathArrays.ebeSubtract(other.mode().map().centre(), map.centre());
    double floor = Math.min(height.log(), other.mode().logHeight()) - LEAST_DIP;
    return DoubleStream.of(0.5, 0.7, 0.3)
        .anyMatch(
            share ->
                Height.at(height.target(), Vectors.moved(map.centre(), share, way), floor, own)
                        .log()
                    < floor);
  }

  /** Returns the modes that matter, the highest first. */
  List<Mode> modes() {
    return PosteriorModes.distinct(peaks.stream().map(Peak::mode).toList());
  }

  Optional<String> warning() {
    return doubtful.stream()
        .filter(centre -> !near(peaks, centre))
        .findFirst()
        .map(centre -> PosteriorModes.unweighed(target, centre));
  }
}
