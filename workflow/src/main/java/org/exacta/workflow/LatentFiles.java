package org.exacta.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.sampling.Draws;
import org.exacta.workflow.internal.Numbers;
import org.exacta.workflow.internal.RunFolder;
import org.exacta.workflow.internal.SummaryCsv;

/** Writes {@code latents.csv} and {@code latent-draws.csv}. */
final class LatentFiles {
  private LatentFiles() {}

  static void write(Latents latents, RunFolder folder) {
    folder.write(
        RunFolder.LATENTS,
        out -> {
          out.writeRecord("unit", "mean", "sd", "q5", "q50", "q95");
          for (LatentSummary each : latents.summaries()) {
            out.writeRecord(
                SummaryCsv.row(
                    each.unit(),
                    DoubleStream.of(each.mean(), each.sd(), each.q5(), each.q50(), each.q95())));
          }
        });
    Draws draws = latents.draws();
    List<double[][]> columns =
        IntStream.range(0, draws.names().size()).mapToObj(draws::chains).toList();
    folder.write(
        RunFolder.LATENT_DRAWS,
        out -> {
          out.writeRecord(
              Stream.concat(
                      Stream.of("chain__", "draw__"),
                      draws.names().stream().map(SummaryCsv::asText))
                  .toList());
          for (int chain = 0; chain < draws.chainCount(); chain++) {
            for (int draw = 0; draw < draws.drawsPerChain(); draw++) {
              List<String> row =
                  new ArrayList<>(
                      List.of(
                          Integer.toString(chain + 1),
                          Integer.toString(draw * latents.stride() + 1)));
              for (double[][] column : columns) {
                row.add(Numbers.format(column[chain][draw]));
              }
              out.writeRecord(row);
            }
          }
        });
  }
}
