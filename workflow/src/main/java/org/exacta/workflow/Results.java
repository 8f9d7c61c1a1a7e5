package org.exacta.workflow;

import java.util.List;
import java.util.Optional;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.sampling.Draws;
import org.exacta.sampling.WeightedDraws;

/**
 * Draws with their diagnosis: those of a {@link Fit}, or {@link StoredDraws}. It prints as a table
 * and a verdict.
 */
public sealed interface Results permits Fit, StoredDraws {
  /**
   * Returns the draws after warm-up, on the variables' own scale. Those of an importance sampler
   * are a resample of its weighted draws, about as large as they are worth.
   */
  Draws draws();

  /** Returns the draws of an importance sampler. */
  Optional<WeightedDraws> weightedDraws();

  /** Returns an importance sampler's weight ESS, Pareto k and log evidence. */
  Optional<WeightSummary> weightSummary();

  /**
   * Returns each variable's posterior summary and diagnostics, from the weights if there are any.
   */
  Summary summary();

  /** Returns the summary in the format of {@code summary.csv}. */
  default String summaryCsv() {
    return printed(PrintedSummary.USUAL).toCsv();
  }

  /**
   * Returns the summary for printing, with a central interval that holds this share, such as 0.95.
   */
  default PrintedSummary printed(double interval) {
    return new PrintedSummary(this, interval);
  }

  /** Tells whether the draws can be used: the diagnostics are on target, and nothing is amiss. */
  default boolean converged() {
    return warnings().isEmpty();
  }

  /** Returns the reasons not to trust the draws, each with its remedy. */
  List<String> warnings();

  /** Returns the verdict in one line, with its grounds or its first warning. */
  String verdict();

  /** Returns the report: one HTML page that needs nothing else. */
  String reportHtml();
}
