package org.exacta.workflow.internal.batch;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.workflow.internal.files.RunFolder;
import org.exacta.workflow.internal.files.SummaryCsv;
import org.exacta.workflow.internal.store.Disk;
import org.exacta.workflow.internal.store.ResultLog;
import org.exacta.workflow.internal.text.CsvText;
import org.exacta.workflow.internal.text.JsonObject;
import org.exacta.workflow.internal.text.Sha256;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** The files of a batch. docs/batches.md has their format. */
final class BatchFolder implements AutoCloseable {
  private static final int FORMAT_VERSION = 1;
  private static final String RECORD = "batch.json";
  private static final String PROGRESS = "batch-progress.bin";
  private static final String STATUS = "status.csv";
  private static final String CHAINS = "chains";
  private static final String INDEX = "chains.csv";
  private static final List<String> FILES = List.of(RunFolder.SUMMARY, STATUS, INDEX, PROGRESS);
  private static final int LONGEST_STEM = 40;

  private final RunFolder folder;
  private final Map<String, GroupOutcome> ended = new TreeMap<>();
  private final Consumer<String> notes;
  private @Nullable ResultLog log;

  private BatchFolder(RunFolder folder, Consumer<String> notes) {
    this.folder = folder;
    this.notes = notes;
  }

  static BatchFolder open(Path path, Consumer<String> notes) {
    return new BatchFolder(RunFolder.open(path, notes), notes);
  }

  /** Starts a batch or takes up the same one, and returns its seed. */
  long begin(Map<String, Object> plan, long fresh, boolean seedGiven, boolean replace) {
    JsonObject before = record();
    for (String name : before.present() ? List.<String>of() : FILES) {
      if (Files.exists(folder.path.resolve(name))) {
        throw foreign(folder.path.resolve(name));
      }
    }
    long seed = fresh;
    if (before.present() && !replace) {
      seed = sameSeed(before, plan, seedGiven ? OptionalLong.of(fresh) : OptionalLong.empty());
    } else {
      FILES.forEach(name -> Disk.delete(folder.path.resolve(name)));
      if (before.present()) {
        removeChains();
      }
      Map<String, Object> record = new LinkedHashMap<>();
      record.put("format_version", FORMAT_VERSION);
      record.put("exacta_version", Text.version());
      record.put("seed", Long.toString(seed));
      record.put("plan", plan);
      Disk.replace(
          folder.path.resolve(RECORD),
          out -> out.write((JsonObject.format(record) + "\n").getBytes(StandardCharsets.UTF_8)));
    }
    log =
        ResultLog.open(
            folder.path.resolve(PROGRESS),
            bytes -> {
              GroupOutcome result = GroupOutcome.parse(bytes);
              if (!result.isMachineFault()) {
                ended.put(result.group(), result);
              }
            });
    return seed;
  }

  private JsonObject record() {
    Path path = folder.path.resolve(RECORD);
    if (!Files.exists(path)) {
      return JsonObject.NONE;
    }
    JsonObject.requireNotNewer(path, FORMAT_VERSION);
    try {
      JsonObject record = JsonObject.parse(Files.readString(path));
      if (record.values().containsKey("exacta_version")) {
        return record;
      }
    } catch (IOException e) {
      throw foreign(path);
    }
    throw foreign(path);
  }

  private static InputException foreign(Path file) {
    return new InputException(
        Message.of(
            "%s is in the way, and is not of a batch, so not even --force removes it. Move it, or choose another --out.",
            file));
  }

  private long sameSeed(JsonObject before, Map<String, Object> plan, OptionalLong given) {
    Map<?, ?> old = before.part("plan").values();
    List<String> changed =
        Stream.concat(plan.keySet().stream(), before.part("plan").keys().stream())
            .distinct()
            .filter(
                key -> !JsonObject.format(old.get(key)).equals(JsonObject.format(plan.get(key))))
            .collect(Collectors.toCollection(ArrayList::new));
    Optional<String> digits = before.text("seed").filter(text -> text.matches("-?\\d{1,19}"));
    Optional<Long> seed = digits.map(text -> new BigInteger(text).longValue());
    if (seed.isEmpty() || given.orElse(seed.get()) != seed.get()) {
      changed.add("seed");
    }
    if (!changed.isEmpty()) {
      throw new InputException(
          Message.of(
              "%s holds another batch, which differs in: %s. Choose another --out, or add --force to replace it.",
              folder.path, String.join(", ", changed)));
    }
    return seed.orElseThrow();
  }

  private void removeChains() {
    Path chains = folder.path.resolve(CHAINS);
    if (Files.isDirectory(chains)) {
      for (Path group : RunFolder.list(chains, name -> name.matches("\\w*-[0-9a-f]{16}"))) {
        try (RunFolder run = RunFolder.open(group, notes)) {
          run.remove(name -> true);
        }
        group.toFile().delete(); // It stays if it holds anything else.
      }
      chains.toFile().delete();
    }
  }

  Map<String, GroupOutcome> ended() {
    return ended;
  }

  /** The hash keeps apart labels that differ only in case, or in what a name cannot hold. */
  private static String chainsOf(String group) {
    String stem = group.replaceAll("[^A-Za-z0-9]", "_");
    String hash = Sha256.hex(group.getBytes(StandardCharsets.UTF_8)).substring(0, 16);
    return CHAINS + "/" + stem.substring(0, Math.min(stem.length(), LONGEST_STEM)) + "-" + hash;
  }

  void add(GroupOutcome result, GroupFit.Reply reply) {
    if (!reply.files().isEmpty()) {
      try (RunFolder run = RunFolder.open(folder.path.resolve(chainsOf(result.group())), notes)) {
        reply
            .files()
            .forEach(
                (name, bytes) -> Disk.replace(run.path.resolve(name), out -> out.write(bytes)));
      }
    }
    if (reply.lasting()) {
      Objects.requireNonNull(log).append(reply.outcome());
    }
  }

  void finish(List<GroupOutcome> groups) {
    if (Files.isDirectory(folder.path.resolve(CHAINS))) {
      write(
          INDEX,
          List.of("folder"),
          groups,
          group ->
              Stream.of(chainsOf(group.group()))
                  .filter(name -> Files.isDirectory(folder.path.resolve(name)))
                  .map(List::of));
    }
    boolean labelled = groups.stream().anyMatch(group -> !group.labels().isEmpty());
    write(
        RunFolder.SUMMARY,
        SummaryCsv.header(labelled),
        groups,
        group -> SummaryCsv.rows(group.variables(), group.labels(), labelled));
    write(
        STATUS,
        List.of("status", "message"),
        groups,
        group -> Stream.of(List.of(group.status(), CsvText.cell(group.message()))));
  }

  /** Writes a table in which each row begins with its group. */
  private void write(
      String name,
      List<String> columns,
      List<GroupOutcome> groups,
      Function<GroupOutcome, Stream<List<String>>> rows) {
    folder.write(
        name,
        out -> {
          out.writeRecord(led("group", columns));
          groups.forEach(
              each -> rows.apply(each).forEach(row -> out.writeRecord(led(each.group(), row))));
        });
  }

  private static List<String> led(String group, List<String> cells) {
    return Stream.concat(Stream.of(CsvText.cell(group)), cells.stream()).toList();
  }

  @Override
  public void close() {
    try (folder) {
      if (log != null) {
        log.close();
      }
    }
  }
}
