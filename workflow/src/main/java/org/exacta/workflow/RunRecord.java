package org.exacta.workflow;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.exacta.diagnostics.Acceptance;
import org.exacta.internal.Names;
import org.exacta.plugin.Sampler;
import org.jspecify.annotations.Nullable;

/** The content of {@code run.json}. */
final class RunRecord {
  private static final int FORMAT_VERSION = 1;

  private RunRecord() {}

  static String toJson(FitRun source, Sampled sampled, Fit fit) {
    Problem problem = source.problem;
    FitOptions options = source.options;
    Map<String, @Nullable Object> run = new LinkedHashMap<>();
    run.put("format_version", FORMAT_VERSION);
    run.put("exacta_version", Exacta.version());
    run.put("model", problem.name());
    run.putAll(problem.origin());
    run.put("plugins", options.plugins.jars().stream().map(Path::toString).toList());
    run.put("parameters", problem.model().prior().names());
    run.put("labels", problem.model().prior().labels());
    run.put("seed", fit.seed());
    run.put("sampler", source.sampler.name());
    run.put("estimator", fit.estimator().orElse(null));
    run.put("moves", Names.label(options.moves));
    if (source.sampler instanceof Sampler.Markov markov && markov.hasBlocks()) {
      run.put("scan", Names.label(options.scan()));
    }
    run.put("latents", options.latents);
    run.put("chains", options.chains);
    run.put("threads", options.threads);
    run.put("thin", fit.thin());
    run.put("init", options.starts);
    run.put("target_ess", options.draws.isPresent() ? null : sampled.plan().targetEss());
    run.put("draws_cap", sampled.plan().cap());
    run.put("draws", fit.drawsPerChain());
    run.put("warmup", fit.warmupIterations());
    run.put("warmup_tuned", options.warmUp.isEmpty());
    run.put("particles", fit.particleCount().isPresent() ? fit.particleCount().getAsInt() : null);
    run.put("particles_tuned", fit.particleCount().isPresent() && options.particles.isEmpty());
    run.put("tuning", sampled.report().tuning());
    run.put(
        "noise",
        fit.noise()
            .map(
                noise ->
                    new TreeMap<>(
                        Map.of(
                            "log_sd",
                            noise.logStandardDeviation(),
                            "zero_share",
                            noise.zeroShare())))
            .orElse(null));
    if (sampled.weights().isPresent()) {
      run.put("proposal", Names.label(options.proposal()));
      putWeights(sampled.weights().get(), run);
    } else {
      run.put("acceptance_rate", fit.acceptanceRate());
      run.put("acceptance", byMove(fit));
    }
    run.put("converged", fit.converged());
    run.put("warnings", fit.warnings());
    try {
      return JSON.std
              .with(JSON.Feature.PRETTY_PRINT_OUTPUT, JSON.Feature.WRITE_NULL_PROPERTIES)
              .asString(run)
          + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void putWeights(Sampled.Weights weights, Map<String, @Nullable Object> run) {
    run.put("weighted_draws", weights.draws().size());
    run.put("repeat_size", weights.draws().repeatSize());
    run.put("weight_ess", weights.summary().ess());
    run.put("repeat_ess", weights.summary().repeatEss());
    run.put("pareto_k", orNull(weights.summary().paretoK()));
    run.put("log_evidence", weights.summary().logEvidence());
    run.put("log_evidence_error", orNull(weights.summary().logEvidenceError()));
  }

  /** JSON has no NaN. */
  private static @Nullable Double orNull(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private static Map<String, Object> byMove(Fit fit) {
    Map<String, Object> moves = new LinkedHashMap<>();
    for (Acceptance each : fit.acceptance()) {
      moves.put(
          each.move(),
          new TreeMap<String, Object>(
              Map.of(
                  "proposed", each.proposed(), "accepted", each.accepted(), "rate", each.rate())));
    }
    return moves;
  }
}
