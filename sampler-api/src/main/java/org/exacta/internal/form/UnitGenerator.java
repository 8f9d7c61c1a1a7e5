package org.exacta.internal.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.exacta.distribution.Law;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.likelihood.internal.LatentPicker;
import org.exacta.model.LatentGraph;
import org.exacta.model.Model;
import org.exacta.model.Observations;
import org.exacta.model.RowSampler;
import org.exacta.model.internal.RowFactors;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;

/** Draws the rows of independent units, of a graph, or of a model that has no latents. */
final class UnitGenerator implements Generator {
  private final List<LatentBlock> blocks;
  private final List<RowSampler> samplers;
  private final List<int[]> unitsOfRows;

  private UnitGenerator(List<LatentBlock> blocks, List<RowSampler> samplers) {
    this.blocks = blocks;
    this.samplers = samplers;
    unitsOfRows = blocks.stream().map(block -> block.groups().unitOfEachRow()).toList();
  }

  static Generator of(ModelForm form) {
    Model model = form.model();
    List<RowSampler> samplers = new ArrayList<>(model.samplers());
    boolean given = !samplers.isEmpty();
    if (model.shape() instanceof LatentGraph graph) {
      if (graph.factors().stream()
          .anyMatch(factor -> !factor.name().startsWith(RowFactors.PREFIX))) {
        throw Generator.lacking(
            "Its graph has a factor that belongs to no row, so its latents cannot be drawn from their laws.");
      }
      if (!given && !graph.factors().isEmpty()) {
        throw lacking("an effect");
      }
      graph.sums().stream()
          .filter(unused -> !given)
          .forEach(sums -> samplers.add(summing(graph, sums)));
    } else if (!given) {
      samplers.add(
          own(
              form.scalarUnits()
                  .orElseThrow(() -> lacking(form.blocks().isEmpty() ? "" : "a coordinate"))
                  .observations()));
    }
    int rows = samplers.get(0).observed().length;
    if (samplers.stream().anyMatch(each -> each.observed().length != rows)
        || form.blocks().stream().anyMatch(block -> block.groups().rowCount() != rows)) {
      throw Generator.lacking(
          "Its latents and its observed columns do not all cover the same rows; take them from one table.");
    }
    return new UnitGenerator(form.blocks(), samplers);
  }

  private static InputException lacking(String element) {
    return Generator.lacking(
        element.isEmpty()
            ? "Give each row's law, as in Model.exact(prior, y, (theta, row) -> law); or add .withSampler(y, (theta, row, none) -> law) to the model."
            : "Give each row's law, as in observe(y, (theta, row, x) -> law); or add .withSampler(y, (theta, row, x) -> law) to the model, where x[0] is "
                + element
                + " of the row's latent.");
  }

  private static RowSampler own(Observations observations) {
    return (observations instanceof Generator.Rows rows
            ? rows.sampler()
            : Optional.<RowSampler>empty())
        .orElseThrow(() -> lacking("the value"));
  }

  private static RowSampler summing(LatentGraph graph, LatentGraph.Sums sums) {
    RowSampler sampler = own(sums.observations());
    int[] summed = sums.effects().stream().mapToInt(graph.effects()::indexOf).toArray();
    return new RowSampler(
        sampler.observed(),
        (theta, row, effects) ->
            sampler
                .law()
                .at(
                    theta,
                    row,
                    new double[] {Arrays.stream(summed).mapToDouble(k -> effects[k]).sum()}));
  }

  @Override
  public List<double[]> observed() {
    return samplers.stream().map(RowSampler::observed).toList();
  }

  @Override
  public double[][] draw(Theta theta, double[] latents, boolean expected, StreamKey key) {
    double[][][] values = new double[blocks.size()][][];
    int next = 0;
    for (int b = 0; b < values.length; b++) {
      Randomness random = key.child(0).child(b).open();
      IntFunction<?> laws = blocks.get(b).laws().at(theta);
      values[b] = new double[blocks.get(b).groups().unitCount()][];
      for (int unit = 0; unit < values[b].length; unit++) {
        // A vector is drawn even where it is known, since that shows its length.
        boolean known = next < latents.length && !Double.isNaN(latents[next]);
        double[] fresh =
            !blocks.get(b).scalar()
                ? LatentPicker.coordinates(((Law<?>) laws.apply(unit)).sample(random))
                : new double[] {known ? 0 : ((ScalarLaw) laws.apply(unit)).sample(random)};
        values[b][unit] = known ? Arrays.copyOfRange(latents, next, next + fresh.length) : fresh;
        next += fresh.length;
      }
    }
    double[][] results = new double[samplers.size()][samplers.get(0).observed().length];
    Randomness random = key.child(1).open();
    for (int row = 0; row < results[0].length; row++) {
      double[] latent =
          values.length == 1 ? values[0][unitsOfRows.get(0)[row]] : new double[values.length];
      for (int b = 0; values.length > 1 && b < values.length; b++) {
        latent[b] = values[b][unitsOfRows.get(b)[row]][0];
      }
      for (int k = 0; k < results.length; k++) {
        results[k][row] =
            Generator.value(samplers.get(k).law().at(theta, row, latent), expected, random);
      }
    }
    return results;
  }
}
