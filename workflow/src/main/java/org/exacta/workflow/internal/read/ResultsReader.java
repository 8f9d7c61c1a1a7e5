package org.exacta.workflow.internal.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.Diagnosis;
import org.exacta.diagnostics.Finding;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.diagnostics.internal.AuxiliaryMixing;
import org.exacta.diagnostics.internal.HeavyTails;
import org.exacta.diagnostics.internal.WeightShortfalls;
import org.exacta.diagnostics.internal.WeightedResample;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.random.Randomness;
import org.exacta.sampling.Draws;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.internal.chains.Reservations;
import org.exacta.workflow.internal.chains.StoredChains;
import org.exacta.workflow.internal.files.CriticismJson;
import org.exacta.workflow.internal.files.LatentFiles;
import org.exacta.workflow.internal.files.RunFolder;
import org.exacta.workflow.internal.files.RunJsonReader;
import org.exacta.workflow.internal.files.SeriesCsv;
import org.exacta.workflow.internal.files.WeightedCsv;
import org.exacta.workflow.internal.outcome.Judgement;
import org.exacta.workflow.internal.outcome.LatentPosterior;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.outcome.Reading;
import org.exacta.workflow.internal.outcome.RunRecord;
import org.exacta.workflow.internal.outcome.SeriesProfile;
import org.exacta.workflow.internal.source.Provenance;
import org.exacta.workflow.internal.text.JsonObject;
import org.exacta.workflow.internal.text.Text;

/** Reads stored draws, and judges them together with the records of the runs that they are from. */
public final class ResultsReader {
  private static final String RESAMPLE =
      "These chains are a resample of weighted draws, so their ESS and R-hat mean little; give the run folder alone.";

  private final List<String> faults = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> fileWarnings = new ArrayList<>();

  private Reservations reservations = new Reservations(List.of(), List.of());

  private ResultsReader() {}

  /** An outcome, and what stands against it from outside its draws, which an export must carry. */
  public record Result(Outcome outcome, Reservations reservations) {}

  public static Result read(List<Path> paths, OptionalDouble discard) {
    ResultsReader reader = new ResultsReader();
    Optional<WeightedDraws> weighted = WeightedCsv.read(paths);
    if (weighted.isPresent() && discard.orElse(0) != 0) {
      throw new InputException(Message.of("Weighted draws have no burn-in; leave out --discard."));
    }
    Outcome outcome =
        weighted.isPresent()
            ? reader.weighted(weighted.get(), paths.get(0))
            : reader.chains(StoredChains.read(paths, discard));
    return new Result(outcome, reader.reservations);
  }

  private Outcome chains(StoredChains stored) {
    Draws draws = stored.draws();
    String variables =
        Text.count(draws.names().size()) + (draws.names().size() == 1 ? " variable" : " variables");
    notes.add(
        Message.of(
            "Read %d x %,d draws of %s (%s).",
            draws.chainCount(), draws.drawsPerChain(), variables, stored.format()));
    notes.addAll(stored.notes().dropped());
    fileWarnings.addAll(stored.notes().warnings());
    Summary plain =
        new Summary(
            IntStream.range(0, draws.names().size())
                .parallel()
                .mapToObj(i -> VariableSummary.of(draws.names().get(i), draws.chains(i)))
                .toList());
    List<Path> folders = stored.runFolders();
    List<JsonObject> records = folders.stream().map(this::record).toList();
    JsonObject run = records.size() == 1 ? records.get(0) : JsonObject.NONE;
    Summary all = correctedForCorrelation(plain, draws, run);
    List<String> derived = derived(draws.names(), records);
    Draws sampledDraws =
        derived.isEmpty()
            ? draws
            : Draws.of(
                draws.names().subList(0, draws.names().size() - derived.size()), draws::chains);
    Summary summary = without(derived, all);
    HeavyTails.note(sampledDraws, summary).filter(unused -> run.present()).ifPresent(notes::add);
    // The fit's own warnings already cover its draws, with better remedies.
    boolean judged =
        !faults.isEmpty()
            && run.number("chains") == draws.chainCount()
            && run.number("draws") == draws.drawsPerChain();
    if (records.stream().anyMatch(record -> record.text("weight_ess").isPresent())) {
      doubts.add(RESAMPLE);
    }
    Stream<Provenance> sources =
        records.stream().filter(JsonObject::present).map(RunJsonReader::provenance);
    if (sources.map(Provenance::posterior).distinct().count() > 1) {
      faults.add(
          "The runs differ in their model, settings or data, so they are not of one posterior; summarise each alone.");
    }
    double sampled =
        records.stream()
            .filter(JsonObject::present)
            .mapToDouble(record -> record.number("chains"))
            .sum();
    if (draws.chainCount() < sampled) {
      doubts.add(
          Message.of(
              "Of the %s chains that were sampled, only %s are here; give them all.",
              (long) sampled, draws.chainCount()));
    }
    faults.addAll(stored.notes().reservations().faults());
    doubts.addAll(stored.notes().reservations().doubts());
    // A run of ours has judged its own divergences, and any warning is among its record's.
    if (stored.divergences()
        > records.stream()
            .mapToDouble(record -> record.number("divergences"))
            .filter(Double::isFinite)
            .sum()) {
      faults.add(
          "The sampler marked "
              + Text.count(stored.divergences())
              + " of the draws as divergent, so part of the posterior may be missed; raise its target acceptance rate (adapt_delta) or reparameterise.");
    }
    reservations = new Reservations(List.copyOf(faults), List.copyOf(doubts));
    for (Finding finding : Diagnosis.of(sampledDraws, summary, Summary.LEAST_ESS).findings()) {
      if (finding.kind() == Finding.Kind.REMARK) {
        notes.add(finding.toString());
      } else if (!judged) {
        (finding.kind() == Finding.Kind.UNDIAGNOSED ? doubts : faults).add(finding.toString());
      }
    }
    if (draws.chainCount() == 1) {
      notes.add("One chain cannot show a mode that it never found; run several.");
    }
    return outcome(draws, all, derived, Optional.empty(), run, folders, stored.files());
  }

