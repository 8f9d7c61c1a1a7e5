package org.exacta.workflow.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.exacta.diagnostics.Diagnosis;
import org.exacta.diagnostics.Stall;
import org.exacta.diagnostics.StuckChain;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.internal.AuxiliaryMixing;
import org.exacta.internal.concurrent.Lazy;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Draws;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.WarmupReport;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.Experience;
import org.exacta.sampling.internal.LocalTarget;
import org.exacta.sampling.internal.RetunableKernel;
import org.exacta.workflow.internal.audit.Divergences;
import org.exacta.workflow.internal.audit.HiddenMass;
import org.exacta.workflow.internal.audit.ProposalGap;
import org.exacta.workflow.internal.audit.Sticking;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.text.Text;

/**
 * Judges the chains at the end of a round: whether to go on, to stop, or to tune again. It depends
 * on the draws alone, and not on earlier rounds, so that a resumed run decides as an unbroken one
 * does.
 */
final class Review {
  /** Each attempt adds a chance to pass by luck, so there are few. */
  private static final int MOST_RETUNINGS = 3;

  // A new tuning costs about as much as a first round. So a stall is left for more draws to dilute,
  // unless it holds this share of them all, or the run is already so many first rounds long.
  private static final double RUINOUS_STALL_SHARE = 0.06;
  private static final int PATIENT_ROUNDS = 6;
  private static final double SERIES_PATIENCE = 1.5;

  /** What was measured after the last round. */
  record Audit(Sticking sticking, HiddenMass hidden) {}

  final Summary summary;
  final Divergences divergences;

  private final FitPlan plan;
  private final TunedKernel tuned;
  private final ChainSet chains;
  private final Draws draws;
  private final StoppingRule rule;
  private final boolean mayRetune;
  private final Optional<AuxiliaryMixing> mixing;
  private final Supplier<List<StuckChain>> stalls;
  private final Supplier<Optional<ProposalGap>> gap;

  Review(FitPlan plan, TunedKernel tuned, ChainSet chains, boolean keepsDraws, Workers workers) {
    this.plan = plan;
    this.tuned = tuned;
    this.chains = chains;
    draws = chains.draws();
    rule = new StoppingRule(plan);
    mixing = tuned.report().correlation().map(moves -> chains.auxiliaryMixing(moves.strength()));
    Summary plain = chains.summarise(workers);
    summary =
        mixing.map(each -> AuxiliaryMixing.corrected(plain, draws, each.renewals())).orElse(plain);
    divergences =
        new Divergences(
            chains.divergences().orElse(0),
            summary.leastEss() > rule.targetEss() ? summary.leastEss() : rule.targetEss());
    mayRetune =
        tuned.kernel() instanceof RetunableKernel
            && !keepsDraws
            && plan.retunings() < MOST_RETUNINGS
            && plan.options().find(Option.DRAWS).isEmpty()
            && plan.options().find(Option.WARMUP).isEmpty();
    // Both cost a pass over all the draws, which most rounds of a long run can do without.
    stalls = Lazy.of(() -> StuckChain.in(draws));
    gap =
        Lazy.of(
            () ->
                ProposalGap.find(
                    tuned.kernel(), plan.prior(), draws, chains.logTargets(), chains.thin));
  }

  /** Returns the length to go on to, if any. */
  OptionalInt nextLength() {
    // A series takes long to tune, so its faults get at least as long to be diluted.
    boolean early =
        plan.form().series().isPresent()
            && chains.length() < SERIES_PATIENCE * tuned.report().iterations();
    if (outOfReach() || (mayRetune && !early && tuningFault().isPresent())) {
      return OptionalInt.empty();
    }
    BooleanSupplier doubtful =
        () ->
            !stalls.get().isEmpty()
                || gap.get().isPresent()
                || mixing.flatMap(AuxiliaryMixing::shortfall).isPresent();
    return rule.nextLength(summary, chains.length(), doubtful);
  }

  private boolean outOfReach() {
    return rule.outOfReach(summary, chains.length());
  }

  /** Says what the draws alone show to be wrong with the tuning. */
  private Optional<String> tuningFault() {
    boolean impatient = chains.length() >= (long) PATIENT_ROUNDS * rule.firstLength();
    if (outOfReach()) {
      return Optional.of(
          Message.of(
              "The ESS is only %s after %,d draws",
              Text.ess(summary.leastEss()), (long) chains.length() * chains.count()));
    }
    if (divergences.harmful()) {
      return Optional.of(divergences.problem());
    }
    Optional<StuckChain> stuck =
        stalls.get().stream()
            .findFirst()
            .filter(
                worst ->
                    impatient
                        || worst.stall().length()
                            >= RUINOUS_STALL_SHARE * chains.length() * chains.count());
    return stuck
        .map(worst -> worst.describe(chains.thin, "steps"))
        .or(() -> gap.get().filter(each -> impatient || each.ruinous()).map(ProposalGap::problem));
  }

