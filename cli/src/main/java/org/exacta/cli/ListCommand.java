package org.exacta.cli;

import java.io.PrintWriter;
import org.exacta.plugin.NamedModel;
import org.exacta.plugin.Plugin;
import org.exacta.workflow.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code exacta list}. */
@Command(
    name = "list",
    description = "List the models with their settings, the estimators and the samplers.")
final class ListCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private PluginFlag pluginFlag = new PluginFlag();

  @Override
  public void run() {
    Plugins plugins = pluginFlag.load();
    PrintWriter out = spec.commandLine().getOut();
    out.println("Models");
    for (NamedModel model : plugins.models()) {
      print(model, out);
      model
          .settings()
          .forEach(
              setting ->
                  out.printf("    --set %-14s %s%n", setting.name() + "=", setting.description()));
    }
    out.printf("%nEstimators%n");
    plugins.estimators().forEach(estimator -> print(estimator, out));
    out.printf("%nSamplers%n");
    plugins.samplers().forEach(sampler -> print(sampler, out));
  }

  private static void print(Plugin plugin, PrintWriter out) {
    String aliases =
        plugin.aliases().isEmpty() ? "" : " (also: " + String.join(", ", plugin.aliases()) + ")";
    out.printf("  %-22s %s%s%n", plugin.name(), plugin.description(), aliases);
  }
}
