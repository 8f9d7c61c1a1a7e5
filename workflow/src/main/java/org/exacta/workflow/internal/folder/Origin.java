package org.exacta.workflow.internal.folder;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.source.Provenance;
import org.exacta.workflow.internal.source.Registry;
import org.exacta.workflow.internal.store.Disk;
import org.exacta.workflow.internal.table.DataFile;
import org.exacta.workflow.internal.table.FormatFlags;
import org.exacta.workflow.internal.text.JsonObject;
import org.exacta.workflow.internal.text.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * The files that a run's model came from, as a checkpoint holds them. A file is known by its hash,
 * and looked for where it was, where it lay relative to the run folder, and by its path as given.
 */
public record Origin(JsonObject facts, Path folder) {
  private static final int MOST_NAMED = 5;

  static Map<String, Object> describe(LoadedModel loaded, Registry plugins, Path folder) {
    Provenance source = loaded.provenance();
    Map<String, Object> origin = new LinkedHashMap<>();
    origin.put("name", source.model());
    origin.put("loadable", source.loadable());
    origin.put("parameters", loaded.model().prior().names());
    origin.put("settings", source.settings());
    if (source.script().isPresent()) {
      Path path = Path.of(source.script().get().name());
      Map<String, Object> script = file(path, source.script().get().sha256().orElseThrow(), folder);
      script.put("lines", lineHashes(path));
      origin.put("script", script);
    }
    if (loaded.table().isPresent()) {
      DataFile table = loaded.table().get();
      Path path =
          table.streamed().isPresent() ? folder.resolve(copyName(table)) : Path.of(table.path());
      Map<String, Object> data = file(path, table.sha256(), folder);
      data.put("format", table.format().flags());
      data.put("rows", table.sheet().rowCount());
      data.put("columns", table.columnHashes());
      origin.put("data", data);
    }
    if (!loaded.secondTables().isEmpty()) {
      Map<String, Object> tables = new LinkedHashMap<>();
      loaded
          .secondTables()
          .forEach(
              (setting, table) ->
                  tables.put(
                      setting, file(Path.of(table.name()), table.sha256().orElseThrow(), folder)));
      origin.put("tables", tables);
    }
    origin.put(
        "plugins", plugins.jars().stream().map(jar -> file(jar, Sha256.hex(jar), folder)).toList());
    return origin;
  }

  private static Map<String, Object> file(Path path, String hash, Path folder) {
    Path whole = path.toAbsolutePath().normalize();
    Path base = folder.toAbsolutePath().normalize();
    Map<String, Object> file = new LinkedHashMap<>();
    file.put("path", whole.toString());
    file.put(
        "from_folder",
        (Objects.equals(whole.getRoot(), base.getRoot()) ? base.relativize(whole) : whole)
            .toString());
    file.put("given", path.toString());
    file.put("sha256", hash);
    return file;
  }

  /** Copies data that cannot be read twice into the folder, and returns the name for a copy. */
  static String keepIfStreamed(DataFile table, Path folder) {
    Path copy = folder.resolve(copyName(table));
    table.streamed().ifPresent(bytes -> Disk.replace(copy, out -> out.write(bytes)));
    return copyName(table);
  }

  private static String copyName(DataFile table) {
    return "checkpoint-data-" + table.sha256().substring(0, 12) + ".bin";
  }

  public Registry plugins() {
    return Registry.with(facts.parts("plugins").stream().map(jar -> find(jar, "plugin")).toList());
  }

  /** Refuses other jars than the run's, wherever they are. */
  public void requireSame(Registry plugins) {
    Set<String> known =
        facts.parts("plugins").stream()
            .map(jar -> jar.text("sha256").orElse(""))
            .collect(Collectors.toSet());
    for (Path jar : plugins.jars()) {
      if (!known.contains(Sha256.hex(jar))) {
        throw changed("plugin " + jar, "the run did not use a jar with this content");
      }
    }
  }

