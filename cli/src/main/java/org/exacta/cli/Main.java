package org.exacta.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.exacta.internal.text.Message;
import org.exacta.workflow.Exacta;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** Runs the {@code exacta} command. */
@Command(
    name = "exacta",
    description = "Exact Bayesian inference when the likelihood can only be estimated.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    sortSynopsis = false,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  static final List<Class<?>> COMMANDS =
      List.of(
          FitCommand.class,
          ResumeCommand.class,
          PredictCommand.class,
          CompareCommand.class,
          BatchCommand.class,
          SimulateCommand.class,
          CalibrateCommand.class,
          EstimateCommand.class,
          CheckCommand.class,
          SummaryCommand.class,
          ReportCommand.class,
          ExportCommand.class,
          ListCommand.class);

  private Main() {}

  /** Runs the command and exits with 0, with 1 if the run failed, or with 2 for bad input. */
  public static void main(String[] arguments) {
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    ModelExit.guard(err);
    StandardOutput bytes = new StandardOutput();
    PrintWriter out = new PrintWriter(bytes, false, StandardCharsets.UTF_8);
    System.exit(run(arguments, out, err, bytes::isAbandoned));
  }

  static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    return run(arguments, out, err, () -> false);
  }

  private static int run(
      String[] arguments, PrintWriter out, PrintWriter err, BooleanSupplier abandoned) {
    // Kubernetes starts a driver of cluster mode as if it were a client.
    if ("cluster".equals(System.getProperty("spark.submit.deployMode"))
        || Boolean.getBoolean("spark.kubernetes.submitInDriver")) {
      return Failures.report(
          err,
          Failures.BAD_INPUT,
          "In Spark's cluster deploy mode the results would be written on a worker's own disk, and lost. Submit with --deploy-mode client.");
    }
    int status;
    Message.forCommand(true);
    try {
      status =
          parser(arguments)
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setParameterExceptionHandler((failure, unused) -> Failures.usage(failure, err))
              .setExecutionExceptionHandler(
                  (failure, command, parsed) -> Failures.execution(failure, err))
              .execute(arguments);
    } catch (OutOfMemoryError e) {
      status =
          Failures.report(
              err,
              Failures.FAILED,
              "Out of memory. Ask for fewer draws or particles, or set JAVA_OPTS=-Xmx8g or more.");
    } finally {
      Message.forCommand(false);
    }
    if (out.checkError() && status == 0 && !abandoned.getAsBoolean()) {
      status = Failures.report(err, Failures.FAILED, "Cannot write to standard output.");
    }
    err.flush();
    return status;
  }

  /** Reading every command's flags would slow each start, so it takes only the named one. */
  private static CommandLine parser(String[] arguments) {
    CommandLine parser = new CommandLine(new Main());
    for (Class<?> command : COMMANDS) {
      if (arguments.length > 0
          && command.getAnnotation(Command.class).name().equals(arguments[0])) {
        return parser.addSubcommand(command);
      }
    }
    COMMANDS.forEach(parser::addSubcommand);
    return parser;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"exacta " + Exacta.version()};
    }
  }
}
