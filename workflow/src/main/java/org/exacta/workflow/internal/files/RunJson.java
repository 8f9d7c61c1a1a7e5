package org.exacta.workflow.internal.files;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.exacta.diagnostics.Acceptance;
import org.exacta.diagnostics.Effort;
import org.exacta.diagnostics.Spread;
import org.exacta.diagnostics.Stall;
import org.exacta.internal.text.Names;
import org.exacta.sampling.CorrelatedMoves;
import org.exacta.sampling.Noise;
import org.exacta.sampling.WarmupReport;
import org.exacta.workflow.internal.audit.Sticking;
import org.exacta.workflow.internal.outcome.Course;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.outcome.RunRecord;
import org.exacta.workflow.internal.source.Provenance;
import org.exacta.workflow.internal.source.Provenance.Input;
import org.exacta.workflow.internal.text.JsonObject;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** The format of {@code run.json} (see docs/files.md): a {@link RunRecord} and a verdict. */
public final class RunJson {
  public static final int FORMAT_VERSION = 1;

  private final Map<String, @Nullable Object> run = new LinkedHashMap<>();

  private RunJson() {}

  /** Returns the file of an outcome that has a record. */
  public static String format(Outcome outcome) {
    return JsonObject.format(entries(outcome)) + "\n";
  }

  /** Returns that file's entries. */
  public static Map<String, @Nullable Object> entries(Outcome outcome) {
    RunRecord record = outcome.record().orElseThrow();
    RunJson json = new RunJson();
    Map<String, @Nullable Object> run = json.run;
    run.put("format_version", FORMAT_VERSION);
    run.put("exacta_version", Text.version());
    json.put(record.source());
    run.put("arguments", record.arguments());
    run.put("parameters", outcome.parameters().names());
    run.put("derived", outcome.derived());
    run.put("labels", record.labels());
    run.putAll(record.settings());
    run.put("estimator", record.estimator().orElse(null));
    run.put("thin", record.thin());
    json.put(record.warmUp());
    outcome.weights().ifPresentOrElse(json::put, () -> json.putAcceptance(record));
    record.sticking().ifPresent(json::put);
    Map<String, Object> priors = new LinkedHashMap<>();
    record.priors().forEach((name, curve) -> priors.put(name, curve(curve)));
    run.put("prior_densities", priors);
    json.put(record.course());
    outcome.criticism().ifPresent(each -> run.put(CriticismJson.KEY, CriticismJson.format(each)));
    run.put("converged", outcome.judgement().warnings().isEmpty());
    run.put("verdict", outcome.judgement().line());
    run.put("warnings", outcome.judgement().warnings());
    return run;
  }

  private void put(Course course) {
    run.put(CostsJson.KEY, CostsJson.format(course.costs()));
    run.put("retunings", course.retunings());
    run.put("rejected_faults", course.rejectedFaults());
    course.divergences().ifPresent(count -> run.put("divergences", count));
    run.put("timed_out", course.timedOut());
    run.put("notes", course.notes());
    run.put("prior_sensitivity", course.priorSensitivity());
  }

  private void put(Provenance source) {
    run.put("model", source.model());
    run.put("description", source.description());
    source.script().ifPresent(script -> put("script", script));
    if (source.data().isPresent()) {
      run.put("settings", source.settings());
      put("data", source.data().get());
      run.put("data_rows", source.rows());
    }
  }

  private void put(String key, Input file) {
    run.put(key, file.name());
    file.sha256().ifPresent(hash -> run.put(key + "_sha256", hash));
  }

  private void put(WarmupReport report) {
    run.put("warmup", report.iterations());
    run.put("particles", report.particleCount().stream().boxed().findFirst().orElse(null));
    run.put("tuning", report.tuning());
    run.put("noise", noise(report.noise()));
    run.put("correlation", report.correlation().map(CorrelatedMoves::strength).orElse(0.0));
    if (report.correlation().isPresent()) {
      run.put("correlation_scheme", Names.label(report.correlation().get().scheme()));
      run.put("log_ratio_sd", report.correlation().get().logRatioStandardDeviation());
    }
  }

  private void put(Outcome.Weights weights) {
    run.put("weighted_draws", weights.draws().size());
    run.put("repeat_size", weights.draws().repeatSize());
    run.put("weight_ess", weights.summary().ess());
    run.put("repeat_ess", weights.summary().repeatEss());
    run.put("pareto_k", orNull(weights.summary().paretoK()));
    run.put("log_evidence", weights.summary().logEvidence());
    run.put("log_evidence_error", orNull(weights.summary().logEvidenceError()));
  }

  private void put(Sticking sticking) {
    Effort effort = sticking.effort();
    run.put("rejection_runs", spread(effort.rejectionRuns()));
    run.put("stalls", sticking.places().stream().map(RunJson::stall).toList());
    if (effort.estimateNanos().count() > 0) {
      run.put("estimate_nanos", spread(effort.estimateNanos()));
      run.put("zero_estimates", effort.zeroEstimates());
      run.put("log_errors", sticking.logErrors().stream().map(Double::floatValue).toList());
    }
  }

  private void putAcceptance(RunRecord record) {
    Map<String, Object> moves = new LinkedHashMap<>();
    for (Acceptance each : record.acceptance()) {
      Map<String, @Nullable Object> move =
          object("proposed", each.proposed(), "accepted", each.accepted());
      move.putAll(object("rate", each.rate(), "predicted", orNull(each.predicted())));
      moves.put(each.move(), move);
    }
    run.put("acceptance_rate", record.acceptanceRate());
    run.put("acceptance", moves);
  }

  private static Object curve(RunRecord.Curve curve) {
    List<@Nullable Double> values = curve.values().stream().map(RunJson::orNull).toList();
    return object("from", curve.from(), "to", curve.to(), "values", values);
  }

  private static Object stall(Sticking.Place place) {
    Stall stall = place.stuck().stall();
    Map<String, @Nullable Object> json =
        object(
            "chain", stall.chain() + 1, "first_draw", stall.first() + 1, "draws", stall.length());
    json.putAll(object("parameter", place.stuck().telling(), "value", place.stuck().value()));
    json.put("noise", noise(place.noise()));
    return json;
  }

  private static @Nullable Object noise(Optional<Noise> noise) {
    return noise
        .map(each -> object("log_sd", each.logStandardDeviation(), "zero_share", each.zeroShare()))
        .orElse(null);
  }

  private static Object spread(Spread spread) {
    Map<String, @Nullable Object> json =
        object("count", spread.count(), "mean", orNull(spread.mean()), "q50", spread.median());
    json.putAll(object("q90", spread.q90(), "q99", spread.q99(), "largest", spread.largest()));
    json.put("values", spread.steps().stream().map(Spread.Step::value).toList());
    json.put("shares", spread.steps().stream().map(step -> (float) step.share()).toList());
    return json;
  }

  /** Takes keys and values by turns. */
  private static Map<String, @Nullable Object> object(@Nullable Object... entries) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < entries.length; i += 2) {
      object.put(String.valueOf(entries[i]), entries[i + 1]);
    }
    return object;
  }

  /** JSON has no NaN. */
  private static @Nullable Double orNull(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
