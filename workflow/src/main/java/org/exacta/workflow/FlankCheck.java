package org.exacta.workflow;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.exacta.error.ModelException;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.prior.Prior;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Draws;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;

/**
 * Looks for posterior mass that noise keeps the chains out of.
 *
 * <p>Where the log estimate has variance v, a typical estimate is about exp(v / 2) times too low.
 * If v is large in one region only, short chains hardly enter it. They then agree, with a high ESS,
 * on a posterior that lacks it, and warm-up has measured the noise only where they went. So this
 * probes each parameter's two flanks, where a normal posterior would be 2.5 sds out, and the widest
 * gap between its draws. A region where nearly all estimates are zero is lost in the same way.
 */
record FlankCheck(Target target, StreamKey key, Workers workers) {
  private static final int SAMPLE = 2000;
  private static final int REFERENCE_POINTS = 9;

  /** The mean of a normal's top tenth is 1.75 sds out. */
  private static final double STRETCH = 1.4;

  private static final int FEW = 6;
  private static final int MANY = 128;
  private static final int PROBES = 3;
  private static final double MOSTLY_ZERO = 0.95;
  private static final double SUSPECT_VARIANCE = 1.5;
  private static final double NOISY_VARIANCE = 5;

  /** A flank counts if its typical log estimate is this far below its log likelihood. */
  private static final double DEFICIT = 2.5;

  /** It does not if its log posterior is this far below that of a typical draw. */
  private static final double NEGLIGIBLE = 4;

  private static final int MORE_PARTICLES = 16;
  private static final int RISES = 2;
  private static final double MOST_GAIN = 256;

  /** A flank that matters, and is too noisy. */
  record Flank(String parameter, double value, Noise noise) {}

  /** Returns the noisiest such flank. */
  Optional<Flank> find(Draws draws) {
    List<double[]> positions = positions(draws);
    if (positions.size() < 200) {
      return Optional.empty();
    }
    List<double[]> flanks = flanks(positions);
    List<Integer> suspects =
        workers
            .map(flanks.size(), i -> suspect(flanks.get(i), key.child(0).child(i)) ? i : -1)
            .stream()
            .filter(i -> i >= 0)
            .toList();
    if (suspects.isEmpty()) {
      return Optional.empty();
    }
    double typical = equivalent().typicalLogPosterior(positions);
    return workers
        .map(
            suspects.size(),
            i ->
                confirm(
                    suspects.get(i) / PROBES,
                    flanks.get(suspects.get(i)),
                    typical,
                    key.child(1).child(i)))
        .stream()
        .flatMap(Optional::stream)
        .max(Comparator.comparingDouble(flank -> flank.noise().logVariance()));
  }

  /** What follows is dear for a correlated target, so that gets a stricter screen. */
  private boolean suspect(double[] position, StreamKey own) {
    double[] logs = logs(target, position, FEW, own);
    return logs.length < 2
        || (variance(logs) > SUSPECT_VARIANCE
            && (target.correlation() == 0
                || variance(logs(target, position, MANY / 2, own.child(-1))) > NOISY_VARIANCE));
  }

  /**
   * Returns the check on independent estimates, with the particles that correlation may have saved.
   */
  private FlankCheck equivalent() {
    if (target.correlation() == 0) {
      return this;
    }
    Target independent = target.withCorrelation(0);
    return new FlankCheck(
        target.estimator() instanceof ParticleEstimator particles
            ? independent.withParticleCount(
                (int)
                    Math.min(
                        particles.mostParticles(),
                        particles.particleCount()
                            * Math.min(MOST_GAIN, 1 / (1 - target.correlation()))))
            : independent,
        key,
        workers);
  }

  private Optional<Flank> confirm(int parameter, double[] position, double typical, StreamKey own) {
    double[] logs = logs(target, position, MANY, own.child(0));
    Noise noise = new Noise(variance(logs), 1 - (double) logs.length / MANY);
    boolean zeros = noise.zeroShare() > MOSTLY_ZERO;
    boolean correlated = target.correlation() > 0;
    if (!zeros && (correlated ? centralVariance(logs) : upperVariance(logs)) < NOISY_VARIANCE) {
      return Optional.empty();
    }
    FlankCheck level = equivalent();
    double logLikelihood =
        level.mostLogLikelihood(
            position,
            correlated ? logs(level.target, position, MANY, own.child(2)) : logs,
            own.child(1));
    Prior prior = target.prior();
    return (zeros || correlated || logLikelihood - logs[logs.length / 2] > DEFICIT)
            && prior.logDensityAt(position) + logLikelihood > typical - NEGLIGIBLE
        ? Optional.of(
            new Flank(
                prior.names().get(parameter),
                prior.constrain(position).toArray()[parameter],
                noise))
        : Optional.empty();
  }

