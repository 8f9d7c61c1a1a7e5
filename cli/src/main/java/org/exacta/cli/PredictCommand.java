package org.exacta.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.PredictionBuilder;
import org.exacta.workflow.Predictions;
import org.exacta.workflow.Progress;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code exacta predict}. */
@Command(
    name = "predict",
    description = "Predict a run's rows, new rows, or the future of a series.")
final class PredictCommand implements Runnable {
  private static final List<String> FORMATS = List.of("table", "csv", "draws");

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "DIR", description = "The --out of a fit.")
  private Path folder = Path.of("");

  @Option(
      names = "--data",
      paramLabel = "NEW",
      description = "The rows to predict, which need no response. Default: the rows of the fit.")
  private @Nullable Path data;

  @Option(
      names = "--expected",
      description = "Predict each observation's mean instead of the observation.")
  private boolean expected;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv, or draws, which is CSV with a line for each draw.")
  private String format = "table";

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Default: 20,000, or down to 400 as the rows grow many.")
  private @Nullable Integer draws;

  @Option(names = "--seed", paramLabel = "N", description = "Default: random, and printed.")
  private @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core. Draws do not depend on it.")
  private @Nullable Integer threads;

  @Option(
      names = "--fit-data",
      paramLabel = "FILE",
      description = "The run's data, if they have moved.")
  private @Nullable Path fitData;

  @Mixin private MovedFlags moved = new MovedFlags();
  @Mixin private ReadingFlags reading = new ReadingFlags();

  @Override
  public void run() {
    Names.indexOf("format", format, FORMATS);
    PredictionBuilder builder =
        Exacta.predict(folder)
            .expected(expected)
            .progress(Progress.sendingLinesTo(spec.commandLine().getErr()::println));
    ModelFlags.ifGiven(data, path -> builder.data(reading.read(path)));
    ModelFlags.ifGiven(draws, builder::draws);
    ModelFlags.ifGiven(seed, builder::seed);
    ModelFlags.ifGiven(threads, builder::threads);
    ModelFlags.ifGiven(fitData, builder::fitData);
    moved.apply(builder::script, builder::plugins);
    Predictions predictions = builder.run();
    PrintWriter err = spec.commandLine().getErr();
    predictions.notes().forEach(note -> err.println("Note: " + Text.oneLine(note)));
    err.println(Message.of("%,d draws; seed %d.", predictions.drawCount(), predictions.seed()));
    PrintWriter out = spec.commandLine().getOut();
    switch (format) {
      case "csv" -> out.print(predictions.toCsv());
      case "draws" -> predictions.writeDraws(out);
      default -> out.print(predictions);
    }
  }
}
