package org.exacta.estimators.internal.regression;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.internal.form.Generator;
import org.exacta.internal.form.Labelled;
import org.exacta.likelihood.LatentDraw;
import org.exacta.model.LatentGraph;
import org.exacta.model.Model;
import org.exacta.model.Shape;
import org.exacta.prior.Theta;

/**
 * The shape of a regression in which some groupings cross the others. Its latents are listed level
 * by level, and within a level group by group.
 *
 * @param shown all the levels, in the order in which their latents are listed
 * @param means the mean of each of those levels' effects, which the terms hold in a predictor
 */
public record CrossedEffects(
    RegressionTerms terms, List<EffectLevel> shown, List<ToDoubleFunction<Theta>> means)
    implements Shape, Labelled, Generator.Source {
  /** Takes effects whose means are zero. */
  public CrossedEffects(RegressionTerms terms) {
    this(
        terms,
        Stream.concat(terms.levels().stream(), terms.sampled().stream()).toList(),
        Collections.nCopies(terms.levels().size() + terms.sampled().size(), theta -> 0));
  }

  /**
   * Returns a graph in this form, if it is one family's rows with normal effects that are not all
   * nested.
   */
  public static Optional<CrossedEffects> of(LatentGraph graph, Theta guess) {
    if (!graph.factors().isEmpty()
        || graph.sums().size() != 1
        || !(graph.sums().get(0).observations() instanceof FamilyRows.Source family)) {
      return Optional.empty();
    }
    List<FamilyRows.Effect> effects =
        graph.effects().stream()
            .flatMap(
                each ->
                    FamilyRows.Effect.of(each.name(), each.groups(), each.laws(), guess).stream())
            .toList();
    List<EffectLevel> levels = effects.stream().map(FamilyRows.Effect::level).toList();
    FamilyRows rows = family.rows();
    Nesting nesting = Nesting.of(levels, rows.normal());
    return effects.size() < graph.effects().size() || nesting.sampled().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new CrossedEffects(
                rows.terms(effects, nesting),
                levels,
                effects.stream()
                    .<ToDoubleFunction<Theta>>map(each -> theta -> each.normal(theta).mean())
                    .toList()));
  }

  @Override
  public Generator generator(Model model) {
    return new RegressionGenerator(terms, model.prior(), labels());
  }

  @Override
  public String description() {
    return "crossed effects";
  }

  @Override
  public List<String> labels() {
    return shown.stream()
        .flatMap(
            level ->
                IntStream.range(0, level.groups().unitCount())
                    .boxed()
                    .flatMap(group -> level.labels(group, true)))
        .toList();
  }

  /**
   * Returns the place in the list of each latent of the nested levels' units, and then of each
   * sampled one.
   */
  public int[] places() {
    IntStream nested =
        new RegressionRows(terms)
            .members()
            .flatMapToInt(
                member -> {
                  EffectLevel level = terms.levels().get(member[0]);
                  int first = first(level) + member[1] * level.dimension();
                  return IntStream.range(first, first + level.dimension());
                });
    return IntStream.concat(
            nested,
            terms.sampled().stream()
                .flatMapToInt(level -> IntStream.range(first(level), first(level) + level.size())))
        .toArray();
  }

  private int first(EffectLevel level) {
    return shown.subList(0, shown.indexOf(level)).stream().mapToInt(EffectLevel::size).sum();
  }

  /**
   * Lists a draw of the nested levels' effects together with the sampled ones, given their {@link
   * #places}.
   */
  public LatentDraw listed(
      Theta theta, int[] places, LatentDraw nested, double[] sampled, double logEstimate) {
    double[] values = new double[places.length];
    for (int level = 0, first = 0; level < shown.size(); first += shown.get(level++).size()) {
      Arrays.fill(
          values, first, first + shown.get(level).size(), means.get(level).applyAsDouble(theta));
    }
    double[] centres = values.clone();
    double[] variances = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      boolean integrated = i < nested.size();
      values[places[i]] += integrated ? nested.value(i) : sampled[i - nested.size()];
      centres[places[i]] += integrated ? nested.mean(i) : sampled[i - nested.size()];
      variances[places[i]] = integrated ? nested.variance(i) : 0;
    }
    return new LatentDraw(logEstimate, values, centres, variances);
  }
}
