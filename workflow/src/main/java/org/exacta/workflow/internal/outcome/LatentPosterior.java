package org.exacta.workflow.internal.outcome;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.exacta.sampling.Draws;

/**
 * The latents' summaries and draws.
 *
 * @param draws none if the summaries were read from a folder
 * @param drawsOfChain gives the same draws a row at a time, each perhaps with spare values at its
 *     end
 * @param stride the draws of the parameters for each one of the latents
 */
public record LatentPosterior(
    List<Row> rows, Optional<Draws> draws, IntFunction<Stream<double[]>> drawsOfChain, int stride) {
  /** One latent's summary. */
  public record Row(String unit, double mean, double sd, double q5, double q50, double q95) {
    public double[] figures() {
      return new double[] {mean, sd, q5, q50, q95};
    }
  }
}
