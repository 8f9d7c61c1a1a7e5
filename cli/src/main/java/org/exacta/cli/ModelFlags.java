package org.exacta.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that {@code fit}, {@code estimate} and {@code check} share. */
final class ModelFlags {
  @Parameters(
      paramLabel = "MODEL",
      description = "A name from 'exacta list', or the path of a .java script.")
  private String model = "";

  @Option(
      names = "--data",
      paramLabel = "FILE",
      required = true,
      description = "A CSV file with a header.")
  private Path data = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting of the model. Repeat it for each.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--estimator",
      paramLabel = "NAME",
      description = "Default: the best that the model allows.")
  @Nullable String estimator;

  @Option(
      names = "--particles",
      paramLabel = "N",
      description = "Particles for each latent; in all for recycled and permanent. Default: tuned.")
  @Nullable Integer particles;

  @Option(names = "--seed", paramLabel = "N", description = "Default: random, and printed.")
  @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core. Draws do not depend on it.")
  @Nullable Integer threads;

  @Mixin PluginFlag plugins = new PluginFlag();

  Problem load(Plugins loaded) {
    return Problem.load(model, data, Assignments.texts("--set", settings), loaded);
  }

  static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
    if (value != null) {
      setter.accept(value);
    }
  }
}
