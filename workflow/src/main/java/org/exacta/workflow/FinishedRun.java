package org.exacta.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.exacta.diagnostics.Summary;
import org.exacta.error.InputException;
import org.exacta.workflow.internal.RunFacts;
import org.exacta.workflow.internal.RunFolder;
import org.exacta.workflow.internal.SummaryCsv;

/** What a run reported when it ended. {@link Exacta#read} diagnoses its draws afresh instead. */
public record FinishedRun(Summary summary, List<String> warnings, String verdict) {
  /** Copies the list. */
  public FinishedRun {
    warnings = List.copyOf(warnings);
  }

  /** Returns nothing if the results are missing or damaged, since to resume writes them again. */
  static Optional<FinishedRun> read(Path folder) {
    try {
      RunFacts record = RunFacts.parse(Files.readString(folder.resolve(RunFolder.RECORD)));
      Summary summary = SummaryCsv.read(folder.resolve(RunFolder.SUMMARY));
      return record
          .text("verdict")
          .map(verdict -> new FinishedRun(summary, record.texts("warnings"), verdict));
    } catch (IOException | InputException e) {
      return Optional.empty();
    }
  }
}
