package org.exacta.workflow;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.exacta.diagnostics.Acceptance;
import org.exacta.sampling.TunedKernel;
import org.jspecify.annotations.Nullable;

/** The content of {@code run.json}. */
final class RunRecord {
  private static final int FORMAT_VERSION = 1;

  private RunRecord() {}

  static String toJson(
      Problem problem,
      FitOptions options,
      String sampler,
      StoppingRule rule,
      TunedKernel tuned,
      Fit fit) {
    Map<String, @Nullable Object> run = new LinkedHashMap<>();
    run.put("format_version", FORMAT_VERSION);
    run.put("exacta_version", Exacta.version());
    run.put("model", problem.name());
    run.putAll(problem.origin());
    run.put("plugins", options.plugins.jars().stream().map(Path::toString).toList());
    run.put("parameters", problem.model().prior().names());
    run.put("labels", problem.model().prior().labels());
    run.put("seed", fit.seed());
    run.put("sampler", sampler);
    run.put("estimator", fit.estimator());
    run.put("moves", options.moves.label());
    run.put("chains", options.chains);
    run.put("threads", options.threads);
    run.put("thin", options.thin);
    run.put("init", options.starts);
    run.put("target_ess", options.draws.isPresent() ? null : rule.targetEss());
    run.put("draws_cap", rule.cap());
    run.put("draws", fit.drawsPerChain());
    run.put("warmup", fit.warmupIterations());
    run.put("warmup_tuned", options.warmUp.isEmpty());
    run.put("particles", fit.particleCount().isPresent() ? fit.particleCount().getAsInt() : null);
    run.put("particles_tuned", fit.particleCount().isPresent() && options.particles.isEmpty());
    run.put("tuning", tuned.tuning());
    run.put(
        "noise",
        new TreeMap<>(
            Map.of(
                "log_sd",
                fit.noise().logStandardDeviation(),
                "zero_share",
                fit.noise().zeroShare())));
    run.put("acceptance_rate", fit.acceptanceRate());
    run.put("acceptance", byMove(fit));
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
