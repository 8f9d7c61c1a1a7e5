package org.exacta.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.StoredDraws;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name stored draws. */
final class ChainFlags {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "A run folder; or Stan CSV files, BEAST or MrBayes logs, CODA index and chain files, or plain CSV.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--discard",
      paramLabel = "FRACTION",
      description =
          "Drop this share from the start of each chain, after any saved warm-up. Default: 0.1 for BEAST and MrBayes, otherwise 0.")
  private @Nullable Double discard;

  /** Reads the draws, and says what was dropped and what is amiss. */
  @Option(
      names = "--derive",
      paramLabel = "'NAME = EXPRESSION'",
      description = "One more variable, from the others. Repeat it for each.")
  private List<String> derive = new ArrayList<>();

  StoredDraws read(PrintWriter err) {
    StoredDraws results = discard == null ? Exacta.read(files) : Exacta.read(files, discard);
    for (String definition : derive) {
      results = results.derive(definition);
    }
    results.notes().forEach(note -> err.println(Text.oneLine(note)));
    Stream.concat(results.fileWarnings().stream(), results.warnings().stream())
        .forEach(warning -> err.println("Warning: " + Text.oneLine(warning)));
    return results;
  }
}
