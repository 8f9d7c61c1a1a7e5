package org.exacta.workflow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.plugin.NamedModel;
import org.exacta.workflow.internal.table.Rows;
import org.exacta.workflow.internal.table.Slice;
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

  /** How to build it on another machine, if there is a way. */
  private Optional<Portable> portable = Optional.empty();

  /** Builds a problem, given the shipment of its source and settings. */
  record Portable(
      ModelSource source,
      Map<String, String> settings,
      Supplier<Engine.Work<Shipment, Problem>> builder) {}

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

  /** Returns the problem of a model that an {@link Engine} can build again on other machines. */
  public static Problem of(Recipe<Model> recipe) {
    Problem problem = of(recipe.get());
    problem.portable =
        Optional.of(new Portable(ModelSource.NONE, Map.of(), () -> unused -> of(recipe.get())));
    return problem;
  }

  static Problem ofRows(ModelScript script, Rows rows, Map<String, String> settings) {
    Set<String> notices = new LinkedHashSet<>();
    Model model = TableInputs.apply(script, rows, settings, notices::add);
    return new Problem(
        nameOf(script),
        model,
        new TreeMap<>(
            Map.of("settings", settings, "data", rows.name(), "data_rows", rows.rowCount())),
        List.of(),
        null,
        List.copyOf(notices));
  }

  private static String nameOf(ModelScript script) {
    String name =
        script instanceof NamedModel named ? named.name() : script.getClass().getSimpleName();
    return name.isEmpty() ? "model" : name;
  }

  /** Applies a script that needs no settings to a table. */
  public static Problem of(ModelScript script, Table table) {
    return of(script, table, Map.of());
  }

  /** Applies a script to a table. A setting that the script does not take is an error. */
  public static Problem of(ModelScript script, Table table, Map<String, String> settings) {
    return define(script, table, settings, new LinkedHashMap<>());
  }

  /**
   * Applies a model to a table.
   *
   * @param model the name of a registered model, or the path of a {@code .java} script
   */
  public static Problem load(
      String model, Table table, Map<String, String> settings, Plugins plugins) {
    return load(ModelSource.of(model, plugins), table, settings, plugins);
  }

  private static Problem load(
      ModelSource source, Table table, Map<String, String> settings, Plugins plugins) {
    Map<String, Object> origin = new LinkedHashMap<>();
    if (source.isScript()) {
      origin.put("script", source.given());
      origin.put("script_sha256", source.hash());
    }
    Problem defined = define(source.scripts(plugins).get(), table, settings, origin);
    List<String> words = new ArrayList<>(List.of(source.given(), "--data", table.source()));
    words.addAll(table.format().arguments());
    new TreeMap<>(settings)
        .forEach((key, value) -> words.addAll(List.of("--set", key + "=" + value)));
    Problem problem =
        new Problem(
            defined.name, defined.model, origin, List.copyOf(words), table, defined.notices);
    problem.portable =
        Optional.of(
            new Portable(
                source,
                Map.copyOf(settings),
                () -> {
                  Slice all =
                      Slice.cutter(table.sheet())
                          .apply(IntStream.range(0, table.rowCount()).toArray());
                  return shipment -> shipment.problem(all);
                }));
    return problem;
  }

  private static Problem define(
      ModelScript script, Table table, Map<String, String> settings, Map<String, Object> origin) {
    origin.put("settings", new TreeMap<>(settings));
    origin.put("data", table.source());
    origin.put("data_sha256", table.hash());
    origin.put("data_rows", table.rowCount());
    Set<String> notices = new LinkedHashSet<>(table.notices());
    Model model = TableInputs.apply(script, table.sheet(), settings, notices::add);
    return new Problem(nameOf(script), model, origin, List.of(), table, List.copyOf(notices));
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

  Portable portable() {
    return portable.orElseThrow(
        () ->
            new InputException(
                "This model cannot be sent to an engine; load it with Problem.load, or build it with Problem.of."));
  }

  Map<String, Object> origin() {
    return origin;
  }

  List<String> arguments() {
    return arguments;
  }
}
