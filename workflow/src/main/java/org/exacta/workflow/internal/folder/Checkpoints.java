package org.exacta.workflow.internal.folder;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.exacta.diagnostics.Summary;
import org.exacta.error.InputException;
import org.exacta.internal.concurrent.Clock;
import org.exacta.internal.memo.CheckpointThrottle;
import org.exacta.internal.memo.Journal;
import org.exacta.internal.memo.Packer;
import org.exacta.model.Model;
import org.exacta.sampling.internal.RunMonitor;
import org.exacta.workflow.internal.files.CostsJson;
import org.exacta.workflow.internal.files.RunFolder;
import org.exacta.workflow.internal.files.StanCsvWriter;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.store.AppendFile;
import org.exacta.workflow.internal.store.BuildId;
import org.exacta.workflow.internal.store.Checkpoint;
import org.exacta.workflow.internal.store.CheckpointFile;
import org.exacta.workflow.internal.store.CheckpointWriter;
import org.exacta.workflow.internal.store.Disk;
import org.exacta.workflow.internal.text.JsonObject;
import org.exacta.workflow.internal.text.Sha256;
import org.exacta.workflow.internal.text.Text;

/**
 * The checkpoints of one fit. docs/architecture.md has the design, and docs/files.md the format.
 */
final class Checkpoints implements AutoCloseable {
  private static final Duration SHORTEST_WAIT = Duration.ofMillis(300);

  /** A warm-up that took longer is kept even if it fails, since its fault may pass. */
  private static final int WORTH_KEEPING_SECONDS = 30;

  final RunFolder folder;
  final FitPlan plan;
  final Clock clock;

  /** Whether the run was finished once, and has been taken up again. */
  final boolean extended;

  private final RunMonitor monitor;
  private final StoredRun files;
  private final Optional<Resumption> resumption;
  private final Set<String> ownFiles = new HashSet<>();

  /** What every checkpoint's header holds. */
  private final Map<String, Object> common = new LinkedHashMap<>();

  private final CheckpointWriter writer = new CheckpointWriter();
  private final long opened;
  private long samplingSince;
  private double warmUpSeconds;
  private double earlierSamplingSeconds;

  /** A hash of the sampler's first results. The format calls it the witness. */
  private String fingerprint = "";

  private boolean repeatable = true;

  Checkpoints(
      FitPlan plan,
      StoredRun files,
      RunFolder folder,
      Optional<Resumption> resumption,
      RunMonitor monitor) {
    this.monitor = monitor;
    this.plan = plan;
    this.files = files;
    this.folder = folder;
    this.resumption = resumption;
    clock = plan.options().clock();
    opened = clock.nanos();
    Class<?> sampler = plan.sampler().getClass();
    Class<?> estimator = plan.estimator().getClass();
    common.put("exacta_version", Text.version());
    common.put(
        "build", BuildId.of(List.of(getClass(), Model.class, Summary.class, sampler, estimator)));
    // A model that a program handed in has less of a record than the run may have.
    common.put(
        "origin",
        resumption.isPresent() && !plan.source().provenance().loadable()
            ? resumption.get().checkpoint().header().part("origin").values()
            : Origin.describe(plan.source(), plan.options().plugins(), folder.path));
    common.put("options", plan.options().toMap());
    common.put("estimator", plan.estimatorName());
    extended = stored().isPresent() && (before().flag("extended") || files.wasFinished());
    common.put("extended", extended);
    resumption.ifPresent(from -> CostsJson.parse(from.checkpoint().header()).forEach(monitor::add));
    files.start().paths().forEach(path -> ownFiles.add(String.valueOf(path.getFileName())));
    plan.source()
        .table()
        .map(table -> Origin.keepIfStreamed(table, folder.path))
        .ifPresent(ownFiles::add);
    if (stored().isPresent()) {
      warmUpSeconds = before().number("warmup_seconds");
      earlierSamplingSeconds = before().number("sampling_seconds");
      repeatable = !before().flag("departed");
    }
  }

  /** Returns the checkpoint that the draws go on from, if sampling had begun. */
  Optional<Checkpoint> stored() {
    return resumption
        .map(Resumption::checkpoint)
        .filter(each -> each.header().part("files").present());
  }

  /** Returns that checkpoint's header, which is empty if there is none. */
  JsonObject before() {
    return stored().map(Checkpoint::header).orElse(JsonObject.NONE);
  }

  CheckpointThrottle throttle() {
    return new CheckpointThrottle(clock, SHORTEST_WAIT);
  }

  /** Runs the warm-up. An earlier run in the folder stays whole until this has succeeded. */
  <T> T warmUp(Supplier<T> stage) {
    boolean first = stored().isEmpty();
    Supplier<Map<String, Object>> header = () -> header("subject", "warm-up");
    if (resumption.isEmpty()) {
      files.start().delete();
      files
          .start()
          .write(new Checkpoint(new JsonObject(header.get()), new Journal(clock).snapshot()));
    }
    try {
      return keeper(first ? files.start() : files.warmUp(), header)
          .run(resumption.isPresent(), true, stage);
    } finally {
      samplingSince = clock.nanos();
      warmUpSeconds = first ? clock.secondsSince(opened) : warmUpSeconds;
    }
  }

