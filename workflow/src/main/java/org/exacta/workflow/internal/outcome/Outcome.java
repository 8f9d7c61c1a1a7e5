package org.exacta.workflow.internal.outcome;

import java.util.Optional;
import java.util.StringJoiner;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.sampling.Draws;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.internal.text.SummaryTable;
import org.exacta.workflow.internal.text.Text;

/**
 * What a run found. A fit ends in one, and reading a folder or chain files gives one. The summary's
 * files, run.json and the report are all made from it.
 *
 * @param draws a resample, if there are weights
 * @param record none for another program's chains, or for several runs together
 */
public record Outcome(
    Draws draws,
    Summary summary,
    Judgement judgement,
    Optional<Weights> weights,
    Optional<LatentPosterior> latents,
    Optional<SeriesProfile> series,
    Optional<RunRecord> record,
    Reading reading) {

  /** An importance sample, with its diagnostics. */
  public record Weights(WeightedDraws draws, WeightSummary summary) {}

  public Optional<WeightSummary> weightSummary() {
    return weights.map(Weights::summary);
  }

  /** Returns the summary's table, every warning and the verdict. */
  public String toText() {
    StringJoiner text = new StringJoiner(System.lineSeparator()).add(SummaryTable.format(summary));
    judgement.warnings().forEach(warning -> text.add(Text.labelled("Warning", warning)));
    return text.add(Text.labelled("Verdict", judgement.line())).toString();
  }
}
