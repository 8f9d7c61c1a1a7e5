package org.exacta.sampling.internal;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.exacta.internal.memo.Codec;
import org.exacta.internal.memo.Mismatch;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.prior.Prior;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.sampling.Draws;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.WarmupReport;

/**
 * What earlier draws teach a warm-up: those of another run, or those that this run has dropped.
 * Positions are on the unconstrained scale. It only guides the tuning, so the draws that follow are
 * exact however misleading it is.
 *
 * @param retunings how often this run has dropped its draws; 0 if the draws are another run's
 * @param draws a sample of the earlier draws
 * @param modes the centres of the modes that were known
 * @param troubles where earlier attempts stuck, or where noise kept them out
 * @param particles the count that was used, or 0 if there was none
 */
public record Experience(
    int retunings,
    List<double[]> draws,
    List<double[]> modes,
    List<double[]> troubles,
    int particles) {
  // Under these keys a report's tuning lists the modes' centres, and far points that the chains
  // should reach.
  public static final String MODES = "modes";
  public static final String ENDS = "tail_points";

  // Every checkpoint holds the draws, so they are limited to this many, and in many dimensions to
  // this many numbers, but never to fewer than a covariance needs.
  private static final int MOST_DRAWS = 3000;
  private static final int MOST_VALUES = 40_000;
  private static final int LEAST_DRAWS_PER_DIMENSION = 8;

  /** The options of a warm-up that may have one. */
  public interface Holder {
    Optional<Experience> experience();
  }

  public static Optional<Experience> of(WarmupOptions options) {
    return options instanceof Holder holder ? holder.experience() : Optional.empty();
  }

  /** Returns evenly spaced draws as positions, less those outside the prior's support. */
  public static List<double[]> positions(Draws draws, Prior prior) {
    int dimension = prior.dimension();
    int wanted =
        Math.max(
            LEAST_DRAWS_PER_DIMENSION * dimension, Math.min(MOST_DRAWS, MOST_VALUES / dimension));
    return positions(
        draws, prior, Math.min(draws.drawsPerChain(), Math.max(1, wanted / draws.chainCount())));
  }

  /** The same for so many draws of each chain, one chain after another. */
  public static List<double[]> positions(Draws draws, Prior prior, int perChain) {
    int dimension = prior.dimension();
    double[][] positions = new double[perChain * draws.chainCount()][dimension];
    for (int i = 0; i < dimension; i++) {
      double[][] chains = draws.chains(prior.names().get(i));

      for (int at = 0; at < positions.length; at++) {
        positions[at][i] =
            chains[at / perChain][
                (int) ((long) (at % perChain) * draws.drawsPerChain() / perChain)];
      }
    }
    return Stream.of(positions)
        .map(values -> PriorAccess.INSTANCE.positionOf(prior, values))
        .filter(position -> Arrays.stream(position).allMatch(Double::isFinite))
        .toList();
  }

  /** Returns positions as a report's tuning lists them. */
  public static List<List<Double>> listed(List<double[]> positions) {
    return positions.stream().map(each -> Arrays.stream(each).boxed().toList()).toList();
  }

  /**
   * Returns the positions under a key of a report, whether it is fresh or was read from run.json.
   */
  public static List<double[]> listed(WarmupReport report, String key, int dimension) {
    List<?> listed = report.tuning().get(key) instanceof List<?> list ? list : List.of();
    return listed.stream()
        .map(
            mode ->
                mode instanceof List<?> numbers
                    ? numbers.stream()
                        .mapToDouble(
                            x -> x instanceof Number number ? number.doubleValue() : Double.NaN)
                        .toArray()
                    : new double[0])
        .filter(mode -> mode.length == dimension && Arrays.stream(mode).allMatch(Double::isFinite))
        .toList();
  }

  /** Returns it as a checkpoint's header holds it. */
  public String toText() {
    Packer out = new Packer().count(retunings).count(particles);
    Stream.of(draws, modes, troubles).forEach(list -> Codec.NUMBERS.list().write(out, list));
    return Base64.getEncoder().encodeToString(out.toBytes());
  }

  public static Experience parse(String text) {
    Mismatch.unless(
        text.length() % 4 == 0 && text.matches("[A-Za-z0-9+/]*+={0,2}"),
        "its earlier draws are damaged");
    Unpacker in = new Unpacker(Base64.getDecoder().decode(text));
    int retunings = in.count();
    int particles = in.count();
    Codec<List<double[]>> list = Codec.NUMBERS.list();
    return new Experience(retunings, list.read(in), list.read(in), list.read(in), particles);
  }
}
