package org.exacta.cli;

import static org.exacta.cli.ModelFlags.ifGiven;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.FinishedRun;
import org.exacta.workflow.ResumeBuilder;
import org.exacta.workflow.internal.text.SummaryTable;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code exacta resume}. */
@Command(
    name = "resume",
    description = "Go on with a run that was stopped, or extend a finished one.")
final class ResumeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "DIR", description = "The --out of a fit.")
  private Path folder = Path.of("");

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Stop at N draws per chain in all. Default: as the run was to.")
  private @Nullable Integer draws;

  @Option(
      names = "--target-ess",
      paramLabel = "N",
      description = "Run until every ESS reaches N instead.")
  private @Nullable Integer targetEss;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: as before. Draws do not depend on it.")
  private @Nullable Integer threads;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "The run's data, if they have moved.")
  private @Nullable Path data;

  @Mixin private MovedFlags moved = new MovedFlags();
  @Mixin private TableFlags table = new TableFlags();
  @Mixin private TimeFlag time = new TimeFlag();

  @Override
  public Integer call() {
    table.check();
    ResumeBuilder builder = Exacta.resume(folder);
    Optional<FinishedRun> finished =
        draws == null && targetEss == null ? builder.finished() : Optional.empty();
    ifGiven(data, builder::data);
    moved.apply(builder::script, builder::plugins);
    if (finished.isPresent()) {
      try (ProgressDisplay display = new ProgressDisplay(spec.commandLine().getErr(), false)) {
        builder.progress(display).verify();
      }
      print(finished.get());
      return 0;
    }
    ifGiven(draws, builder::draws);
    ifGiven(targetEss, builder::targetEss);
    ifGiven(threads, builder::threads);
    ifGiven(time.left(), builder::maxTime);
    return Sampling.run(
        progress -> builder.progress(progress).run(), folder, table, spec.commandLine());
  }

  private void print(FinishedRun run) {
    PrintWriter err = spec.commandLine().getErr();
    err.println("The run is finished; --draws or --target-ess extends it.");
    run.warnings().forEach(warning -> err.println("Warning: " + Text.oneLine(warning)));
    PrintWriter out = spec.commandLine().getOut();
    out.print(
        table.usual()
            ? SummaryTable.format(run.summary()) + System.lineSeparator()
            : table.text(Exacta.read(folder)));
    (table.forPeople() ? out : err).println(Text.labelled("Verdict", Text.oneLine(run.verdict())));
  }
}
