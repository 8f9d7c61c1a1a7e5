package org.exacta.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.exacta.distribution.Law;
import org.exacta.error.InputException;
import org.exacta.model.IndependentUnits;
import org.exacta.model.LatentGraph;
import org.exacta.model.Model;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.statespace.Step;
import org.exacta.statespace.internal.StateSpace;

/** Names a model's latents, in the order that samplers and estimators give their values. */
public final class LatentLabels {
  private LatentLabels() {}

  /**
   * Returns the labels.
   *
   * @throws InputException if the model has no latents that are numbers or arrays
   */
  public static List<String> of(Model model) {
    List<String> labels = new ArrayList<>();
    if (model.shape() instanceof LatentGraph graph) {
      for (LatentGraph.Effect effect : graph.effects()) {
        for (int unit = 0; unit < effect.groups().unitCount(); unit++) {
          String label = effect.groups().label(unit);
          labels.add(label.isEmpty() ? effect.name() : effect.name() + ":" + label);
        }
      }
    } else if (model.shape() instanceof IndependentUnits.Scalar units) {
      IntStream.range(0, units.groups().unitCount())
          .mapToObj(units.groups()::label)
          .forEach(labels::add);
    } else if (model.shape() instanceof IndependentUnits.General<?> units) {
      addCoordinates(units, model.prior().constrain(model.prior().position(model.guess())), labels);
    } else if (model.shape() instanceof StateSpace space) {
      List<String> suffixes =
          suffixes(space, model.prior().constrain(model.prior().position(model.guess())));
      for (Step step : space.dynamics().steps()) {
        suffixes.forEach(suffix -> labels.add((step.row() + 1) + suffix));
      }
    } else {
      throw new InputException(
          "This model has "
              + model.shape().description()
              + ", so Exacta cannot see its latents; leave out --latents.");
    }
    return labels;
  }

  /** Returns the coordinates of a latent that is a number or an array. */
  public static double[] coordinates(Object latent) {
    if (latent instanceof double[] vector) {
      return vector;
    }
    if (latent instanceof int[] counts) {
      return Arrays.stream(counts).asDoubleStream().toArray();
    }
    if (latent instanceof Number number) {
      return new double[] {number.doubleValue()};
    }
    throw new InputException(
        "A latent is a "
            + latent.getClass().getSimpleName()
            + ", which cannot be summarised; make it a number, a double[] or an int[], or leave out --latents.");
  }

  private static List<String> suffixes(StateSpace space, Theta theta) {
    if (space instanceof StateSpace.Vector vector) {
      return vector.names().stream().map(name -> "." + name).toList();
    }
    Object example =
        space instanceof StateSpace.General<?> general
            ? Faults.guarded(
                theta, () -> general.initial().apply(theta).sample(Randomness.seeded(0)))
            : 0;
    return example instanceof Number
        ? List.of("")
        : IntStream.rangeClosed(1, coordinates(example).length).mapToObj(i -> "." + i).toList();
  }

  private static <T> void addCoordinates(
      IndependentUnits.General<T> units, Theta theta, List<String> labels) {
    Randomness random = Randomness.seeded(0);
    IntFunction<Law<T>> laws = Faults.guarded(theta, () -> units.laws().at(theta));
    for (int each = 0; each < units.groups().unitCount(); each++) {
      int unit = each;
      T example = Faults.guarded(theta, () -> laws.apply(unit).sample(random));
      int length = coordinates(example).length;
      List<String> names = units.names();
      if (!names.isEmpty() && names.size() != length) {
        throw new InputException(
            "The latent has "
                + length
                + " coordinates, and the names "
                + names
                + "; give one name for each.");
      }
      for (int i = 0; i < length; i++) {
        String suffix = names.isEmpty() ? Integer.toString(i + 1) : names.get(i);
        labels.add(units.groups().label(unit) + (example instanceof Number ? "" : "." + suffix));
      }
    }
  }
}
