package org.exacta.workflow.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.error.InputException;
import org.exacta.internal.memo.Mismatch;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.sampling.internal.Experience;
import org.exacta.workflow.internal.files.RunFolder;
import org.exacta.workflow.internal.files.RunJson;
import org.exacta.workflow.internal.files.RunJsonReader;
import org.exacta.workflow.internal.files.SummaryCsv;
import org.exacta.workflow.internal.store.AppendFile;
import org.exacta.workflow.internal.store.Checkpoint;
import org.exacta.workflow.internal.store.CheckpointFile;
import org.exacta.workflow.internal.text.FileErrors;
import org.exacta.workflow.internal.text.JsonObject;

/**
 * The checkpoints of a folder.
 *
 * @param start the journal of a warm-up whose run has not yet replaced what the folder held
 * @param warmUp that journal afterwards, which rebuilds the kernel
 * @param checks the journal of the audit that follows sampling
 * @param sampling the chains' states, or the extent of the weighted draws
 */
public record StoredRun(
    Path folder,
    CheckpointFile start,
    CheckpointFile warmUp,
    CheckpointFile checks,
    CheckpointFile sampling) {
  public StoredRun(Path folder) {
    this(
        folder,
        new CheckpointFile(folder, "checkpoint-start"),
        new CheckpointFile(folder, "checkpoint-warm-up"),
        new CheckpointFile(folder, "checkpoint-checks"),
        new CheckpointFile(folder, "checkpoint"));
  }

  private static final double ROUNDING = 1e-10;

  /** What a run reported when it ended. */
  public record Ending(Summary summary, List<String> warnings, String verdict) {}

  /** Returns the ending, unless another run has begun, or its files are missing or damaged. */
  public Optional<Ending> ending() {
    try {
      JsonObject record = RunJsonReader.load(folder);
      Summary summary = SummaryCsv.read(folder.resolve(RunFolder.SUMMARY));
      return record
          .text("verdict")
          .filter(unused -> !start.exists() && !record.flag("timed_out"))
          .map(verdict -> new Ending(summary, record.texts("warnings"), verdict));
    } catch (IOException | InputException e) {
      return Optional.empty();
    }
  }

  /** Tells whether the run came to its own end. One whose record is damaged is taken to have. */
  boolean wasFinished() {
    try {
      return !RunJsonReader.load(folder).flag("timed_out");
    } catch (IOException | InputException e) {
      return Files.exists(folder.resolve(RunFolder.RECORD));
    }
  }

  /**
   * Returns the origin of a finished run. Without checkpoints, its record still has the hashes of
   * its data and its script.
   */
  public Origin origin() {
    Optional<JsonObject> stored =
        sampling.read(each -> each.header().part("origin"), problem -> {});
    if (stored.isPresent()) {
      return new Origin(stored.get(), folder);
    }
    JsonObject record = record();
    Map<String, Object> facts =
        new HashMap<>(
            Map.of(
                "parameters",
                record.texts("parameters"),
                "settings",
                record.part("settings").values()));
    for (String kind : List.of("data", "script")) {
      record
          .text(kind + "_sha256")
          .ifPresent(
              hash -> facts.put(kind, Map.of("sha256", hash, "rows", record.number("data_rows"))));
    }
    return new Origin(new JsonObject(facts), folder);
  }

  private JsonObject record() {
    try {
      return RunJsonReader.load(folder);
    } catch (IOException e) {
      throw FileErrors.cannot("read", folder.resolve(RunFolder.RECORD), e);
    }
  }

  /**
   * Refuses a finished run whose draws, as they are read now, do not give the summary that it
   * stored.
   */
  public void requireSummary(Summary ofDraws) {
    Map<String, Double> means =
        SummaryCsv.read(folder.resolve(RunFolder.SUMMARY)).variables().stream()
            .collect(Collectors.toMap(VariableSummary::variable, VariableSummary::mean));
    for (String name : record().texts("parameters")) {
      VariableSummary now = ofDraws.get(name);
      if (!(Math.abs(now.mean() - means.getOrDefault(name, Double.NaN))
              <= ROUNDING * (Math.abs(now.mean()) + now.sd()))
          && Double.isFinite(now.mean() + now.sd())) {
        throw new InputException(
            Message.of(
                "The draws in %s no longer give its summary of %s, so a chain file or summary.csv is missing, cut short or changed. Restore the folder from a copy, or fit again with the same seed.",
                folder, Names.quote(name)));
      }
    }
  }

  public boolean exists() {
    return start.exists() || sampling.exists();
  }

  public void requireCheckpoint() {
    JsonObject.requireNotNewer(folder.resolve(RunFolder.RECORD), RunJson.FORMAT_VERSION);
    if (!exists()) {
      throw new InputException(
          Files.isDirectory(folder)
              ? Message.of(
                  "%s holds no checkpoint. Give the folder of a fit's --out; if that fit had only just started, start it again.",
                  folder)
              : Message.of("%s is not a folder. Give the folder of a fit's --out.", folder));
    }
  }

  /** Returns the newest checkpoint that is whole, and whose files are as it left them. */
  public Checkpoint newest(Consumer<String> notes) {
    List<String> problems = new ArrayList<>();
    Checkpoint found =
        (start.exists() ? start : sampling).read(this::verified, problems::add).orElse(null);
    if (found == null) {
      throw new InputException(
          Message.of(
              "%s Restore the folder from a copy, or fit again with the same seed. 'exacta summary' still reads any chain files.",
              String.join(" ", problems)));
    }
    boolean retuning =
        found
            .header()
            .part("options")
            .text("experience")
            .map(Experience::parse)
            .filter(each -> each.retunings() > 0)
            .isPresent();
    if (start.exists() && sampling.exists() && !retuning) {
      notes.accept(
          Message.of(
              "A fit with --force was begun here, and goes on. To return to the run before it, delete checkpoint-start*.bin."));
    }
    problems.forEach(problem -> notes.accept(problem + " The checkpoint before it is used."));
    return found;
  }

  private Checkpoint verified(Checkpoint checkpoint) {
    Mismatch.unless(checkpoint.header().part("options").present(), "it holds no options");
    JsonObject files = checkpoint.header().part("files");
    for (String name : files.keys()) {
      Mismatch.unless(name.matches("[a-z0-9-]+\\.(csv|bin)"), "it names a file that no run has");
      AppendFile.verify(folder.resolve(name), AppendFile.Mark.of(files.part(name)));
    }
    return checkpoint;
  }
}