  Audit audit(Workers workers) {
    StreamKey key = plan.key(FitPlan.Stream.NOISE_AUDIT);
    Optional<LocalTarget> target = target();
    Optional<LocalTarget> noisy =
        target.filter(each -> !(each.base().estimator() instanceof ExactLikelihood));
    Sticking sticking = Sticking.of(chains.effort(), draws, noisy, key, workers);
    List<double[]> positions = Experience.positions(draws, plan.prior());
    long steps = (long) chains.length() * chains.count() * chains.thin;
    HiddenMass hidden =
        target
            .filter(unused -> !positions.isEmpty())
            .map(
                each ->
                    HiddenMass.find(
                        tuned, each, positions, steps, troubles(), key.child(-1), workers))
            .orElse(HiddenMass.NONE);
    return new Audit(sticking, hidden);
  }

  /** Returns the target that the chains used, unless they carried the latents. */
  private Optional<LocalTarget> target() {
    if (tuned.kernel() instanceof RetunableKernel kernel) {
      return Optional.of(kernel.localTarget());
    }
    WarmupReport report = tuned.report();
    return tuned
        .kernel()
        .estimatedTarget()
        .or(() -> report.noise().map(unused -> plan.targetAt(report.particleCount())))
        .map(LocalTarget::new);
  }

  private List<double[]> troubles() {
    return plan.options().find(Option.EXPERIENCE).map(Experience::troubles).orElse(List.of());
  }

  /** Returns what a new tuning should learn, if one is allowed and could help. */
  Optional<Sampled.Retuning> retuning(Audit audit) {
    if (!mayRetune) {
      return Optional.empty();
    }
    Advice advice = advice();
    boolean tunesCount =
        plan.warmUpOptions().tunesParticles() && tuned.report().particleCount().isPresent();
    Optional<HiddenMass.Noisy> noisy = audit.hidden.noisy();
    if (noisy.filter(each -> !tunesCount || !each.place().height().settled()).isPresent()) {
      return Optional.empty();
    }
    Optional<String> reason =
        noisy
            .map(advice::problem)
            .or(this::tuningFault)
            .or(() -> audit.hidden.sticky().map(advice::problem));
    List<double[]> troubles = new ArrayList<>(troubles());
    noisy.ifPresent(each -> troubles.add(each.place().position()));
    gap.get().ifPresent(each -> troubles.add(each.position()));
    audit
        .hidden
        .sticky()
        .map(HiddenMass.Sticky::position)
        .filter(each -> !troubles.contains(each))
        .ifPresent(troubles::add);
    List<Stall> places =
        new ArrayList<>(stalls.get().stream().map(StuckChain::stall).limit(2).toList());
    places.addAll(chains.divergentDraws(divergences.harmful() ? 2 : 0));
    Sticking.valuesAt(draws, places).forEach(values -> troubles.add(plan.prior().position(values)));
    List<double[]> positions = Experience.positions(draws, plan.prior());
    List<double[]> modes =
        Experience.listed(tuned.report(), Experience.MODES, plan.prior().dimension());
    Experience experience =
        new Experience(
            plan.retunings() + 1,
            positions,
            modes,
            troubles,
            tuned.report().particleCount().orElse(0));
    return reason.map(each -> new Sampled.Retuning(each, experience));
  }

  /** Returns all that stands against the draws, with the causes first. */
  List<String> warnings(Optional<Audit> audit) {
    Advice advice = advice();
    List<String> warnings = new ArrayList<>();
    audit.flatMap(each -> each.hidden.noisy()).map(advice::warning).ifPresent(warnings::add);
    Optional.of(divergences)
        .filter(Divergences::harmful)
        .map(advice::warning)
        .ifPresent(warnings::add);
    List<Sticking.Place> places = audit.map(each -> each.sticking.places()).orElse(List.of());
    warnings.addAll(
        advice.warnings(Diagnosis.of(draws, summary, rule.targetEss()), places, chains.length()));
    audit.flatMap(each -> each.hidden.sticky()).map(advice::warning).ifPresent(warnings::add);
    gap.get().map(advice::warning).ifPresent(warnings::add);
    mixing.flatMap(AuxiliaryMixing::shortfall).map(advice::unmixed).ifPresent(warnings::add);
    if (!warnings.isEmpty() && audit.isPresent()) {
      advice.funnel(draws).ifPresent(cause -> warnings.add(0, cause));
    }
    return warnings;
  }

  private Advice advice() {
    return new Advice(plan, tuned.report(), chains.thin, outOfReach());
  }
}
