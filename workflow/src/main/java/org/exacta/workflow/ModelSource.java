package org.exacta.workflow;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.exacta.error.InputException;
import org.exacta.internal.Names;
import org.exacta.model.ModelScript;
import org.exacta.workflow.internal.CompiledScript;
import org.exacta.workflow.internal.ScriptCache;

/**
 * A model as the user named it.
 *
 * @param classes those of a script; none for a registered model
 * @param hash the SHA-256 of a script's source
 */
record ModelSource(String given, Map<String, byte[]> classes, String hash) {
  /** Stands for a model that a program builds. */
  static final ModelSource NONE = new ModelSource("", Map.of(), "");

  /** Finds a registered model, or compiles a script. */
  static ModelSource of(String model, Plugins plugins) {
    if (model.endsWith(".java")) {
      CompiledScript script =
          CompiledScript.load(Path.of(model), plugins.jars(), ScriptCache.forUser());
      return new ModelSource(model, script.classes(), script.sourceHash());
    }
    if (plugins.models().stream().noneMatch(each -> each.name().equals(model))
        && (new File(model).isFile() || new File(model + ".java").isFile())) {
      throw new InputException(
          "Unknown model "
              + Names.quote(model)
              + ". Give a name from 'exacta list', or a script's path ending in .java.");
    }
    return new ModelSource(plugins.model(model).name(), Map.of(), "");
  }

  boolean isScript() {
    return !classes.isEmpty();
  }

  Supplier<ModelScript> scripts(Plugins plugins) {
    return isScript()
        ? new CompiledScript(classes, hash).instances(given, plugins.loader())
        : () -> plugins.model(given);
  }
}
