package org.exacta.workflow.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.diagnostics.internal.LatentMoments;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.sampling.Draws;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.FrozenDraws;
import org.exacta.workflow.internal.outcome.LatentPosterior;

/** The latents' posterior, with a warning if some of them have not mixed. */
record LatentResult(LatentPosterior posterior, Optional<String> warning) {
  /** These are looser than for parameters, as some of many latents would miss those by chance. */
  private static final double LEAST_ESS = 100;

  private static final double RHAT_LIMIT = 1.1;

  /** Takes the means and sds from the moments, and the quantiles from the draws that were kept. */
  static LatentResult of(
      List<String> labels, LatentMoments moments, List<ChainLatents> chains, Workers workers) {
    List<DrawTable> tables = chains.stream().map(ChainLatents::kept).toList();
    int length = tables.stream().mapToInt(DrawTable::length).min().orElseThrow();
    Draws draws =
        Draws.of(
            labels,
            new FrozenDraws(
                tables.size(),
                length,
                i -> tables.stream().map(table -> table.read(i, length)).toArray(double[][]::new)));
    double leastEss = Math.min(LEAST_ESS, draws.chainCount() * draws.drawsPerChain() / 10.0);
    List<LatentPosterior.Row> rows = new ArrayList<>();
    List<String> slow = new ArrayList<>();
    for (VariableSummary each :
        workers.map(labels.size(), i -> VariableSummary.of(labels.get(i), draws.chains(i)))) {
      int i = rows.size();
      rows.add(
          new LatentPosterior.Row(
              each.variable(), moments.mean(i), moments.sd(i), each.q5(), each.q50(), each.q95()));
      if (each.essBulk() < leastEss || each.rhat() > RHAT_LIMIT) {
        slow.add(Names.quote(each.variable()));
      }
    }
    String warning =
        Message.of(
            "The latents of %s have not mixed; raise --target-ess or --draws.",
            Names.some(slow, 3));
    return new LatentResult(
        new LatentPosterior(
            List.copyOf(rows),
            Optional.of(draws),
            chain -> tables.get(chain).rows().limit(length),
            chains.get(0).stride),
        slow.isEmpty() ? Optional.empty() : Optional.of(warning));
  }
}
