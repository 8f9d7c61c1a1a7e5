package org.exacta.workflow.internal.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.exacta.formula.Formula;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.plugin.NamedModel;
import org.exacta.workflow.internal.source.Provenance.Input;
import org.exacta.workflow.internal.table.DataFile;
import org.exacta.workflow.internal.table.Rows;
import org.exacta.workflow.internal.table.Slice;

/**
 * A model with its provenance: the first value of a fit.
 *
 * @param secondTables those that the script read, by their settings
 * @param notices what was guessed or skipped in reading the data
 * @param recipe gives a way to build the model again on another machine, if there is one
 * @param script gives the script that made it, if one did
 */
public record LoadedModel(
    Model model,
    Provenance provenance,
    Optional<DataFile> table,
    Map<String, Input> secondTables,
    List<String> notices,
    Optional<Supplier<Rebuild>> recipe,
    Optional<Supplier<ModelScript>> script) {

  /** Builds a model on another machine, given the plugins there. */
  @FunctionalInterface
  public interface Rebuild extends Function<Registry, Model>, Serializable {}

  /** Takes a model that a program built. */
  public static LoadedModel of(Model model, Optional<Rebuild> rebuild) {
    Provenance none =
        new Provenance(
            "model",
            Optional.empty(),
            Optional.empty(),
            0,
            Map.of(),
            List.of(),
            model.description());
    return new LoadedModel(
        model,
        none,
        Optional.empty(),
        Map.of(),
        List.of(),
        rebuild.map(each -> () -> each),
        Optional.empty());
  }

  /** Applies a script to some rows, such as one group of a batch. */
  public static LoadedModel of(
      ModelScript script, Rows rows, Map<String, String> settings, SharedFacts facts) {
    return define(script, rows, Optional.empty(), settings, Optional.empty(), List.of(), facts);
  }

  /**
   * Applies a script to a table. A formula is loaded from its text, so that the command can resume
   * its run.
   */
  public static LoadedModel of(ModelScript script, DataFile table, Map<String, String> settings) {
    if (script instanceof Formula formula) {
      Map<String, String> all = new TreeMap<>(formula.options());
      all.putAll(settings);
      return load(formula.text(), table, all, Registry.INSTALLED);
    }
    return define(
        script,
        table.sheet(),
        Optional.of(table),
        settings,
        Optional.empty(),
        List.of(),
        new SharedFacts());
  }

  /** Applies a formula, a registered model, or the script at a path, to a table. */
  public static LoadedModel load(
      String name, DataFile table, Map<String, String> given, Registry plugins) {
    ModelSource source = ModelSource.of(name, plugins);
    Map<String, String> settings = new TreeMap<>(given);
    List<String> words = new ArrayList<>(List.of(source.given(), "--data", table.path()));
    words.addAll(table.format().arguments());
    settings.forEach((key, value) -> words.addAll(source.arguments(key, value)));
    Optional<Input> file =
        Optional.of(new Input(source.given(), Optional.of(source.hash())))
            .filter(unused -> source.isScript());
    SharedFacts facts = new SharedFacts();
    Supplier<ModelScript> scripts = source.scripts(plugins);
    LoadedModel loaded =
        define(scripts.get(), table.sheet(), Optional.of(table), settings, file, words, facts);
    // The cells are copied only if the model is sent.
    Supplier<Rebuild> recipe =
        () -> {
          Slice all = Slice.whole(table.sheet());
          return there -> of(source.scripts(there).get(), all, settings, facts).model();
        };
    return new LoadedModel(
        loaded.model,
        loaded.provenance,
        loaded.table,
        loaded.secondTables,
        loaded.notices,
        Optional.of(recipe),
        Optional.of(scripts));
  }

  private static LoadedModel define(
      ModelScript script,
      Rows rows,
      Optional<DataFile> table,
      Map<String, String> settings,
      Optional<Input> file,
      List<String> arguments,
      SharedFacts facts) {
    Set<String> notices = new LinkedHashSet<>(table.map(DataFile::notices).orElse(List.of()));
    TableInputs.Reading reading = new TableInputs.Reading(rows);
    Model model = TableInputs.apply(script, reading, settings, notices::add, facts);
    RowOrder.check(model, reading, script.settings(), notices::add);
    String name =
        script instanceof NamedModel named
            ? named.name()
            : script instanceof Formula formula
                ? formula.text()
                : script.getClass().getSimpleName();
    Input data =
        new Input(table.map(DataFile::path).orElse(rows.name()), table.map(DataFile::sha256));
    Provenance provenance =
        new Provenance(
            name.isEmpty() ? "model" : name,
            file,
            Optional.of(data),
            rows.rowCount(),
            new TreeMap<>(settings),
            List.copyOf(arguments),
            model.description());
    return new LoadedModel(
        model,
        provenance,
        table,
        facts.tables(),
        List.copyOf(notices),
        Optional.empty(),
        Optional.of(() -> script));
  }
}
