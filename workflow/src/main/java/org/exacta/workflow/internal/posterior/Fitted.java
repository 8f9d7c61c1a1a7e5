package org.exacta.workflow.internal.posterior;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.internal.form.ModelForm;
import org.exacta.internal.form.SeriesForm;
import org.exacta.model.Groups;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.plugin.internal.BuiltIns;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.exacta.sampling.Draws;
import org.exacta.sampling.Target;
import org.exacta.sampling.internal.ParticleCount;
import org.exacta.sampling.internal.Settling;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.outcome.RunRecord;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.source.Registry;

/**
 * A model with the draws of its fit. What was done to get the draws no longer matters, so any
 * sampler's will do.
 *
 * @param name what messages call the fit
 * @param logEvidence an importance sampler's; otherwise NaN
 */
public record Fitted(
    String name,
    LoadedModel source,
    Registry plugins,
    Draws draws,
    Optional<String> estimator,
    OptionalInt particles,
    boolean converged,
    double logEvidence) {
  public static Fitted of(String name, LoadedModel source, Registry plugins, Outcome outcome) {
    return new Fitted(
        name,
        source,
        plugins,
        outcome.draws(),
        outcome.record().flatMap(RunRecord::estimator),
        outcome.record().map(record -> record.warmUp().particleCount()).orElse(OptionalInt.empty()),
        outcome.judgement().warnings().isEmpty(),
        outcome.weightSummary().map(WeightSummary::logEvidence).orElse(Double.NaN));
  }

  public Model model() {
    return source.model();
  }

  public ModelForm form() {
    return ModelForm.of(model());
  }

  /** Returns up to so many draws of the parameters, evenly spaced along the chains. */
  public List<Theta> thetas(int most) {
    return thetas(model().prior(), draws, most);
  }

  public static List<Theta> thetas(Prior prior, Draws draws, int most) {
    long total = (long) draws.chainCount() * draws.drawsPerChain();
    double[][] values = new double[(int) Math.min(most, total)][prior.dimension()];
    for (int k = 0; k < prior.dimension(); k++) {
      double[] pooled = draws.pooled(prior.names().get(k));
      for (int i = 0; i < values.length; i++) {
        values[i][k] = pooled[(int) ((2L * i + 1) * total / (2L * values.length))];
      }
    }
    return Stream.of(values).map(each -> theta(prior, each)).toList();
  }

  /** Returns some values as those of a prior's parameters. */
  public static Theta theta(Prior prior, double[] values) {
    return PriorAccess.INSTANCE.with(prior.constrain(new double[values.length]), 0, values);
  }

  /** Returns the model's default estimator, with the fit's count if the fit used it. */
  public Target target() {
    return target(FitPlan.of(source, Options.fresh().with(plugins)).estimator());
  }

  private Target target(EstimatorProvider provider) {
    return ParticleCount.at(
        new Target(model().prior(), provider.create(model())),
        estimator.equals(Optional.of(provider.name())) ? particles : OptionalInt.empty());
  }

  /** Returns the units that the likelihood is a product over: groups, series or rows. */
  public Optional<Groups> units(int rowCount) {
    ModelForm form = form();
    return form.units()
        .map(IndependentUnits::groups)
        .or(() -> form.series().flatMap(SeriesForm::units))
        .or(
            () ->
                Optional.of(rowCount)
                    .filter(rows -> form.ownEstimator().isPresent())
                    .map(Groups::perRow));
  }

  /** Returns an estimator that has a term for each of those units, if there is one. */
  public Optional<Target> unitTarget(Theta example) {
    Supplier<Optional<Target>> adapted =
        () ->
            form()
                .units()
                .map(
                    unused -> target(plugins.estimator(model(), Optional.of(BuiltIns.UNIT_TERMS))));
    Predicate<Target> hasTerms =
        target -> Settling.freshTerms(target, example, Randomness.seeded(0)).length > 0;
    return units(1).isEmpty()
        ? Optional.empty()
        : Optional.of(target()).filter(hasTerms).or(adapted).filter(hasTerms);
  }

  /** Returns a note for whatever is worked out from a fit that did not converge. */
  public Optional<String> doubt() {
    return Optional.of(name + " has not converged, so these figures are in doubt too.")
        .filter(unused -> !converged);
  }
}