  /** Loads the model again. The data and the script may have been given new places. */
  public LoadedModel load(@Nullable Path data, @Nullable Path script, Registry plugins) {
    if (!facts.flag("loadable")) {
      throw new InputException(
          "The model of "
              + folder
              + " was built in a program. Resume it there, with Exacta.resume(folder).model(model).");
    }
    String model = facts.text("name").orElse("");
    if (facts.part("script").present()) {
      Path path = script != null ? script : find(facts.part("script"), "script");
      // This comes before compiling, since a changed script must not run.
      requireSameScript(path, Sha256.hex(path));
      model = path.toString();
    } else if (script != null) {
      throw new InputException(
          Message.of(
              "The model of %s is %s, not a script; leave out --script.",
              folder, Names.quote(model)));
    }
    DataFile table = sameData(data != null ? data : find(facts.part("data"), "data"));
    Map<String, String> settings = new LinkedHashMap<>(facts.part("settings").texts());
    for (String setting : facts.part("tables").keys()) {
      JsonObject file = facts.part("tables").part(setting);
      String problem =
          Message.of(
              "The run's table '%s' is no longer at %s. Put it back there.",
              setting, file.text("path").orElse("its place"));
      settings.put(setting, found(file).orElseThrow(() -> new InputException(problem)).toString());
    }
    return LoadedModel.load(model, table, settings, plugins);
  }

  private DataFile sameData(Path path) {
    JsonObject stored = facts.part("data");
    DataFile table;
    try {
      table = DataFile.read(path, FormatFlags.parse(stored.part("format").texts()));
    } catch (InputException e) {
      throw Files.isRegularFile(path) && !same(stored, path)
          ? changed("data " + path, "it can no longer be read (" + e.getMessage() + ")")
          : e;
    }
    requireSameData(table);
    return table;
  }

  /**
   * Refuses data, a script or a second table that has changed, with no need to build the model.
   * Those that are gone are only noted.
   */
  public void requireUnchanged(@Nullable Path data, @Nullable Path script, Consumer<String> notes) {
    placeOf("data", data, notes)
        .filter(path -> !(Files.isRegularFile(path) && same(facts.part("data"), path)))
        .ifPresent(this::sameData);
    placeOf("script", script, notes).ifPresent(path -> requireSameScript(path, Sha256.hex(path)));
    for (String setting : facts.part("tables").keys()) {
      JsonObject file = facts.part("tables").part(setting);
      Optional<Path> other = found(file).filter(path -> !same(file, path));
      if (other.isPresent()) {
        throw changed("table " + other.get(), "its content differs");
      }
    }
  }

  private Optional<Path> placeOf(String kind, @Nullable Path given, Consumer<String> notes) {
    JsonObject file = facts.part(kind);
    if (given != null && !file.present()) {
      throw new InputException(
          Message.of(
              "The run in %s has no %s file; leave out %s.", folder, kind, Message.option(kind)));
    }
    Optional<Path> place = given != null ? Optional.of(given) : found(file);
    if (place.isEmpty()) {
      file.text("path")
          .ifPresent(
              path ->
                  notes.accept(
                      "Note: The run's "
                          + kind
                          + " is no longer at "
                          + path
                          + ", and was not checked."));
    }
    return place;
  }

