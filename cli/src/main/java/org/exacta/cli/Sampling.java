package org.exacta.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.exacta.workflow.Progress;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Runs a fit for a command: shows its progress, and prints its result. */
final class Sampling {
  private Sampling() {}

  /** Returns the exit status. */
  static int run(
      Function<Progress, Fit> work, @Nullable Path folder, TableFlags table, CommandLine command) {
    PrintWriter err = command.getErr();
    return Stoppable.run(
        () -> {
          Fit fit;
          try (ProgressDisplay display =
              new ProgressDisplay(err, Boolean.getBoolean("exacta.terminal"))) {
            fit = work.apply(display);
          }
          fit.notes().forEach(note -> err.println("Note: " + Text.oneLine(note)));
          fit.warnings().forEach(warning -> err.println("Warning: " + Text.oneLine(warning)));
          command.getOut().print(table.text(fit));
          new FitReport(fit, fit.prior(), folder, table.forPeople() ? command.getOut() : err)
              .print();
          command.getOut().flush();
          if (fit.timedOut()) {
            err.println(Text.oneLine(howToGoOn(folder, command)));
          }
          return 0;
        },
        () -> howToGoOn(folder, command),
        err);
  }

  private static String howToGoOn(@Nullable Path folder, CommandLine command) {
    if (folder == null || !Exacta.resume(folder).possible()) {
      return "Nothing was saved"
          + (folder == null ? "; with --out DIR a run can be resumed." : ".");
    }
    String name = folder.toString();
    // A new target may not have reached a checkpoint yet.
    List<String> words =
        command.getCommandName().equals("resume")
            ? command.getParent().getParseResult().originalArgs()
            : List.of("resume", name.startsWith("-") ? "./" + name : name);
    return "To go on: exacta " + Text.command(words);
  }
}
