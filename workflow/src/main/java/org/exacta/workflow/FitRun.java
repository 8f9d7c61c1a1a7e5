package org.exacta.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.exacta.diagnostics.Summary;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.plugin.Sampler;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Target;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.ChainFiles;
import org.exacta.workflow.internal.RunFolder;
import org.exacta.workflow.internal.StanCsvWriter;
import org.exacta.workflow.internal.SummaryCsv;
import org.jspecify.annotations.Nullable;

/** Carries out one fit: checks, warm-up, rounds of sampling, and the run folder. */
final class FitRun {
  private final Problem problem;
  private final FitOptions options;
  private final Sampler sampler;
  private final EstimatorProvider provider;
  private final Target target;
  private final StoppingRule rule;
  private final @Nullable RunFolder folder;

  /** Everything that can be refused is refused here, before anything is written. */
  FitRun(Problem problem, FitOptions options) {
    this.problem = problem;
    this.options = options;
    sampler = options.plugins.sampler(options.sampler);
    provider = options.plugins.estimator(problem.model(), options.estimator);
    target = options.target(problem.model(), provider);
    rule = new StoppingRule(options, target.prior().dimension());
    folder = options.folder == null ? null : RunFolder.check(options.folder, options.force);
  }

  Fit run() {
    StreamKey key = StreamKey.of(options.seed);
    long started = System.nanoTime();
    options.progress.warmingUp(provider.name(), options.seed);
    SimulatorCheck simulator = new SimulatorCheck(problem.model(), key.child(2));
    simulator.before(
        options.starts.isEmpty() ? options.guess() : options.starts.get(0), options.progress);
    try (Workers workers = new Workers(options.threads)) {
      TunedKernel tuned = sampler.warmUp(target, options, key.child(0), workers);
      double warmUpSeconds = (System.nanoTime() - started) / 1e9;
      ChainSet chains = new ChainSet(tuned, target.prior(), options.thin, key.child(1));
      Summary summary;
      try (ChainFiles files = openChainFiles(tuned, warmUpSeconds)) {
        summary = sample(chains, files, workers);
      }
      // Causes come before their symptoms.
      List<String> warnings = new ArrayList<>(simulator.warnings(chains::variable));
      warnings.addAll(tuned.warnings());
      warnings.addAll(RoundingCheck.warnings(target.prior(), chains::variable));
      warnings.addAll(rule.shortfalls(summary, chains.length()));
      Fit fit = new Fit(chains, tuned, summary, warnings, provider.name(), options.seed);
      if (folder != null) {
        folder.finish(
            SummaryCsv.format(summary),
            RunRecord.toJson(problem, options, sampler.name(), rule, tuned, fit));
      }
      return fit;
    }
  }

  private ChainFiles openChainFiles(TunedKernel tuned, double warmUpSeconds) {
    if (folder == null) {
      return new ChainFiles(List.of());
    }
    return folder.begin(
        options.chains,
        new StanCsvWriter.Header(
            problem.name(),
            target.prior().names(),
            tuned.iterations(),
            warmUpSeconds,
            options.thin,
            options.seed));
  }

  private Summary sample(ChainSet chains, ChainFiles files, Workers workers) {
    int length = rule.firstLength();
    while (true) {
      chains.extendTo(length, files, options.progress, workers);
      Summary summary = chains.summarise(workers);
      options.progress.checked((long) length * chains.count(), summary);
      OptionalInt next = rule.nextLength(summary, length);
      if (next.isEmpty()) {
        return summary;
      }
      length = next.getAsInt();
    }
  }
}
