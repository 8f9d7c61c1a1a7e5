package org.exacta.workflow;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.exacta.diagnostics.Acceptance;
import org.exacta.diagnostics.AcceptanceTally;
import org.exacta.diagnostics.Effort;
import org.exacta.diagnostics.EffortTally;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.prior.Prior;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Draws;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.ChainFiles;

/** The chains of one fit, extended side by side. */
final class ChainSet {
  /** Draws between reports of progress. */
  private static final int SLICE = 200;

  private final List<String> names;
  private final List<Chain> chains;
  private long totalDraws;

  ChainSet(TunedKernel tuned, Prior prior, int thin, StreamKey key, List<ChainLatents> latents) {
    names = prior.names();
    chains =
        IntStream.range(0, tuned.starts().size())
            .mapToObj(
                i ->
                    new Chain(
                        tuned.kernel(),
                        prior,
                        thin,
                        key.child(i),
                        tuned.starts().get(i),
                        latents.isEmpty() ? null : latents.get(i)))
            .toList();
  }

  void extendTo(int length, ChainFiles files, Progress progress, Workers workers) {
    workers.map(
        count(),
        index -> {
          Chain chain = chains.get(index);
          chain.reserve(length);
          while (chain.length() < length) {
            int added = Math.min(SLICE, length - chain.length());
            chain.extendTo(chain.length() + added, files.writer(index));
            report(progress, added, (long) length * count());
          }
          return chain;
        });
    files.flush();
  }

  private synchronized void report(Progress progress, int added, long planned) {
    totalDraws += added;
    progress.sampling(totalDraws, planned);
  }

  Summary summarise(Workers workers) {
    return new Summary(
        workers.map(names.size(), i -> VariableSummary.of(names.get(i), variable(i))));
  }

  List<Acceptance> acceptance(IntToDoubleFunction predicted) {
    return AcceptanceTally.pooled(chains.stream().map(Chain::tally).toList(), predicted);
  }

  SlowNumbers slowNumbers(double correlation) {
    long accepted = acceptance(move -> Double.NaN).stream().mapToLong(Acceptance::accepted).sum();
    return new SlowNumbers(
        accepted * (1 - correlation),
        chains.stream().map(Chain::logEstimates).toArray(double[][]::new));
  }

  Effort effort() {
    return EffortTally.pooled(chains.stream().map(Chain::effort).toList());
  }

  Draws draws() {
    return Draws.of(names, this::variable);
  }

  int count() {
    return chains.size();
  }

  int length() {
    return chains.get(0).length();
  }

  /** Returns the stored draws of one parameter, without copying them. */
  double[][] variable(int index) {
    return chains.stream().map(chain -> chain.column(index)).toArray(double[][]::new);
  }
}
