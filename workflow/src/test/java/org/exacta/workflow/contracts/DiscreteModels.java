package org.exacta.workflow.contracts;

import static org.exacta.distribution.Distributions.bernoulli;
import static org.exacta.distribution.Distributions.beta;
import static org.exacta.distribution.Distributions.binomial;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.statespace.StateSpaceModel;
import org.exacta.testkit.KnownModel;

/**
 * Small models with a count or a hidden Markov state, and their answers in closed form or by
 * enumeration.
 */
final class DiscreteModels {
  private DiscreteModels() {}

  /**
   * A Poisson number of animals is counted with probability 1/2, so the count and the rest are
   * independent Poissons.
   */
  static Arbitrary<KnownModel> counts() {
    return Arbitraries.of(0, 3, 400).map(DiscreteModels::count);
  }

  private static KnownModel count(int seen) {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 1));
    ToDoubleFunction<Theta> half = theta -> seen + Math.exp(theta.get(mu));
    Model model =
        LatentModel.perRow(1)
            .latent(theta -> poisson(2 * half.applyAsDouble(theta)))
            .observe((theta, row, animals) -> binomial(animals, 0.5).logProbability(seen))
            .withPrior(prior.build());
    return new KnownModel(
        "a count of " + seen,
        model,
        theta -> {
          double mean = half.applyAsDouble(theta);
          return new KnownModel.Truth(
              poisson(mean).logProbability(seen),
              List.of(new KnownModel.Moments(seen + mean, mean)));
        });
  }

  /** Two rows of a state that is 0 or 1, which moves by a choice or by a uniform. */
  static Arbitrary<KnownModel> chains() {
    return Combinators.combine(Arbitraries.of(true, false), Arbitraries.of(0.0, 1.5))
        .as(DiscreteModels::chain);
  }

  private static KnownModel chain(boolean chooses, double last) {
    Prior.Builder prior = Prior.builder();
    Parameter flip = prior.add("flip", beta(2, 3));
    Model model =
        StateSpaceModel.perRow(2)
            .scalarState(theta -> bernoulli(0.5))
            .transition(
                (theta, step) ->
                    (x, random) ->
                        (chooses
                                ? bernoulli(theta.get(flip)).sample(random) == 1
                                : random.nextDouble() < theta.get(flip))
                            ? 1 - x
                            : x)
            .observe(
                new double[] {0.2, last}, (theta, step) -> (y, x) -> normal(x, 1).logDensity(y))
            .withPrior(prior.build());
    return new KnownModel(
        "a chain that ends at " + last + (chooses ? " by a choice" : " by a uniform"),
        model,
        theta -> {
          double[] paths = new double[4];
          Arrays.setAll(
              paths,
              i ->
                  0.5
                      * (i / 2 == i % 2 ? 1 - theta.get(flip) : theta.get(flip))
                      * Math.exp(
                          normal(i < 2 ? 0 : 1, 1).logDensity(0.2)
                              + normal(i % 2, 1).logDensity(last)));
          double total = Arrays.stream(paths).sum();
          return new KnownModel.Truth(
              Math.log(total),
              DoubleStream.of(paths[2] + paths[3], paths[1] + paths[3])
                  .mapToObj(
                      ones ->
                          new KnownModel.Moments(ones / total, ones / total * (1 - ones / total)))
                  .toList());
        });
  }
}
