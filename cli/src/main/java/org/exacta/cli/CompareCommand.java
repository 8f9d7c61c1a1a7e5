package org.exacta.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.exacta.internal.text.Names;
import org.exacta.workflow.ComparisonBuilder;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.ModelComparison;
import org.exacta.workflow.Progress;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code exacta compare}. */
@Command(name = "compare", description = "Rank runs by leave-one-unit-out cross-validation.")
final class CompareCommand implements Runnable {
  private static final List<String> FORMATS = List.of("table", "csv");

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "DIR", arity = "1..*", description = "The --out of each fit.")
  private List<Path> folders = new ArrayList<>();

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or csv.")
  private String format = "table";

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description = "Leave out this column's groups. Default: the model's own units.")
  private @Nullable String column;

  @Option(
      names = "--refit",
      description = "Fit again without each unit whose Pareto k is too high.")
  private boolean refit;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description = "Write each run's terms here, for R's loo.")
  private @Nullable Path export;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
  private @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core. The result does not depend on it.")
  private @Nullable Integer threads;

  @Option(
      names = "--fit-data",
      paramLabel = "FILE",
      description = "The runs' data, if they have moved.")
  private @Nullable Path fitData;

  @Override
  public void run() {
    Names.indexOf("format", format, FORMATS);
    ComparisonBuilder builder =
        Exacta.compare()
            .refit(refit)
            .progress(Progress.sendingLinesTo(spec.commandLine().getErr()::println));
    folders.forEach(builder::add);
    ModelFlags.ifGiven(column, builder::by);
    ModelFlags.ifGiven(export, builder::export);
    ModelFlags.ifGiven(seed, builder::seed);
    ModelFlags.ifGiven(threads, builder::threads);
    ModelFlags.ifGiven(fitData, builder::fitData);
    ModelComparison comparison = builder.run();
    comparison
        .notes()
        .forEach(note -> spec.commandLine().getErr().println("Note: " + Text.oneLine(note)));
    spec.commandLine()
        .getOut()
        .print(format.equals("csv") ? comparison.toCsv() : comparison.toString());
  }
}
