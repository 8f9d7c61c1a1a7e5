package org.exacta.workflow;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.exacta.error.InputException;
import org.exacta.internal.Names;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.plugin.NamedModel;
import org.exacta.workflow.internal.CompiledScript;
import org.exacta.workflow.internal.ScriptCache;
import org.jspecify.annotations.Nullable;

/** A model, with a record of the script, data and settings that it came from. */
public final class Problem {
  private final String name;
  private final Model model;
  private final Map<String, Object> origin;

  /** What {@code exacta fit} takes to load it; none if it was built in a program. */
  private final List<String> arguments;

  private final @Nullable Table table;
  private final List<String> notices;

  private Problem(
      String name,
      Model model,
      Map<String, Object> origin,
      List<String> arguments,
      @Nullable Table table,
      List<String> notices) {
    this.arguments = arguments;
    this.name = name;
    this.model = model;
    this.origin = origin;
    this.table = table;
    this.notices = notices;
  }

  static Problem of(Model model) {
    return new Problem("model", model, Map.of(), List.of(), null, List.of());
  }

  /** Applies a script to a table. A setting that the script does not take is an error. */
  public static Problem of(ModelScript script, Table table, Map<String, String> settings) {
    return define(script, table, settings, new LinkedHashMap<>());
  }

  /**
   * Applies a model to a data file, read as by {@link Table#read(Path)}.
   *
   * @param model the name of a registered model, or the path of a {@code .java} script
   */
  public static Problem load(
      String model, Path data, Map<String, String> settings, Plugins plugins) {
    return named(model, () -> Table.read(data), settings, plugins).loadedAs(model, settings);
  }

  /**
   * Applies a model to a table.
   *
   * @param model the name of a registered model, or the path of a {@code .java} script
   */
  public static Problem load(
      String model, Table table, Map<String, String> settings, Plugins plugins) {
    return named(model, () -> table, settings, plugins).loadedAs(model, settings);
  }

  private Problem loadedAs(String given, Map<String, String> settings) {
    Table data = table().orElseThrow();
    List<String> words = new ArrayList<>(List.of(given, "--data", data.source()));
    words.addAll(data.format().arguments());
    new TreeMap<>(settings)
        .forEach((key, value) -> words.addAll(List.of("--set", key + "=" + value)));
    return new Problem(name, model, origin, List.copyOf(words), data, notices);
  }

  private static Problem named(
      String model, Supplier<Table> data, Map<String, String> settings, Plugins plugins) {
    if (!model.endsWith(".java")) {
      if (plugins.models().stream().noneMatch(each -> each.name().equals(model))
          && (new File(model).isFile() || new File(model + ".java").isFile())) {
        throw new InputException(
            "Unknown model "
                + Names.quote(model)
                + ". Give a name from 'exacta list', or a script's path ending in .java.");
      }
      return of(plugins.model(model), data.get(), settings);
    }
    CompiledScript script =
        CompiledScript.load(
            Path.of(model), plugins.jars(), plugins.loader(), ScriptCache.forUser());
    Map<String, Object> origin = new LinkedHashMap<>();
    origin.put("script", model);
    origin.put("script_sha256", script.sourceHash());
    return define(script.instance(), data.get(), settings, origin);
  }

  private static Problem define(
      ModelScript script, Table table, Map<String, String> settings, Map<String, Object> origin) {
    String name =
        script instanceof NamedModel named ? named.name() : script.getClass().getSimpleName();
    origin.put("settings", new TreeMap<>(settings));
    origin.put("data", table.source());
    origin.put("data_sha256", table.hash());
    origin.put("data_rows", table.rowCount());
    Set<String> notices = new LinkedHashSet<>(table.notices());
    Model model = TableInputs.apply(script, table, settings, notices::add);
    return new Problem(
        name.isEmpty() ? "model" : name, model, origin, List.of(), table, List.copyOf(notices));
  }

  /** Returns the model's registered name, or its script's class name. */
  public String name() {
    return name;
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /**
   * Returns what was guessed or skipped in reading the data, such as a title, an encoding, or an
   * empty line taken as a missing value. Each is one line for the user. A clean file has none.
   */
  public List<String> notices() {
    return notices;
  }

  /** Returns the table, unless the model was built in a program. */
  Optional<Table> table() {
    return Optional.ofNullable(table);
  }

  Map<String, Object> origin() {
    return origin;
  }

  List<String> arguments() {
    return arguments;
  }
}