  /**
   * Bounds the log likelihood from above, given noisy logs. More particles settle it where there
   * can be more.
   */
  private double mostLogLikelihood(double[] position, double[] noisy, StreamKey own) {
    double[] logs = noisy;
    int tries = MANY;
    Target finer = target;
    for (int rise = 0;
        rise < RISES
            && finer.estimator() instanceof ParticleEstimator particles
            && particles.particleCount() <= particles.mostParticles() / 4;
        rise++) {
      long count = (long) MORE_PARTICLES * particles.particleCount();
      finer = finer.withParticleCount((int) Math.min(particles.mostParticles(), count));
      logs = logs(finer, position, FEW, own.child(rise));
      tries = FEW;
      if (logs.length > 1 && variance(logs) < NOISY_VARIANCE / 2) {
        break;
      }
    }
    if (logs.length < FEW || variance(logs) < NOISY_VARIANCE / 2) {
      return logMean(logs, tries);
    }
    // Normal noise has log E exp = mean + variance / 2. Three standard errors are added to that.
    double variance = upperVariance(logs);
    return logs[logs.length / 2]
        + variance / 2
        + 3 * Math.sqrt((1.6 * variance + variance * variance) / logs.length);
  }

  /** Returns evenly spaced draws, on the unconstrained scale. */
  private List<double[]> positions(Draws draws) {
    int perChain = Math.min(draws.drawsPerChain(), Math.max(1, SAMPLE / draws.chainCount()));
    double[][] positions = new double[perChain * draws.chainCount()][draws.names().size()];
    for (int i = 0; i < draws.names().size(); i++) {
      double[][] chains = draws.chains(i);
      for (int at = 0; at < positions.length; at++) {
        int draw = (int) ((long) (at % perChain) * draws.drawsPerChain() / perChain);
        positions[at][i] =
            target.prior().densities().get(i).support().unconstrain(chains[at / perChain][draw]);
      }
    }
    return List.of(positions);
  }

  /** Goes out through the mean of each outer tenth, so that the other parameters follow along. */
  private static List<double[]> flanks(List<double[]> positions) {
    double[] centre = centre(positions);
    int tenth = positions.size() / 10;
    List<double[]> flanks = new ArrayList<>();
    for (int i = 0; i < centre.length; i++) {
      int parameter = i;
      List<double[]> sorted =
          positions.stream()
              .sorted(Comparator.comparingDouble(position -> position[parameter]))
              .toList();
      for (int from : new int[] {0, sorted.size() - tenth}) {
        double[] outer = centre(sorted.subList(from, from + tenth));
        Arrays.setAll(outer, j -> centre[j] + STRETCH * (outer[j] - centre[j]));
        flanks.add(outer);
      }
      flanks.add(widestGap(sorted, parameter));
    }
    return flanks;
  }

  /** Looks among the central nine tenths, since gaps in the tails are wide anyway. */
  private static double[] widestGap(List<double[]> sorted, int parameter) {
    int margin = sorted.size() / 20;
    int above =
        IntStream.range(margin, sorted.size() - margin)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i -> sorted.get(i)[parameter] - sorted.get(i - 1)[parameter]))
            .orElseThrow();
    double[] gap = centre(sorted.subList(above - margin, above + margin));
    gap[parameter] = (sorted.get(above)[parameter] + sorted.get(above - 1)[parameter]) / 2;
    return gap;
  }

  private static double[] centre(List<double[]> positions) {
    double[] centre = new double[positions.get(0).length];
    for (double[] position : positions) {
      Arrays.setAll(centre, j -> centre[j] + position[j] / positions.size());
    }
    return centre;
  }

  private double typicalLogPosterior(List<double[]> positions) {
    List<Double> heights =
        workers.map(
            REFERENCE_POINTS,
            i -> {
              double[] position = positions.get(i * positions.size() / REFERENCE_POINTS);
              return target.prior().logDensityAt(position)
                  + logMean(logs(target, position, FEW, key.child(2).child(i)), FEW);
            });
    return heights.stream().sorted().toList().get(REFERENCE_POINTS / 2);
  }

  /** Returns the logs of those estimates that are not zero, in order. */
  private static double[] logs(Target source, double[] position, int count, StreamKey own) {
    try {
      return Arrays.stream(MoveNoise.logs(source, position, count, own)).sorted().toArray();
    } catch (ModelException e) {
      return new double[0]; // As in warm-up, a fault stops the run only where a chain meets it.
    }
  }

  /** Takes the logs that so many estimates left. */
  private static double logMean(double[] logs, int tries) {
    double largest = logs.length == 0 ? NEGATIVE_INFINITY : logs[logs.length - 1];
    return largest
        + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum() / tries);
  }

  /** Measures the spread above the median only: a long left tail keeps no chain out. */
  private static double upperVariance(double[] logs) {
    int middle = logs.length / 2;
    return Arrays.stream(logs, middle, logs.length)
        .map(log -> Math.pow(log - logs[middle], 2))
        .average()
        .orElse(0);
  }

  /**
   * Measures the spread between the quartiles: in a ratio, a long left tail shows on both sides.
   */
  private static double centralVariance(double[] logs) {
    return Math.pow((logs[3 * logs.length / 4] - logs[logs.length / 4]) / 1.349, 2);
  }

  private static double mean(double[] logs) {
    return Arrays.stream(logs).average().orElse(0);
  }

  private static double variance(double[] logs) {
    double mean = mean(logs);
    return Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).sum()
        / Math.max(1, logs.length - 1);
  }
}
