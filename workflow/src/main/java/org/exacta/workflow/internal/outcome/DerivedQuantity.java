package org.exacta.workflow.internal.outcome;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.sampling.Draws;
import org.exacta.sampling.WeightedDraws;

/**
 * A named function of some variables, applied to draws. It is given their values in the order of
 * their names.
 */
public record DerivedQuantity(
    List<String> inputs, String name, ToDoubleFunction<double[]> quantity) {
  /** Takes a function of a model's parameters. */
  public static DerivedQuantity of(Prior prior, String name, ToDoubleFunction<Theta> quantity) {
    Theta any = prior.constrain(new double[prior.dimension()]);
    return new DerivedQuantity(
        prior.names(),
        name,
        values -> quantity.applyAsDouble(PriorAccess.INSTANCE.with(any, 0, values)));
  }

  public Outcome addedTo(Outcome outcome) {
    return outcome.with(of(outcome.draws()), outcome.weights().map(each -> of(each.draws())));
  }

  public Draws of(Draws draws) {
    List<double[][]> variables = inputs.stream().map(draws::chains).toList();
    double[][] chains = new double[draws.chainCount()][];
    Arrays.setAll(
        chains, chain -> apply(variables.stream().map(each -> each[chain]).toList(), draw -> true));
    return Draws.of(List.of(name), variable -> chains);
  }

  /** A draw of weight zero may lie where the function has no value, and is left at 0. */
  public WeightedDraws of(WeightedDraws draws) {
    double[] logWeights = draws.logWeights();
    double[] values =
        apply(
            inputs.stream().map(draws::values).toList(),
            draw -> logWeights[draw] > Double.NEGATIVE_INFINITY);
    return new WeightedDraws(List.of(name), variable -> values, logWeights, draws.repeatSize());
  }

  private double[] apply(List<double[]> columns, IntPredicate counts) {
    return IntStream.range(0, columns.get(0).length)
        .mapToDouble(
            draw ->
                counts.test(draw)
                    ? quantity.applyAsDouble(
                        columns.stream().mapToDouble(column -> column[draw]).toArray())
                    : 0)
        .toArray();
  }
}
