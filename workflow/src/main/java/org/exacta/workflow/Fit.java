package org.exacta.workflow;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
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
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.audit.Sticking;
import org.exacta.workflow.internal.outcome.DerivedQuantity;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.outcome.RunRecord;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.posterior.Critic;
import org.exacta.workflow.internal.posterior.Fitted;
import org.exacta.workflow.internal.report.ReportPage;

/** The result of a fit. */
public final class Fit implements Results {
  final Outcome outcome;
  private final RunRecord record;
  private final Optional<Latents> latents;
  private final Prior prior;
  private final FitPlan plan;

  Fit(FitPlan plan, Outcome outcome) {
    this.outcome = outcome;
    record = outcome.record().orElseThrow();
    latents = outcome.latents().map(Latents::new);
    prior = plan.prior();
    this.plan = plan;
  }

  Fitted fitted(String name) {
    return Fitted.of(name, plan.source(), plan.options().plugins(), outcome);
  }

  @Override
  public List<String> warnings() {
    return outcome.judgement().warnings();
  }

  @Override
  public Summary summary() {
    return outcome.summary();
  }

  /**
   * Returns the posterior summary of a function of the parameters, from the weights if there are
   * any.
   */
  public VariableSummary summary(String name, ToDoubleFunction<Theta> quantity) {
    DerivedQuantity derived = DerivedQuantity.of(prior, name, quantity);
    return weightedDraws()
        .map(each -> Summary.of(derived.of(each)))
        .orElseGet(() -> Summary.of(derived.of(draws())))
        .get(name);
  }

  @Override
  public Draws draws() {
    return outcome.draws();
  }

  /** Returns a function of the parameters, at each of the {@link #draws()}. */
  public Draws draws(String name, ToDoubleFunction<Theta> quantity) {
    return DerivedQuantity.of(prior, name, quantity).of(draws());
  }

  @Override
  public Optional<WeightedDraws> weightedDraws() {
    return outcome.weights().map(Outcome.Weights::draws);
  }

  @Override
  public Optional<WeightSummary> weightSummary() {
    return outcome.weights().map(Outcome.Weights::summary);
  }

  /** Returns the latents' posterior, if {@link FitBuilder#latents} asked for it. */
  public Optional<Latents> latents() {
    return latents;
  }

  /** Returns the model's prior, which has the parameters' names and labels. */
  public Prior prior() {
    return prior;
  }

  /** Returns the number of chains. */
  public int chainCount() {
    return draws().chainCount();
  }

  /** Returns the number of draws kept from each chain. */
  public int drawsPerChain() {
    return draws().drawsPerChain();
  }

  /** Returns the number of iterations for each draw. */
  public int thin() {
    return record.thin();
  }

  /** Returns each chain's warm-up iterations. */
  public int warmupIterations() {
    return record.warmUp().iterations();
  }

  /** Returns the acceptance of each kind of move after warm-up; none for an importance sampler. */
  public List<Acceptance> acceptance() {
    return record.acceptance();
  }

  /** Returns the share of all moves after warm-up that were accepted; NaN if there were none. */
  public double acceptanceRate() {
    return record.acceptanceRate();
  }

  /** Returns the rejection runs, times and zero estimates; none for an importance sampler. */
  public Optional<Effort> effort() {
    return record.sticking().map(Sticking::effort);
  }

  /** Returns where the chains stood still for longest: up to three places, the worst first. */
  public List<StuckChain> stalls() {
    return record.stalls();
  }

  @Override
  public String verdict() {
    return outcome.judgement().line();
  }

  @Override
  public String toString() {
    return outcome.toText();
  }

  @Override
  public String reportHtml() {
    if (outcome.criticism().isPresent() || timedOut()) {
      return ReportPage.html(outcome);
    }
    try (Workers workers = new Workers(plan.options().get(Option.THREADS))) {
      return ReportPage.html(
          outcome.with(Critic.of(fitted(""), plan.key(FitPlan.Stream.CRITICISM), workers)));
    }
  }

  /** Returns the name of the estimator that ran; none if the chains held the latents instead. */
  public Optional<String> estimator() {
    return record.estimator();
  }

  /** Returns the particle count, if the estimator has one. */
  public OptionalInt particleCount() {
    return record.warmUp().particleCount();
  }

  /** Returns the estimator's noise across the posterior, if warm-up measured it. */
  public Optional<Noise> noise() {
    return record.warmUp().noise();
  }

  /** Tells whether {@link FitBuilder#maxTime} stopped the run. It has then not converged. */
  public boolean timedOut() {
    return record.course().timedOut();
  }

  /** Returns how often the run dropped its draws to tune again. */
  public int retunings() {
    return record.course().retunings();
  }

  /**
   * Returns remarks that are no reason to distrust the draws, such as an error that is unreliable.
   */
  public List<String> notes() {
    return Stream.concat(record.course().notes().stream(), outcome.derivedNote().stream()).toList();
  }

  /**
   * Returns how far each parameter's posterior mean follows its own prior: its derivative, in
   * posterior sds, in a power of that prior's density. A parameter whose prior is tied to others'
   * is left out.
   */
  public Map<String, Double> priorSensitivity() {
    return Collections.unmodifiableMap(record.course().priorSensitivity());
  }

  /** Returns the seed that repeats this fit. */
  public long seed() {
    return plan.seed();
  }

  /** Returns the correlated moves, if the run used any. */
  public Optional<CorrelatedMoves> correlation() {
    return record.warmUp().correlation();
  }
}
