package org.exacta.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.exacta.workflow.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a stored run's code has moved. */
final class MovedFlags {
  @Option(
      names = "--script",
      paramLabel = "FILE",
      description = "The run's script, if it has moved.")
  private @Nullable Path script;

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Each of the run's plugins, if one has moved.")
  private List<Path> plugins = new ArrayList<>();

  void apply(Consumer<Path> takesScript, Consumer<Plugins> takesPlugins) {
    ModelFlags.ifGiven(script, takesScript);
    if (!plugins.isEmpty()) {
      takesPlugins.accept(Plugins.with(plugins));
    }
  }
}
