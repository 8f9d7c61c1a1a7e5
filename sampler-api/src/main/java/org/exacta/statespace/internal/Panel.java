package org.exacta.statespace.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.exacta.distribution.ScalarLaw;
import org.exacta.internal.text.Message;
import org.exacta.model.Groups;
import org.exacta.model.Shape;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;

/**
 * Series that are independent given the parameters. Each may have latents that never move.
 *
 * <pre>
 * likelihood = prod_u  E[ likelihood of series u, given a_u ],   a_u ~ its laws
 * </pre>
 *
 * @param series has the steps of all the units. Those of one are at the places that {@code units}
 *     gives it
 */
public record Panel(StateSpace series, Groups units, List<Latent> latents) implements Shape {
  /** A latent's law sees the unit, and the unit's earlier latents. */
  public record Latent(String name, Function<Theta, ScalarLaw> law) {}

  public Panel {
    latents = List.copyOf(latents);
  }

  @Override
  public String description() {
    return Message.of(
        "%,d series with a hidden state, over %,d rows", units.unitCount(), units.rowCount());
  }

  /** Returns θ for a unit, with its latents drawn from their laws. */
  public Theta drawnFromLaws(Theta theta, int unit, Randomness random) {
    double[] values = new double[latents.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] =
          latents
              .get(k)
              .law
              .apply(PriorAccess.INSTANCE.forUnit(theta, unit, Arrays.copyOf(values, k)))
              .sample(random);
    }
    return PriorAccess.INSTANCE.forUnit(theta, unit, values);
  }
}
