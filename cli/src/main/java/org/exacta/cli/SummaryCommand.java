package org.exacta.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.error.InputException;
import org.exacta.internal.Names;
import org.exacta.sampling.Draws;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.Exacta;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code exacta summary}. */
@Command(name = "summary", description = "Summarise and diagnose chain files or a run folder.")
final class SummaryCommand implements Runnable {
  private static final List<String> FORMATS = List.of("table", "csv");

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "CSV files with one chain each, or a run folder.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or csv.")
  private String format = "table";

  @Option(
      names = "--discard",
      paramLabel = "FRACTION",
      description = "Drop this share from the start of each chain. Default: 0.")
  private double discard;

  @Override
  public void run() {
    if (!FORMATS.contains(format)) {
      throw Names.unknown("format", format, FORMATS);
    }
    Summary summary =
        Exacta.readWeightedDraws(files).map(this::summarise).orElseGet(this::summariseChains);
    spec.commandLine()
        .getOut()
        .print(format.equals("csv") ? Exacta.toCsv(summary) : SummaryTable.format(summary));
  }

  private Summary summarise(WeightedDraws draws) {
    if (discard != 0) {
      throw new InputException("Weighted draws have no burn-in; leave out --discard.");
    }
    WeightSummary weights = WeightSummary.of(draws);
    spec.commandLine()
        .getErr()
        .println(
            "Read "
                + Text.weighted(draws)
                + ": "
                + Text.weights(weights)
                + "; evidence "
                + Text.evidence(weights)
                + ".");
    return Summary.of(draws);
  }

  private Summary summariseChains() {
    Draws draws = Exacta.readChains(files, discard);
    spec.commandLine()
        .getErr()
        .println(
            "Read " + draws.chainCount() + " x " + Text.count(draws.drawsPerChain()) + " draws.");
    return Summary.of(draws);
  }
}