  /** Refuses a model that is not the run's, as far as its provenance shows. */
  public void requireSame(LoadedModel loaded) {
    Provenance source = loaded.provenance();
    if (facts.part("script").present() && source.script().isPresent()) {
      Provenance.Input script = source.script().get();
      requireSameScript(Path.of(script.name()), script.sha256().orElseThrow());
    }
    if (facts.part("data").present() && loaded.table().isPresent()) {
      requireSameData(loaded.table().get());
      Map<String, String> before = new LinkedHashMap<>(facts.part("settings").texts());
      loaded
          .secondTables()
          .forEach(
              (setting, file) -> {
                if (!facts.part("tables").part(setting).text("sha256").equals(file.sha256())) {
                  throw changed("table " + file.name(), "its content differs");
                }
                before.put(setting, file.name()); // It may have moved.
              });
      if (!source.settings().equals(before)) {
        throw changed("model", "its settings were " + before + ", and are " + source.settings());
      }
    }
    List<String> names = loaded.model().prior().names();
    if (!names.equals(facts.texts("parameters"))) {
      throw changed(
          "model",
          Message.of(
              "its parameters were %s, and are %s",
              Names.some(facts.texts("parameters"), MOST_NAMED), Names.some(names, MOST_NAMED)));
    }
  }

  private void requireSameScript(Path path, String hash) {
    JsonObject script = facts.part("script");
    if (!script.text("sha256").equals(Optional.of(hash))) {
      int line = Arrays.mismatch(script.texts("lines").toArray(), lineHashes(path).toArray());
      throw changed(
          "script " + path,
          script.texts("lines").isEmpty()
              ? "its content differs"
              : line < 0
                  ? "its line ends or its encoding differ"
                  : "the first difference is in line " + (line + 1));
    }
  }

  private void requireSameData(DataFile table) {
    JsonObject data = facts.part("data");
    if (!data.text("sha256").equals(Optional.of(table.sha256()))) {
      throw changed("data " + table.path(), difference(data, table));
    }
  }

  private static String difference(JsonObject data, DataFile table) {
    if (data.count("rows") != table.sheet().rowCount()) {
      return Message.of(
          "it had %,d rows, and has %,d", data.count("rows"), table.sheet().rowCount());
    }
    if (!data.part("columns").present()) {
      return "its content differs";
    }
    Map<String, String> before = data.part("columns").texts();
    Map<String, String> now = table.columnHashes();
    List<String> columns = new ArrayList<>();
    for (String name :
        Stream.concat(before.keySet().stream(), now.keySet().stream()).distinct().toList()) {
      if (!Objects.equals(before.get(name), now.get(name))) {
        String kept = before.containsKey(name) ? " has other values" : " is new";
        columns.add(Names.quote(name) + (now.containsKey(name) ? kept : " is gone"));
      }
    }
    return columns.isEmpty()
        ? "its cells are the same, but not its layout"
        : "column " + Names.some(columns, MOST_NAMED);
  }

  private InputException changed(String what, String how) {
    return new InputException(
        Message.of(
            "The %s has changed since the run in %s began: %s. Restore it, or start a new fit.",
            what, folder, how));
  }

  private Path find(JsonObject file, String kind) {
    return found(file)
        .orElseThrow(
            () ->
                new InputException(
                    Message.of(
                        "The run's %s is no longer at %s. Say where it is with %s.",
                        kind, file.text("path").orElse("its place"), Message.option(kind))));
  }

  /** Returns the first place that has the file unchanged, or else the first that has it at all. */
  private Optional<Path> found(JsonObject file) {
    List<Path> found =
        Stream.of(
                file.text("path").map(Path::of),
                file.text("from_folder")
                    .map(path -> folder.toAbsolutePath().resolve(path).normalize()),
                file.text("given").map(Path::of))
            .flatMap(Optional::stream)
            .filter(Files::isRegularFile)
            .toList();
    return found.stream()
        .filter(path -> same(file, path))
        .findFirst()
        .or(found.stream()::findFirst);
  }

  private static boolean same(JsonObject file, Path path) {
    return file.text("sha256").equals(Optional.of(Sha256.hex(path)));
  }

  private static List<String> lineHashes(Path script) {
    try {
      return Files.readString(script, StandardCharsets.ISO_8859_1)
          .lines()
          .map(line -> Integer.toHexString(line.hashCode()))
          .toList();
    } catch (IOException e) {
      return List.of(); // The lines' hashes only help to word a message.
    }
  }
}