  <T> T audit(int length, Supplier<T> stage) {
    Supplier<Map<String, Object>> header = () -> header("subject", fingerprint + " at " + length);
    return keeper(files.checks(), header).run(resumption.isPresent(), false, stage);
  }

  private JournalKeeper keeper(CheckpointFile file, Supplier<Map<String, Object>> header) {
    return new JournalKeeper(file, header, writer, plan.listener()::note, clock);
  }

  private Map<String, Object> header(String key, Object value) {
    Map<String, Object> header = new LinkedHashMap<>(common);
    header.put(key, value);
    header.put(CostsJson.KEY, CostsJson.format(monitor.costs()));
    return header;
  }

  /**
   * Tells whether warm-up has given the sampler that made the stored draws, judging by a few values
   * that it computes. Where the same code repeatably computes others, the model has changed.
   */
  boolean recognises(Supplier<double[]> values) {
    fingerprint = digest(values.get());
    JsonObject before = before();
    if (!before.present() || before.text("witness").equals(Optional.of(fingerprint))) {
      return true;
    }
    if (Objects.equals(common.get("build"), before.values().get("build"))
        && fingerprint.equals(digest(values.get()))) {
      throw new InputException(
          "The model gives other values than when "
              + folder.path
              + " was written. Undo the change to it, or to whatever it reads; or start a new fit.");
    }
    return false;
  }

  private static String digest(double[] values) {
    return HexFormat.of().formatHex(Sha256.of(new Packer().numbers(values).toBytes()), 0, 8);
  }

  /** Says that the draws will not be those of an unbroken run, and what happens instead. */
  void departs(String instead) {
    repeatable = false;
    plan.listener()
        .note(
            "The run cannot go on exactly, since Exacta or Java has changed, or the model or sampler does not repeat itself. "
                + instead);
  }

  /** Tells whether the seed alone gives these draws. */
  boolean repeatable() {
    return repeatable;
  }

  /**
   * Returns the size to reach before the stopping rule is next asked.
   *
   * @param fresh what the rule would start with
   */
  int firstGoal(int fresh) {
    if (stored().isEmpty()) {
      return fresh;
    }
    JsonObject header = stored().get().header();
    int size = header.count("length");
    int goal = resumption.orElseThrow().retargeted() ? fresh : header.count("goal");
    return Math.max(1, Math.max(size, goal));
  }

  /** Returns how far a file had got. */
  AppendFile.Mark markOf(Path file) {
    JsonObject mark = before().part("files").part(String.valueOf(file.getFileName()));
    return stored().isEmpty() ? AppendFile.Mark.EMPTY : AppendFile.Mark.of(mark);
  }

  /** Removes whatever run the folder held. */
  void clear() {
    folder.remove(name -> !ownFiles.contains(name));
  }

  /** Saves twice, so that the checkpoint to fall back on is of this plan too. */
  void begin(Runnable save) {
    save.run();
    save.run();
    writer.await();
    if (stored().isEmpty()) {
      files.start().moveTo(files.warmUp());
    }
  }

  /** Starts to write a checkpoint. The files reach the disk before anything that counts on them. */
  void save(Map<String, Object> progress, byte[] body, Map<AppendFile, AppendFile.Mark> appended) {
    Map<String, Object> marks = new TreeMap<>();
    appended.forEach(
        (file, mark) -> marks.put(String.valueOf(file.path.getFileName()), mark.toMap()));
    Map<String, Object> header = header("files", marks);
    header.putAll(new TreeMap<>(progress));
    header.put("witness", fingerprint);
    header.put("departed", !repeatable);
    header.put("warmup_seconds", warmUpSeconds);
    header.put("sampling_seconds", samplingSeconds());
    writer.write(
        () -> {
          appended.keySet().forEach(AppendFile::sync);
          files.sampling().write(new Checkpoint(new JsonObject(header), body));
        });
  }

  void drain() {
    writer.drain();
  }

  double warmUpSeconds() {
    return warmUpSeconds;
  }

  double samplingSeconds() {
    return earlierSamplingSeconds + clock.secondsSince(samplingSince);
  }

  /** A stored run keeps the columns that it began with. */
  StanCsvWriter.Header chainHeader(int warmUpIterations, int thin) {
    String model = plan.source().provenance().model();
    return new StanCsvWriter.Header(
        model,
        plan.columns(),
        warmUpIterations,
        thin,
        plan.seed(),
        stored().isPresent()
            ? StanCsvWriter.Columns.of(folder.chain(0))
            : StanCsvWriter.Columns.STAN);
  }

  void awaitWrites() {
    writer.await();
  }

  void dropAudit() {
    files.checks().delete();
  }

  /** Takes back a fit that failed at once, so that the corrected one need not replace it. */
  void abandon() {
    // A new tuning that fails gives way to the draws that it was to replace, however long it took.
    boolean cheap = resumption.isEmpty() && warmUpSeconds < WORTH_KEEPING_SECONDS;
    if ((cheap || plan.retunings() > 0) && files.start().exists()) {
      files.start().delete();
      if (!files.sampling().exists()) {
        ownFiles.forEach(name -> Disk.delete(folder.path.resolve(name)));
      }
    }
  }

  @Override
  public void close() {
    writer.close();
  }
}
