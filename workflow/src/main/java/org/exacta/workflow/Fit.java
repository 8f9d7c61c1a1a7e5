package org.exacta.workflow;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.exacta.diagnostics.Acceptance;
import org.exacta.diagnostics.Effort;
import org.exacta.diagnostics.StuckChain;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.prior.Prior;
import org.exacta.sampling.CorrelatedMoves;
import org.exacta.sampling.Draws;
import org.exacta.sampling.Noise;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.internal.Judgement;
import org.exacta.workflow.internal.RunFacts;
import org.exacta.workflow.internal.report.Reading;
import org.exacta.workflow.internal.report.ReportPage;
import org.exacta.workflow.internal.report.Subject;

/** The result of a fit. */
public final class Fit {
  private final Prior prior;
  private final Sampled sampled;
  private final List<String> warnings;
  private final Optional<String> estimator;
  private final long seed;
  private final Function<Fit, String> record;

  Fit(
      Prior prior,
      Sampled sampled,
      List<String> warnings,
      Optional<String> estimator,
      long seed,
      Function<Fit, String> record) {
    this.record = record;
    this.prior = prior;
    this.sampled = sampled;
    this.warnings = List.copyOf(warnings);
    this.estimator = estimator;
    this.seed = seed;
  }

  /** Tells whether the result can be used: the diagnostics are on target, and nothing is amiss. */
  public boolean converged() {
    return warnings.isEmpty();
  }

  /** Returns the reasons not to trust the result, each with its remedy. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns each parameter's posterior summary and diagnostics, from the weights if there are any.
   */
  public Summary summary() {
    return sampled.summary();
  }

  /**
   * Returns the draws after warm-up, on the parameters' own scale. Those of an importance sampler
   * are a resample of its weighted draws, about as large as they are worth.
   */
  public Draws draws() {
    return Draws.of(prior.names(), sampled.variable());
  }

  /** Returns the draws of an importance sampler. */
  public Optional<WeightedDraws> weightedDraws() {
    return sampled.weights().map(Sampled.Weights::draws);
  }

  /** Returns an importance sampler's weight ESS, Pareto k and log evidence. */
  public Optional<WeightSummary> weights() {
    return sampled.weights().map(Sampled.Weights::summary);
  }

  /** Returns the latents' posterior, if {@link FitBuilder#latents} asked for it. */
  public Optional<Latents> latents() {
    return sampled.latents();
  }

  /** Returns the model's prior, which has the parameters' names and labels. */
  public Prior prior() {
    return prior;
  }

  /** Returns the number of chains. */
  public int chainCount() {
    return sampled.variable().chainCount();
  }

  /** Returns the number of draws kept from each chain. */
  public int drawsPerChain() {
    return sampled.variable().drawsPerChain();
  }

  /** Returns the number of iterations for each draw. */
  public int thin() {
    return sampled.plan().thin();
  }

  /** Returns each chain's warm-up iterations. */
  public int warmupIterations() {
    return sampled.report().iterations();
  }

  /** Returns the acceptance of each kind of move after warm-up; none for an importance sampler. */
  public List<Acceptance> acceptance() {
    return sampled.acceptance();
  }

  /** Returns the share of all moves after warm-up that were accepted; NaN if there were none. */
  public double acceptanceRate() {
    List<Acceptance> moves = acceptance();
    return (double) moves.stream().mapToLong(Acceptance::accepted).sum()
        / moves.stream().mapToLong(Acceptance::proposed).sum();
  }

  /** Returns the rejection runs, times and zero estimates; none for an importance sampler. */
  public Optional<Effort> effort() {
    return sampled.sticking().map(Sticking::effort);
  }

  /** Returns where the chains stood still for longest: up to three places, the worst first. */
  public List<StuckChain> stalls() {
    return sampled.sticking().stream()
        .flatMap(each -> each.places().stream())
        .map(Sticking.Place::stuck)
        .toList();
  }

  /** Returns the verdict in one line, with its grounds or its first warning. */
  public String verdict() {
    return judgement().line();
  }

  /** Returns the HTML report, as a run folder's {@code report.html} holds it. */
  public String report() {
    return report(record());
  }

  String record() {
    return record.apply(this);
  }

  String report(String json) {
    return ReportPage.html(
        new Subject(
            draws(),
            summary(),
            judgement(),
            weights(),
            RunFacts.parse(json),
            latents().map(Latents::summaries).orElse(List.of()),
            Reading.NONE));
  }

  private Judgement judgement() {
    return Judgement.of(summary(), weights(), warnings, List.of());
  }

  /** Returns the name of the estimator that ran; none if the chains held the latents instead. */
  public Optional<String> estimator() {
    return estimator;
  }

  /** Returns the particle count, if the estimator has one. */
  public OptionalInt particleCount() {
    return sampled.report().particleCount();
  }

  /** Returns the estimator's noise across the posterior, if warm-up measured it. */
  public Optional<Noise> noise() {
    return sampled.report().noise();
  }

  /** Returns the seed that repeats this fit. */
  public long seed() {
    return seed;
  }

  /** Returns the correlated moves, if the run used any. */
  public Optional<CorrelatedMoves> correlation() {
    return sampled.report().correlation();
  }
}
