package org.exacta.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exacta.diagnostics.Acceptance;
import org.exacta.diagnostics.Effort;
import org.exacta.diagnostics.Spread;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.internal.text.Message;
import org.exacta.prior.Prior;
import org.exacta.sampling.Noise;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.Fit;
import org.exacta.workflow.LatentSummary;
import org.exacta.workflow.Latents;
import org.exacta.workflow.internal.text.SummaryTable;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** What {@code fit} prints after its summary. */
record FitReport(Fit fit, Prior prior, @Nullable Path folder, PrintWriter out) {
  private static final int MOST_LATENTS = 20;

  void print() {

    fit.latents().ifPresent(this::latents);
    prior.labels().forEach((name, label) -> line("Name", name + " is " + label));
    fit.weightSummary().ifPresentOrElse(this::weights, this::chains);
    fit.estimator()
        .ifPresent(
            name ->
                line(
                    "Estimator",
                    Text.estimator(name, fit.particleCount())
                        + fit.noise().map(FitReport::noise).orElse("")));
    fit.correlation().ifPresent(moves -> line("Moves", Text.correlation(moves)));
    fit.effort().ifPresent(this::effort);
    line(
        "Saved",
        folder == null
            ? "nothing; add --out DIR for the draws and a report"
            : folder + ", with report.html");
    line("Verdict", fit.verdict());
  }

  private void latents(Latents latents) {
    List<LatentSummary> all = latents.summaries();
    Stream<List<String>> rows =
        all.stream()
            .limit(MOST_LATENTS)
            .map(
                v ->
                    SummaryTable.latentCells(v.unit(), v.mean(), v.sd(), v.q5(), v.q50(), v.q95()));
    out.println(SummaryTable.aligned(SummaryTable.LATENT_HEADER, rows.toList()));
    if (all.size() > MOST_LATENTS) {
      String rest = folder == null ? "add --out DIR to get all" : "latents.csv has all";
      line("Latents", Message.of("the first %d of %,d; %s", MOST_LATENTS, all.size(), rest));
    }
  }

  private void chains() {
    String thinned = fit.thin() > 1 ? ", thinned by " + Text.count(fit.thin()) : "";
    line(
        "Draws",
        Message.of(
            "%d x %,d%s, after %,d warm-up iterations each; seed %d",
            fit.chainCount(), fit.drawsPerChain(), thinned, fit.warmupIterations(), fit.seed()));
    String moves = fit.acceptance().stream().map(FitReport::move).collect(Collectors.joining("; "));
    line("Acceptance", Text.percent(fit.acceptanceRate()) + " (" + moves + ")");
  }

  private static String move(Acceptance move) {
    String predicted = ", predicted " + Text.finePercent(move.predicted());
    return move.move()
        + " "
        + Text.finePercent(move.rate())
        + (Double.isNaN(move.predicted()) ? "" : predicted);
  }

  private void weights(WeightSummary weights) {
    WeightedDraws draws = fit.weightedDraws().orElseThrow();
    line("Draws", Text.weighted(draws) + "; seed " + fit.seed());
    line("Weights", Text.weights(weights));

    line(
        "Evidence",
        Text.evidence(weights)
            + (prior.drawable() ? "" : "; it assumes that the prior integrates to 1"));
  }

  private void effort(Effort effort) {
    Spread times = effort.estimateNanos();
    if (times.count() > 0) {
      line(
          "Estimates",
          Message.of(
              "%,d, %s of them zero; the median takes %s, and 99%% at most %s",
              times.count(),
              Text.finePercent(effort.zeroShare()),
              Text.time(times.median() / 1e9),
              Text.time(times.q99() / 1e9)));
    }
    Spread runs = effort.rejectionRuns();
    if (runs.largest() > 0) {
      String place =
          fit.stalls().isEmpty()
              ? ""
              : "; the longest stall is near " + fit.stalls().get(0).place();
      line(
          "Rejections",
          Message.of(
              "up to %,d in a row%s; 99%% of runs are at most %,d",
              runs.largest(), place, runs.q99()));
    }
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
