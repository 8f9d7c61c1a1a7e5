package org.exacta.samplers.joint;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.distribution.Support;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;

/**
 * Tests a user's conditionals against the model's density. A wrong one gives chains that mix well,
 * on the wrong posterior.
 *
 * <p>If x follows the conditional and y is a symmetric step from it, detailed balance makes min(1,
 * p(y)/p(x)) (g(y) - g(x)) average zero for any g. Two bounded functions g of each coordinate, one
 * odd and one even, show a wrong centre and a wrong spread.
 */
final class ConditionalCheck {
  private static final int PILOT_DRAWS = 100;
  private static final int DRAWS = 4000;
  private static final int MOST_LATENTS = 12;

  /** A sound conditional passes this many standard errors about once in 10^9 comparisons. */
  private static final double LIMIT = 6.1;

  private ConditionalCheck() {}

  static List<String> warnings(List<Update> updates, ChainState state, StreamKey key) {
    List<String> warnings = new ArrayList<>();
    Randomness random = key.open();
    for (Update update : updates) {
      if (update instanceof ExactParameters exact && !agrees(exact, state, random)) {
        warnings.add(warning(exact.subset().label()));
      } else if (update instanceof ExactLatents exact) {
        int size = state.latents().length;
        int count = Math.min(size, MOST_LATENTS);
        IntStream.range(0, count)
            .map(i -> (int) ((long) i * (size - 1) / Math.max(1, count - 1)))
            .filter(
                latent ->
                    !exact
                        .space()
                        .with(
                            state.position(),
                            density -> agrees(exact, density, state, latent, random)))
            .findFirst()
            .ifPresent(
                latent -> warnings.add(warning("latent " + (latent + 1) + " (counting from 1)")));
      }
    }
    return warnings;
  }

  private static String warning(String what) {
    return "The exact conditional of "
        + what
        + " disagrees with the model's density, so this is not the model's posterior."
        + " Look for a variance given as a standard deviation, or a rate as a scale; or remove the block.";
  }

  private static boolean agrees(ExactParameters exact, ChainState state, Randomness random) {
    return agrees(
        () -> exact.draw(state, random),
        part -> exact.space().drawn(state, exact.subset().into(state.position(), part)).logTarget(),
        false,
        random);
  }

  private static boolean agrees(
      ExactLatents exact, JointDensity density, ChainState state, int latent, Randomness random) {
    density.at(state.position());
    Theta theta = exact.space().prior().constrain(state.position());
    LatentView view = new LatentView(state.latents());
    double[] latents = state.latents();
    Support support = Objects.requireNonNullElse(density.supports[latent], Support.REAL);
    return agrees(
        () ->
            new double[] {
              support.unconstrain(exact.conditional().draw(theta, view, latent, random))
            },
        z -> {
          latents[latent] = support.constrain(z[0]);
          return density.logLocal(latent, latents) + support.logJacobian(z[0]);
        },
        density.supports[latent] == null,
        random);
  }

  /** Each draw steps both ways, which cancels much of the noise. Whole numbers take whole steps. */
  private static boolean agrees(
      Supplier<double[]> conditional,
      ToDoubleFunction<double[]> logDensity,
      boolean whole,
      Randomness random) {
    List<double[]> pilot = Stream.generate(conditional).limit(PILOT_DRAWS).toList();
    int size = pilot.get(0).length;
    double[] centres = new double[size];
    double[] scales = new double[size];
    for (int i = 0; i < size; i++) {
      int axis = i;
      double[] sorted = pilot.stream().mapToDouble(draw -> draw[axis]).sorted().toArray();
      centres[i] = sorted[PILOT_DRAWS / 2];
      double spread = (sorted[84 * PILOT_DRAWS / 100] - sorted[16 * PILOT_DRAWS / 100]) / 2;
      scales[i] = Math.max(spread, whole ? 1 : 1e-9 * (1e-9 + Math.abs(centres[i])));
    }
    double[] sums = new double[2 * size];
    double[] squares = new double[2 * size];
    for (int n = 0; n < DRAWS; n++) {
      double[] from = conditional.get();
      double height = logDensity.applyAsDouble(from);
      int axis = n % size;
      double step =
          whole
              ? Math.ceil(scales[axis] * random.nextOpenUniform())
              : scales[axis] * random.nextGaussian();
      double[] terms = new double[2];
      for (int side = -1; side <= 1; side += 2) {
        double[] to = from.clone();
        to[axis] += side * step;
        double probability = Update.probability(logDensity.applyAsDouble(to) - height);
        double before = Math.tanh((from[axis] - centres[axis]) / scales[axis]);
        double after = Math.tanh((to[axis] - centres[axis]) / scales[axis]);
        terms[0] += probability * (after - before);
        terms[1] += probability * (after * after - before * before);
      }
      for (int g = 0; g < 2; g++) {
        sums[2 * axis + g] += terms[g];
        squares[2 * axis + g] += terms[g] * terms[g];
      }
    }
    // The constant keeps tiny terms, which rare large ones would balance, from passing as evidence.
    return IntStream.range(0, sums.length)
        .noneMatch(i -> Math.abs(sums[i]) > LIMIT * Math.sqrt(squares[i] + 4));
  }
}
