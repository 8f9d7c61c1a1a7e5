package org.exacta.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.Effort;
import org.exacta.diagnostics.Stall;
import org.exacta.diagnostics.StuckChain;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Draws;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;

/**
 * Where the chains stuck, and how noisy the estimate is there and across the posterior. Warm-up
 * measured the noise only where its own chains went.
 *
 * @param places each chain's longest stall, for the few worst chains
 * @param logErrors log estimates about their mean at each of some draws; none without noise
 * @param flank where noise may have kept the chains out
 */
record Sticking(
    Effort effort, List<Place> places, List<Double> logErrors, Optional<FlankCheck.Flank> flank) {
  private static final int PLACES = 3;
  private static final int POINTS = 16;
  private static final int REPLICATES = 16;

  record Place(StuckChain stuck, Optional<Noise> noise) {}

  /** Measures the noise with the estimator that the chains used, if it has any. */
  static Sticking of(
      Effort effort, Draws draws, Optional<Target> noisy, StreamKey key, Workers workers) {
    List<StuckChain> stuck = StuckChain.in(draws, 2).stream().limit(PLACES).toList();
    if (noisy.isEmpty()) {
      return new Sticking(
          effort,
          stuck.stream().map(each -> new Place(each, Optional.empty())).toList(),
          List.of(),
          Optional.empty());
    }
    List<Stall> points = new ArrayList<>(stuck.stream().map(StuckChain::stall).toList());
    for (int i = 0; i < POINTS; i++) {
      points.add(
          new Stall(i % draws.chainCount(), (int) ((i + 0.5) * draws.drawsPerChain() / POINTS), 1));
    }
    List<Map<String, Double>> values =
        Stream.<Map<String, Double>>generate(HashMap::new).limit(points.size()).toList();
    for (int i = 0; i < draws.names().size(); i++) {
      double[][] chains = draws.chains(i);
      for (int point = 0; point < points.size(); point++) {
        values
            .get(point)
            .put(
                draws.names().get(i), chains[points.get(point).chain()][points.get(point).first()]);
      }
    }
    Target target = noisy.get();
    List<double[]> errors =
        workers.map(
            points.size(),
            point -> errors(target, target.prior().position(values.get(point)), key.child(point)));
    return new Sticking(
        effort,
        IntStream.range(0, stuck.size())
            .mapToObj(i -> new Place(stuck.get(i), Optional.of(noise(errors.get(i)))))
            .toList(),
        errors.stream()
            .skip(stuck.size())
            .filter(each -> each.length > 1)
            .flatMapToDouble(Arrays::stream)
            .boxed()
            .toList(),
        new FlankCheck(target, key.child(-1), workers).find(draws));
  }

  /**
   * Returns the logs that are finite, centred, and widened for the degree of freedom that this
   * costs.
   */
  private static double[] errors(Target target, double[] position, StreamKey key) {
    double[] logs = MoveNoise.logs(target, position, REPLICATES, key);
    double mean = Arrays.stream(logs).average().orElse(0);
    double widening = Math.sqrt(logs.length / Math.max(1, logs.length - 1.0));
    return Arrays.stream(logs).map(log -> widening * (log - mean)).toArray();
  }

  private static Noise noise(double[] errors) {
    return new Noise(
        Arrays.stream(errors).map(error -> error * error).average().orElse(0),
        1 - (double) errors.length / REPLICATES);
  }
}
