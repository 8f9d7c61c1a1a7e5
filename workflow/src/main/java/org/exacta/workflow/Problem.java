package org.exacta.workflow;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.exacta.error.InputException;
import org.exacta.internal.Names;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.plugin.NamedModel;
import org.exacta.workflow.internal.CompiledScript;
import org.exacta.workflow.internal.ScriptCache;

/** A model, with a record of the script, data and settings that it came from. */
public final class Problem {
  private final String name;
  private final Model model;
  private final Map<String, Object> origin;

  /** What {@code exacta fit} takes to load it; none if it was built in a program. */
  private final List<String> arguments;

  private Problem(String name, Model model, Map<String, Object> origin, List<String> arguments) {
    this.arguments = arguments;
    this.name = name;
    this.model = model;
    this.origin = origin;
  }

  static Problem of(Model model) {
    return new Problem("model", model, Map.of(), List.of());
  }

  /** Applies a script to a table. A setting that the script does not take is an error. */
  public static Problem of(ModelScript script, Table table, Map<String, String> settings) {
    return define(script, table, settings, new LinkedHashMap<>());
  }

  /**
   * Applies a model to a CSV file.
   *
   * @param model the name of a registered model, or the path of a {@code .java} script
   */
  public static Problem load(
      String model, Path data, Map<String, String> settings, Plugins plugins) {
    Problem problem = named(model, data, settings, plugins);
    List<String> arguments = new ArrayList<>(List.of(model, "--data", data.toString()));
    new TreeMap<>(settings)
        .forEach((key, value) -> arguments.addAll(List.of("--set", key + "=" + value)));
    return new Problem(problem.name, problem.model, problem.origin, List.copyOf(arguments));
  }

  private static Problem named(
      String model, Path data, Map<String, String> settings, Plugins plugins) {
    if (!model.endsWith(".java")) {
      if (plugins.models().stream().noneMatch(each -> each.name().equals(model))
          && (new File(model).isFile() || new File(model + ".java").isFile())) {
        throw new InputException(
            "Unknown model "
                + Names.quote(model)
                + ". Give a name from 'exacta list', or a script's path ending in .java.");
      }
      return of(plugins.model(model), Table.read(data), settings);
    }
    CompiledScript script =
        CompiledScript.load(
            Path.of(model), plugins.jars(), plugins.loader(), ScriptCache.forUser());
    Map<String, Object> origin = new LinkedHashMap<>();
    origin.put("script", model);
    origin.put("script_sha256", script.sourceHash());
    return define(script.instance(), Table.read(data), settings, origin);
  }

  private static Problem define(
      ModelScript script, Table table, Map<String, String> settings, Map<String, Object> origin) {
    String name =
        script instanceof NamedModel named ? named.name() : script.getClass().getSimpleName();
    origin.put("settings", new TreeMap<>(settings));
    origin.put("data", table.source());
    origin.put("data_sha256", table.hash());
    origin.put("data_rows", table.rowCount());
    return new Problem(
        name.isEmpty() ? "model" : name,
        TableInputs.apply(script, table, settings),
        origin,
        List.of());
  }

  /** Returns the model's registered name, or its script's class name. */
  public String name() {
    return name;
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  Map<String, Object> origin() {
    return origin;
  }

  List<String> arguments() {
    return arguments;
  }
}
