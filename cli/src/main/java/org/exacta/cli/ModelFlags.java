package org.exacta.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.exacta.workflow.BatchBuilder;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that {@code fit}, {@code batch}, {@code estimate} and {@code check} share. */
final class ModelFlags {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  @Parameters(
      paramLabel = "MODEL",
      description =
          "A formula such as 'y ~ x + (1 | g)', a name from 'exacta list', or the path of a .java script.")
  private String model = "";

  @Option(
      names = "--data",
      paramLabel = "FILE",
      required = true,
      description =
          "A table with a header: CSV or other text, gzip, or .xlsx; - for standard input.")
  private Path data = Path.of("");

  @Mixin private ReadingFlags format = new ReadingFlags();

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

  @Mixin private FormulaFlags formula = new FormulaFlags();

  @Mixin PluginFlag plugins = new PluginFlag();

  /** Loads the problem, and prints what was guessed or skipped in its data. */
  Problem load(Plugins loaded) {

    Problem problem = Problem.load(model, format.read(data), settings(), loaded);
    for (String notice : problem.notices()) {
      command.commandLine().getErr().println("Note: " + Text.oneLine(notice));
    }
    return problem;
  }

  BatchBuilder batch(String column) {
    return Exacta.batch(model, format.read(data), column, settings()).plugins(plugins.load());
  }

  private Map<String, String> settings() {
    return Assignments.texts(
        "--set", Stream.concat(settings.stream(), formula.assignments(model).stream()).toList());
  }

  static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
    if (value != null) {
      setter.accept(value);
    }
  }
}
