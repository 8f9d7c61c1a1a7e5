package org.exacta.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.exacta.diagnostics.Summary;
import org.exacta.sampling.Noise;
import org.exacta.workflow.Fit;
import org.jspecify.annotations.Nullable;

/** What {@code fit} prints when it ends. */
final class FitReport {
  private FitReport() {}

  static void print(Fit fit, Map<String, String> labels, @Nullable Path folder, PrintWriter out) {
    out.println(SummaryTable.format(fit.summary()));
    labels.forEach(
        (name, label) -> out.println("Name:        " + name + " is " + Text.oneLine(label)));
    out.println(
        "Draws:       "
            + fit.chainCount()
            + " x "
            + Text.count(fit.drawsPerChain())
            + ", after "
            + Text.count(fit.warmupIterations())
            + " warm-up iterations each; seed "
            + fit.seed());
    out.println(
        "Acceptance:  "
            + Text.percent(fit.acceptanceRate())
            + fit.acceptance().stream()
                .map(move -> move.move() + " " + Text.percent(move.rate()))
                .collect(Collectors.joining(", ", " (", ")")));
    out.println(
        "Estimator:   "
            + Text.estimator(fit.estimator(), fit.particleCount())
            + "; "
            + noise(fit.noise()));
    out.println(
        "Saved:       "
            + (folder == null
                ? "nothing; add --out DIR to keep the draws"
                : Text.oneLine(folder.toString())));
    out.println(
        "Verdict:     "
            + (fit.converged()
                ? "converged. Every ESS is at least "
                    + Text.ess(fit.summary().leastEss())
                    + " and every R-hat at most "
                    + Summary.RHAT_LIMIT
                    + "."
                : "NOT CONVERGED. Do not use these numbers. "
                    + Text.oneLine(fit.warnings().get(0))));
  }

  private static String noise(Noise noise) {
    if (noise.equals(Noise.NONE)) {
      return "no noise";
    }
    return "noise (sd of the log estimate) "
        + Text.significant(noise.logStandardDeviation(), 2)
        + (noise.zeroShare() > 0
            ? ", and " + Text.percent(noise.zeroShare()) + " of estimates are zero"
            : "");
  }
}
