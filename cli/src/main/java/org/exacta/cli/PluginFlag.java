package org.exacta.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.exacta.workflow.Plugins;
import picocli.CommandLine.Option;

/** The flag that loads plugin jars. */
final class PluginFlag {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Load more models, estimators or samplers.")
  private List<Path> jars = new ArrayList<>();

  Plugins load() {
    return Plugins.with(jars);
  }
}
