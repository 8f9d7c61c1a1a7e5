package org.exacta.workflow;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.exacta.diagnostics.Acceptance;
import org.exacta.diagnostics.Effort;
import org.exacta.diagnostics.StuckChain;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.sampling.CorrelatedMoves;
import org.exacta.sampling.Draws;
import org.exacta.sampling.Noise;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.internal.Judgement;
import org.exacta.workflow.internal.RunFacts;
import org.exacta.workflow.internal.SummaryTable;
import org.exacta.workflow.internal.report.Reading;
import org.exacta.workflow.internal.report.ReportPage;
import org.exacta.workflow.internal.report.Subject;

/** The result of a fit. */
public final class Fit implements Results {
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

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public Summary summary() {
    return sampled.summary();
  }

  /**
   * Returns the posterior summary of a function of the parameters, from the weights if there are
   * any.
   */
  public VariableSummary summary(String name, ToDoubleFunction<Theta> quantity) {
    Derived derived = new Derived(prior, name, quantity);
    return weightedDraws()
        .map(each -> Summary.of(derived.of(each)))
        .orElseGet(() -> Summary.of(derived.of(draws())))
        .get(name);
  }

  @Override
  public Draws draws() {
    return Draws.of(prior.names(), sampled.variable());
  }

  /** Returns a function of the parameters, at each of the {@link #draws()}. */
  public Draws draws(String name, ToDoubleFunction<Theta> quantity) {
    return new Derived(prior, name, quantity).of(draws());
  }

  @Override
  public Optional<WeightedDraws> weightedDraws() {
    return sampled.weights().map(Sampled.Weights::draws);
  }

  @Override
  public Optional<WeightSummary> weightSummary() {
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

  @Override
  public String verdict() {
    return judgement().line();
  }

  @Override
  public String toString() {
    return SummaryTable.withVerdict(this);
  }

  @Override
  public String reportHtml() {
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
            weightSummary(),
            RunFacts.parse(json),
            latents().map(Latents::summaries).orElse(List.of()),
            Reading.NONE));
  }

  private Judgement judgement() {
    return Judgement.of(summary(), weightSummary(), warnings, List.of());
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
