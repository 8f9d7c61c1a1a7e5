package org.exacta.cli;

import static org.exacta.cli.ModelFlags.ifGiven;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.FitBuilder;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code exacta fit}. */
@Command(name = "fit", description = "Sample the posterior; print a summary and a verdict.")
final class FitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private ModelFlags model = new ModelFlags();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the chains, checkpoints, summary.csv, run.json and report.html here.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace an earlier run in DIR.")
  private boolean force;

  @Option(
      names = "--from",
      paramLabel = "DIR",
      description =
          "Start warm-up from an earlier run's posterior and tuning, on the same or on changed data.")
  private @Nullable Path from;

  @Mixin private TableFlags table = new TableFlags();
  @Mixin private TimeFlag time = new TimeFlag();

  @Mixin private FitFlags flags = new FitFlags();

  @Override
  public Integer call() {
    table.check();
    Plugins plugins = model.plugins.load();
    Problem problem = model.load(plugins);
    PrintWriter printed =
        table.forPeople() ? spec.commandLine().getOut() : spec.commandLine().getErr();
    List<String> description = problem.model().description();
    description.stream()
        .map(Text::headed)
        .forEach(line -> printed.println(Text.labelled(line.get(0), line.get(1))));
    printed.print(description.isEmpty() ? "" : System.lineSeparator());
    printed.flush();
    FitBuilder builder = flags.apply(Exacta.fit(problem), model).plugins(plugins).force(force);
    ifGiven(model.seed, builder::seed);
    ifGiven(model.threads, builder::threads);
    ifGiven(out, builder::out);
    ifGiven(from, builder::from);
    ifGiven(time.left(), builder::maxTime);
    return Sampling.run(
        progress -> builder.progress(progress).run(), out, table, spec.commandLine());
  }
}
