package org.exacta.cli;

import static org.exacta.cli.ModelFlags.ifGiven;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Names;
import org.exacta.workflow.Batch;
import org.exacta.workflow.BatchBuilder;
import org.exacta.workflow.Engine;
import org.exacta.workflow.GroupResult;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code exacta batch}. */
@Command(name = "batch", description = "Fit the model once for each value of a column.")
final class BatchCommand implements Callable<Integer> {
  private static final int MOST_NAMED = 3;

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private ModelFlags model = new ModelFlags();

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      required = true,
      description = "The column whose values name the groups.")
  private String by = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description =
          "Write summary.csv and status.csv here. Groups that it already has are skipped.")
  private Path out = Path.of("");

  @Option(names = "--force", description = "Replace an earlier batch in DIR.")
  private boolean force;

  @Option(names = "--keep-chains", description = "Also write each group's chains and report.")
  private boolean keepChains;

  /** Under spark-submit, the property names its master. */
  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "Run on Spark, such as local[2] or spark://host:7077. Default: this machine's cores.")
  private @Nullable String master = System.getProperty("spark.master");

  @Mixin private TimeFlag time = new TimeFlag();

  @Mixin private FitFlags flags = new FitFlags();

  @Override
  public Integer call() {
    Duration limit = time.whole();
    BatchBuilder builder =
        model
            .batch(by)
            .eachFit(fit -> flags.apply(limit == null ? fit : fit.maxTime(limit), model))
            .out(out)
            .force(force)
            .keepChains(keepChains);
    ifGiven(model.seed, builder::seed);
    PrintWriter err = spec.commandLine().getErr();
    return Stoppable.run(
        () -> {
          Batch batch;
          try (Engine engine = engine();
              ProgressDisplay display =
                  new ProgressDisplay(err, Boolean.getBoolean("exacta.terminal"))) {
            batch = builder.engine(engine).progress(display.ofBatch()).run();
          }
          return print(batch, err);
        },
        () -> "To go on, run the same command again" + (force ? ", without --force." : "."),
        err);
  }

  private Engine engine() {
    if (master == null) {
      return Engine.local(
          Objects.requireNonNullElse(model.threads, Runtime.getRuntime().availableProcessors()));
    }
    if (model.threads != null) {
      throw new InputException(
          "With --master, Spark decides how many fits run at once; leave out --threads.");
    }
    String remedy = "--master needs Spark; set SPARK_HOME to an installation of Spark 4.";
    try {
      return ServiceLoader.load(Engine.Provider.class)
          .findFirst()
          .orElseThrow(() -> new InputException(remedy))
          .connect(master);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException(remedy, e);
    }
  }

  private static String warning(GroupResult group) {
    String name = Text.oneLine(Names.quote(group.group()));
    return "Warning: " + name + ", " + Names.label(group.status()) + ": " + group.message();
  }

  private int print(Batch batch, PrintWriter err) {
    batch.groups().stream()
        .filter(group -> group.status() != GroupResult.Status.CONVERGED)
        .sorted(Comparator.comparing(GroupResult::status).reversed())
        .limit(MOST_NAMED)
        .forEach(group -> err.println(warning(group)));
    PrintWriter printed = spec.commandLine().getOut();
    printed.println(
        Text.labelled(
            "Groups",
            Stream.of(GroupResult.Status.values())
                    .map(status -> Text.count(batch.count(status)) + " " + Names.label(status))
                    .collect(Collectors.joining(", "))
                + "; seed "
                + batch.seed()));
    printed.println(Text.labelled("Saved", out + ", with summary.csv and status.csv"));
    printed.flush();
    return batch.count(GroupResult.Status.FAILED) == batch.groups().size() ? Failures.FAILED : 0;
  }
}
