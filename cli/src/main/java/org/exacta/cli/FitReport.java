package org.exacta.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.exacta.diagnostics.ParetoTail;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.distribution.Distribution;
import org.exacta.prior.Prior;
import org.exacta.sampling.Noise;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.Fit;
import org.exacta.workflow.LatentSummary;
import org.exacta.workflow.Latents;
import org.jspecify.annotations.Nullable;

/** What {@code fit} prints when it ends. */
record FitReport(Fit fit, Prior prior, @Nullable Path folder, PrintWriter out) {
  private static final int MOST_LATENTS = 20;

  void print() {
    out.println(SummaryTable.format(fit.summary()));
    fit.latents().ifPresent(this::latents);
    prior.labels().forEach((name, label) -> line("Name", name + " is " + label));
    fit.weights().ifPresentOrElse(this::weights, this::chains);
    fit.estimator()
        .ifPresent(
            name ->
                line(
                    "Estimator",
                    Text.estimator(name, fit.particleCount())
                        + fit.noise().map(FitReport::noise).orElse("")));
    line("Saved", folder == null ? "nothing; add --out DIR to keep the draws" : folder.toString());
    line(
        "Verdict",
        fit.converged()
            ? "converged. " + grounds()
            : "NOT CONVERGED. Do not use these numbers. " + fit.warnings().get(0));
  }

  private void latents(Latents latents) {
    List<LatentSummary> all = latents.summaries();
    out.println(SummaryTable.format(all.subList(0, Math.min(all.size(), MOST_LATENTS))));
    if (all.size() > MOST_LATENTS) {
      line(
          "Latents",
          "the first "
              + MOST_LATENTS
              + " of "
              + Text.count(all.size())
              + (folder == null ? "; add --out DIR to get all" : "; latents.csv has all"));
    }
  }

  private void chains() {
    line(
        "Draws",
        fit.chainCount()
            + " x "
            + Text.count(fit.drawsPerChain())
            + (fit.thin() > 1 ? ", thinned by " + Text.count(fit.thin()) : "")
            + ", after "
            + Text.count(fit.warmupIterations())
            + " warm-up iterations each; seed "
            + fit.seed());
    line(
        "Acceptance",
        Text.percent(fit.acceptanceRate())
            + fit.acceptance().stream()
                .map(move -> move.move() + " " + Text.percent(move.rate()))
                .collect(Collectors.joining("; ", " (", ")")));
  }

  private void weights(WeightSummary weights) {
    WeightedDraws draws = fit.weightedDraws().orElseThrow();
    line("Draws", Text.weighted(draws) + "; seed " + fit.seed());
    line("Weights", Text.weights(weights));
    boolean normalised =
        !prior.hasFactors() && prior.densities().stream().allMatch(Distribution.class::isInstance);
    line(
        "Evidence",
        Text.evidence(weights)
            + (normalised ? "" : "; true only if your own prior terms keep their constants"));
  }

  private String grounds() {
    return fit.weights()
        .map(
            weights ->
                "The weight ESS is "
                    + Text.ess(weights.ess())
                    + " and Pareto k is not above "
                    + ParetoTail.LIMIT
                    + ".")
        .orElseGet(
            () ->
                "Every ESS is at least "
                    + Text.ess(fit.summary().leastEss())
                    + " and every R-hat at most "
                    + Summary.RHAT_LIMIT
                    + ".");
  }

  private void line(String heading, String text) {
    out.println(Text.labelled(heading, text));
  }

  private static String noise(Noise noise) {
    if (noise.equals(Noise.NONE)) {
      return "; no noise";
    }
    return "; noise (sd of the log estimate) "
        + Text.significant(noise.logStandardDeviation(), 2)
        + (noise.zeroShare() > 0
            ? ", and " + Text.percent(noise.zeroShare()) + " of estimates are zero"
            : "");
  }
}
