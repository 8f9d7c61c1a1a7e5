package org.exacta.internal.form;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Block;
import org.exacta.model.IndependentUnits;
import org.exacta.model.LatentGraph;
import org.exacta.model.Model;
import org.exacta.model.OwnLikelihood;
import org.exacta.model.Shape;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.statespace.internal.Panel;
import org.exacta.statespace.internal.StateSpace;

/**
 * A model's shape, lowered to its latents, its observation terms and what else it allows. Samplers
 * and checks ask this instead of testing the shape's type, so a new shape is lowered here once and
 * a new ability is one more component. A plugin's shape lowers to a form that has none of them.
 *
 * @param blocks the latents that are independent given the parameters, in the order of their values
 * @param terms builds the observation terms, if every latent is a number in a block
 * @param units present if the likelihood is a product over independent units
 * @param series present if the latents are the states of a time series
 * @param ownEstimator present if the model computes or estimates its likelihood itself
 */
public record ModelForm(
    Model model,
    List<LatentBlock> blocks,
    Optional<Supplier<GraphLayout>> terms,
    Optional<IndependentUnits> units,
    Optional<SeriesForm> series,
    Optional<LikelihoodEstimator> ownEstimator) {

  /** Lowers a model. That calls none of its functions, and takes no pass over its rows. */
  public static ModelForm of(Model model) {
    Optional<IndependentUnits> units = as(IndependentUnits.class, model.shape());
    List<LatentBlock> blocks = List.of();
    Supplier<GraphLayout> terms = null;
    if (model.shape() instanceof LatentGraph graph) {
      blocks = graph.effects().stream().map(ModelForm::block).toList();
      terms = () -> new GraphLayout(graph);
    } else if (model.shape() instanceof IndependentUnits.Scalar scalar) {
      blocks = List.of(new LatentBlock("", scalar.groups(), scalar.laws(), true, List.of()));
      terms = () -> GraphLayout.of(scalar);
    } else if (model.shape() instanceof IndependentUnits.General<?> any) {
      blocks = List.of(new LatentBlock("", any.groups(), any.laws(), false, any.names()));
    }
    return new ModelForm(
        model,
        blocks,
        Optional.ofNullable(terms),
        units,
        as(StateSpace.class, model.shape())
            .map(space -> new SeriesForm(space, Optional.empty()))
            .or(
                () ->
                    as(Panel.class, model.shape())
                        .map(panel -> new SeriesForm(panel.series(), Optional.of(panel)))),
        as(OwnLikelihood.class, model.shape()).map(OwnLikelihood::estimator));
  }

  private static LatentBlock block(LatentGraph.Effect effect) {
    return new LatentBlock(effect.name(), effect.groups(), effect.laws(), true, List.of());
  }

  private static <T> Optional<T> as(Class<T> type, Shape shape) {
    return Optional.of(shape).filter(type::isInstance).map(type::cast);
  }

  /** Returns the independent units, if each one's latent is a number. */
  public Optional<IndependentUnits.Scalar> scalarUnits() {
    return as(IndependentUnits.Scalar.class, model.shape());
  }

  /** Returns the independent units, if each one's latent is a vector or another object. */
  public Optional<IndependentUnits.General<?>> generalUnits() {
    return model.shape() instanceof IndependentUnits.General<?> any
        ? Optional.of(any)
        : Optional.empty();
  }

  /** Tells whether a term may involve several latents, so that they cannot be integrated apart. */
  public boolean coupled() {
    return !blocks.isEmpty() && units.isEmpty();
  }

  /** Tells whether the model computes its likelihood with no noise. */
  public boolean exact() {
    return ownEstimator.filter(ExactLikelihood.class::isInstance).isPresent();
  }

  /**
   * Returns the way to draw the model's observations.
   *
   * @throws InputException if it has none, saying what to add
   */
  public Generator generator() {
    Object own =
        generalUnits()
            .<Object>map(IndependentUnits.General::likelihood)
            .or(() -> ownEstimator)
            .orElse(model.shape());
    if (own instanceof Generator.Source source && model.samplers().isEmpty()) {
      return source.generator(model);
    }
    return series
        .<Generator>map(each -> new SeriesGenerator(each, model.samplers()))
        .orElseGet(() -> UnitGenerator.of(this));
  }

  /** Returns the model under another prior with the same names, such as that of another table. */
  public Model underPrior(Prior held) {
    Model changed =
        Model.of(PriorAccess.INSTANCE.heldFor(held, model.prior()), model.shape())
            .withBlocks(model.blocks().toArray(Block[]::new));
    return model.preferredEstimator().map(changed::withPreferredEstimator).orElse(changed);
  }

  /** Tells whether the model has latents that Exacta can see. */
  public boolean hasLatents() {
    return model.shape() instanceof Labelled || !blocks.isEmpty() || series.isPresent();
  }

  /** Returns the model's guess, with the priors' centres for the parameters that it leaves out. */
  public Theta guess() {
    return model.prior().constrain(model.prior().position(model.guess()));
  }

  /**
   * Names the latents, in the order that samplers and estimators give their values.
   *
   * @throws InputException if the model has no latents that are numbers or arrays
   */
  public List<String> latentLabels() {
    if (model.shape() instanceof Labelled labelled) {
      return labelled.labels();
    }
    if (blocks.isEmpty() && series.isEmpty()) {
      throw new InputException(
          Message.of(
              "This model has %s, so Exacta cannot see its latents; leave out --latents.",
              model.shape().description()));
    }
    return series
        .map(states -> states.labels(guess()))
        .orElseGet(() -> blocks.stream().flatMap(block -> block.labels(guess()).stream()).toList());
  }
}