  /** Returns the last variables, as far as a run's record calls them derived. */
  private static List<String> derived(List<String> names, List<JsonObject> records) {
    int first = names.size();
    while (first > 1
        && records.stream()
            .flatMap(record -> record.texts("derived").stream())
            .anyMatch(names.get(first - 1)::equals)) {
      first--;
    }
    return names.subList(first, names.size());
  }

  private static Summary without(List<String> derived, Summary all) {
    return new Summary(all.variables().subList(0, all.variables().size() - derived.size()));
  }

  /**
   * The chains alone do not show that their estimates were correlated, but the run's record does.
   */
  private static Summary correctedForCorrelation(Summary plain, Draws draws, JsonObject run) {
    double steps = (double) draws.chainCount() * draws.drawsPerChain() * run.number("thin");
    double renewals = steps * run.number("acceptance_rate") * (1 - run.number("correlation"));
    return run.number("correlation") > 0 && renewals > 0
        ? AuxiliaryMixing.corrected(plain, draws, renewals)
        : plain;
  }

  private Outcome weighted(WeightedDraws draws, Path path) {
    WeightSummary weights = WeightSummary.of(draws);
    Summary summary = Summary.of(draws);
    notes.add(
        Message.of(
            "Read %s: %s; evidence %s.",
            Text.weighted(draws), Text.weights(weights), Text.evidence(weights)));
    Path folder =
        Files.isDirectory(path) ? path : path.toAbsolutePath().resolveSibling(".").normalize();
    JsonObject run = record(folder);
    if (run.number("weighted_draws") > draws.size()) {
      doubts.add(
          "The run made "
              + Text.count((long) run.number("weighted_draws"))
              + " weighted draws, and some are missing; restore the file, or fit again.");
    }
    List<String> derived = derived(draws.names(), List.of(run));
    if (faults.isEmpty()) {
      WeightShortfalls.of(weights, without(derived, summary), Summary.LEAST_ESS)
          .forEach(clause -> faults.add("Here, " + clause + "; fit again with more draws."));
    }
    reservations =
        new Reservations(
            List.copyOf(faults), Stream.concat(doubts.stream(), Stream.of(RESAMPLE)).toList());
    Draws resample =
        WeightedResample.draws(
            draws,
            WeightedResample.of(
                draws, weights, without(derived, summary), 1, Randomness.seeded(0)));
    return outcome(
        resample,
        summary,
        derived,
        Optional.of(new Outcome.Weights(draws, weights)),
        run,
        List.of(folder),
        List.of(path));
  }

  private Outcome outcome(
      Draws draws,
      Summary summary,
      List<String> derived,
      Optional<Outcome.Weights> weights,
      JsonObject run,
      List<Path> folders,
      List<Path> files) {
    Optional<LatentPosterior> latents = Optional.empty();
    try {
      latents = run.present() ? LatentFiles.read(folders.get(0)) : latents;
    } catch (InputException e) {
      fileWarnings.add("The latents were left out. " + e.getMessage());
    }
    Optional<SeriesProfile> series = Optional.empty();
    try {
      series =
          run.present()
              ? SeriesCsv.read(folders.get(0)).filter(each -> !each.rows().isEmpty())
              : series;
    } catch (InputException e) {
      fileWarnings.add("The rows of the series were left out. " + e.getMessage());
    }
    Judgement judgement =
        Judgement.of(
            without(derived, summary), weights.map(Outcome.Weights::summary), faults, doubts);
    Optional<RunRecord> record =
        Optional.of(run).filter(JsonObject::present).map(RunJsonReader::record);
    Reading reading = new Reading(files, List.copyOf(notes), List.copyOf(fileWarnings));
    return new Outcome(
        draws,
        summary,
        judgement,
        weights,
        latents,
        series,
        record,
        reading,
        derived,
        CriticismJson.parse(run));
  }

  /** A fit knows of faults that its draws cannot show, such as a peak that no chain started in. */
  private JsonObject record(Path folder) {
    Path path = folder.resolve(RunFolder.RECORD);
    if (!Files.exists(path)) {
      doubts.add(
          "There is no "
              + path
              + ", so the run is unfinished or was moved, and its own warnings are unknown; let it finish, or give its folder.");
      return JsonObject.NONE;
    }
    try {
      JsonObject run = RunJsonReader.load(folder);
      faults.addAll(run.texts("warnings"));
      return run;
    } catch (IOException | InputException e) {
      doubts.add(
          Message.of(
              "%s cannot be read (%s), so the fit's own warnings are unknown; restore it, or fit again.",
              path, e.getMessage()));
      return JsonObject.NONE;
    }
  }
}
