package org.exacta.workflow.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.Acceptance;
import org.exacta.diagnostics.Effort;
import org.exacta.diagnostics.Spread;
import org.exacta.diagnostics.Stall;
import org.exacta.diagnostics.StuckChain;
import org.exacta.error.InputException;
import org.exacta.internal.text.Names;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.sampling.CorrelatedMoves;
import org.exacta.sampling.Noise;
import org.exacta.sampling.WarmupReport;
import org.exacta.workflow.internal.audit.Sticking;
import org.exacta.workflow.internal.outcome.Course;
import org.exacta.workflow.internal.outcome.RunRecord;
import org.exacta.workflow.internal.source.Provenance;
import org.exacta.workflow.internal.source.Provenance.Input;
import org.exacta.workflow.internal.text.JsonObject;
import org.jspecify.annotations.Nullable;

/** Reads a {@link RunJson} file. Missing or damaged parts are dropped, or read as NaN or 0. */
public final class RunJsonReader {
  private RunJsonReader() {}

  /** Reads a folder's record, which must be of a format that this version knows. */
  public static JsonObject load(Path folder) throws IOException {
    String text = Files.readString(folder.resolve(RunFolder.RECORD));
    JsonObject json;
    try {
      json = JsonObject.parse(text);
    } catch (IOException e) {
      throw new InputException("it is not valid JSON", e);
    }
    if (!(json.number("format_version") <= RunJson.FORMAT_VERSION
        && json.values().get("warnings") instanceof List)) {
      throw new InputException("it is not a record that this version of Exacta knows");
    }
    return json;
  }

  public static RunRecord record(JsonObject run) {
    Map<String, @Nullable Object> settings = new LinkedHashMap<>();
    run.values().forEach((key, value) -> settings.put(String.valueOf(key), value));
    List<Acceptance> acceptance = new ArrayList<>();
    for (String name : run.part("acceptance").keys()) {
      JsonObject move = run.part("acceptance").part(name);
      acceptance.add(
          new Acceptance(
              name, whole(move, "proposed"), whole(move, "accepted"), move.number("predicted")));
    }
    Map<String, RunRecord.Curve> priors = new LinkedHashMap<>();
    for (String name : run.part("prior_densities").keys()) {
      JsonObject curve = run.part("prior_densities").part(name);
      priors.put(
          name,
          new RunRecord.Curve(curve.number("from"), curve.number("to"), list(curve, "values")));
    }
    Map<String, Double> sensitivity = new LinkedHashMap<>();
    run.part("prior_sensitivity")
        .keys()
        .forEach(name -> sensitivity.put(name, run.part("prior_sensitivity").number(name)));
    return new RunRecord(
        provenance(run),
        run.texts("arguments"),
        run.part("labels").texts(),
        settings,
        (int) run.number("thin"),
        run.text("estimator"),
        warmUp(run),
        acceptance,
        sticking(run),
        priors,
        new Course(
            run.flag("timed_out"),
            (int) whole(run, "retunings"),
            whole(run, "rejected_faults"),
            Double.isNaN(run.number("divergences"))
                ? OptionalLong.empty()
                : OptionalLong.of(whole(run, "divergences")),
            CostsJson.parse(run),
            run.texts("notes"),
            sensitivity));
  }

  public static Provenance provenance(JsonObject run) {
    String model = run.text("model").orElse("model");
    int rows = (int) run.number("data_rows");
    Map<String, String> settings = run.part("settings").texts();
    return new Provenance(
        model,
        input(run, "script"),
        input(run, "data"),
        rows,
        settings,
        List.of(),
        run.texts("description"));
  }

  private static Optional<Input> input(JsonObject run, String key) {
    Optional<String> hash = run.text(key + "_sha256");
    return run.text(key).or(() -> hash).map(name -> new Input(name, hash));
  }

  private static WarmupReport warmUp(JsonObject run) {
    int particles = (int) run.number("particles");
    Noise ofMove = new Noise(Math.pow(run.number("log_ratio_sd"), 2) / 2, 0);
    Optional<CorrelatedMoves> moves =
        Stream.of(CorrelatedEstimator.Scheme.values())
            .filter(each -> Names.label(each).equals(run.values().get("correlation_scheme")))
            .map(scheme -> new CorrelatedMoves(scheme, run.number("correlation"), ofMove))
            .findFirst();
    Map<String, Object> tuning = new LinkedHashMap<>();
    run.part("tuning").values().forEach((key, value) -> tuning.put(String.valueOf(key), value));
    OptionalInt count = particles > 0 ? OptionalInt.of(particles) : OptionalInt.empty();
    return new WarmupReport(
        (int) run.number("warmup"), count, noise(run), moves, tuning, List.of());
  }

  private static Optional<Sticking> sticking(JsonObject run) {
    List<Sticking.Place> places = new ArrayList<>();
    for (JsonObject each : run.parts("stalls")) {
      int chain = (int) each.number("chain") - 1;
      Stall stall =
          new Stall(chain, (int) each.number("first_draw") - 1, (int) each.number("draws"));
      String name = each.text("parameter").orElse("");
      StuckChain stuck = new StuckChain(stall, List.of(name), false, name, each.number("value"));
      places.add(new Sticking.Place(stuck, noise(each), OptionalInt.empty()));
    }
    Spread runs = spread(run.part("rejection_runs"));
    Effort effort =
        new Effort(runs, spread(run.part("estimate_nanos")), whole(run, "zero_estimates"));
    Sticking sticking = new Sticking(effort, places, list(run, "log_errors"));
    return run.part("rejection_runs").present() ? Optional.of(sticking) : Optional.empty();
  }

  private static Optional<Noise> noise(JsonObject owner) {
    return Optional.of(owner.part("noise"))
        .filter(JsonObject::present)
        .map(each -> new Noise(Math.pow(each.number("log_sd"), 2), each.number("zero_share")));
  }

  private static Spread spread(JsonObject json) {
    double[] values = json.numbers("values");
    double[] shares = json.numbers("shares");
    List<Spread.Step> steps =
        IntStream.range(0, values.length == shares.length ? values.length : 0)
            .mapToObj(i -> new Spread.Step((long) values[i], shares[i]))
            .toList();
    long[] tail =
        Stream.of("q50", "q90", "q99", "largest").mapToLong(q -> whole(json, q)).toArray();
    return new Spread(
        whole(json, "count"), json.number("mean"), tail[0], tail[1], tail[2], tail[3], steps);
  }

  private static long whole(JsonObject json, String key) {
    return (long) json.number(key);
  }

  private static List<Double> list(JsonObject json, String key) {
    return Arrays.stream(json.numbers(key)).boxed().toList();
  }
}
