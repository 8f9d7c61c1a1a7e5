package org.exacta.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.exacta.internal.LatentLabels;
import org.exacta.plugin.Sampler;
import org.exacta.prior.Prior;
import org.exacta.random.StreamKey;
import org.exacta.sampling.WarmUpReport;
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.ChainFiles;
import org.exacta.workflow.internal.RunFolder;
import org.exacta.workflow.internal.StanCsvWriter;
import org.exacta.workflow.internal.SummaryCsv;
import org.exacta.workflow.internal.WeightedCsv;
import org.jspecify.annotations.Nullable;

/** Carries out one fit: the checks, a run of either kind of sampler, and the run folder. */
final class FitRun {
  final Problem problem;
  final FitOptions options;
  final Sampler sampler;
  final ChosenPosterior posterior;

  /** The names of the latents, if they are wanted. */
  final List<String> latentLabels;

  private final @Nullable RunFolder folder;
  private final long started = System.nanoTime();
  private double warmUpSeconds;

  /** Nothing is written until warm-up, which may also refuse, has succeeded. */
  FitRun(Problem problem, FitOptions options) {
    this.problem = problem;
    this.options = options;
    sampler = options.plugins.sampler(options.sampler);
    options.requireSuits(sampler);
    posterior = new ChosenPosterior(problem.model(), options, sampler);
    latentLabels = options.latents ? LatentLabels.of(problem.model()) : List.of();
    folder = options.folder == null ? null : RunFolder.check(options.folder, options.force);
  }

  Fit run() {
    StreamKey key = StreamKey.of(options.seed);
    options.progress.warmingUp(sampler.name(), options.seed);
    SimulatorCheck simulator = new SimulatorCheck(problem.model(), key.child(2));
    simulator.before(
        options.starts.isEmpty() ? options.guess() : options.starts.get(0), options.progress);
    Sampled sampled;
    try (Workers workers = new Workers(options.threads)) {
      sampled =
          sampler instanceof Sampler.Markov markov
              ? new ChainRun(this, key, workers).run(markov)
              : new WeightedRun(this, key, workers).run((Sampler.Importance) sampler);
    }
    // Causes come before their symptoms.
    List<String> warnings = new ArrayList<>(simulator.warnings(sampled.variable()));
    warnings.addAll(sampled.report().warnings());
    warnings.addAll(RoundingCheck.warnings(prior(), sampled.variable()));
    warnings.addAll(sampled.shortfalls());
    boolean estimated = sampled.weights().isPresent() || sampled.report().noise().isPresent();
    Fit fit =
        new Fit(
            prior().names(),
            sampled,
            warnings,
            estimated ? Optional.of(posterior.estimatorName()) : Optional.empty(),
            options.seed,
            done -> RunRecord.toJson(this, sampled, done));
    if (folder != null) {
      fit.weightedDraws()
          .ifPresent(
              draws -> folder.write(RunFolder.WEIGHTED, out -> WeightedCsv.write(draws, out)));
      fit.latents().ifPresent(latents -> LatentFiles.write(latents, folder));
      String record = fit.record();
      folder.finish(SummaryCsv.format(fit.summary()), fit.report(record), record);
    }
    return fit;
  }

  Prior prior() {
    return problem.model().prior();
  }

  void warmedUp() {
    warmUpSeconds = (System.nanoTime() - started) / 1e9;
  }

  /** Replaces any earlier run, and opens this one's chain files. */
  ChainFiles openChainFiles(WarmUpReport report, int thin) {
    if (folder == null) {
      return new ChainFiles(List.of());
    }
    return folder.begin(
        options.chains,
        new StanCsvWriter.Header(
            problem.name(),
            prior().names(),
            report.iterations(),
            warmUpSeconds,
            thin,
            options.seed));
  }
}
