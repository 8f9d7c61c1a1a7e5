package org.exacta.workflow.contracts;

import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.exacta.distribution.Distribution;
import org.exacta.family.Families;
import org.exacta.family.StateFamilies;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.model.Groups;
import org.exacta.model.LatentGraph;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.Observations;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.simulator.Simulators;
import org.exacta.statespace.StateSpaceModel;
import org.exacta.testkit.KnownModel;

/**
 * Small models on the paths that the kit's lambdas never take: families, intervals and whole
 * numbers.
 */
final class FastPaths {
  private FastPaths() {}

  private enum Kind {
    FAMILY,
    FAMILY_GRAPH,
    DOMINATED,
    INTERVALS,
    WHOLE_NUMBERS
  }

  static Arbitrary<KnownModel> models() {
    return Combinators.combine(
            Arbitraries.of(Kind.class),
            Arbitraries.integers().between(0, 2).list().ofMinSize(1).ofMaxSize(3))
        .as((kind, y) -> of(kind, y.stream().mapToDouble(value -> value).toArray()));
  }

  private static KnownModel of(Kind kind, double[] y) {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 1));
    LatentModel rows = LatentModel.perRow(y.length);
    Observations gaussian = Families.gaussian(y, (theta, row) -> 0, theta -> 1);
    Model model =
        switch (kind) {
          case FAMILY ->
              rows.latent(theta -> normal(theta.get(mu), 1))
                  .observe(gaussian)
                  .withPrior(prior.build());
          case DOMINATED ->
              rows.latent((theta, unit) -> normal(theta.get(mu), 1))
                  .dominatedBy(theta -> normal(theta.get(mu), 1.5))
                  .observe(gaussian)
                  .withPrior(prior.build());
          case FAMILY_GRAPH -> {
            LatentGraph.Builder graph = LatentGraph.builder();
            graph.observe(
                gaussian,
                graph.effect("x", Groups.perRow(y.length), theta -> normal(theta.get(mu), 1)));
            yield graph.withPrior(prior.build());
          }
          case INTERVALS ->
              rows.latent(theta -> uniform(theta.get(mu) - 2, theta.get(mu) + 4))
                  .observe(Families.within(y, 1.5))
                  .withPrior(prior.build());
          case WHOLE_NUMBERS ->
              rows.integerLatent(theta -> random -> random.nextInt(3))
                  .observeConstant((row, x) -> -Math.abs(y[row] - x))
                  .withPrior(prior.build());
        };
    return new KnownModel(
        kind + " with y = " + Arrays.toString(y),
        model,
        theta -> {
          List<KnownModel.Truth> each =
              Arrays.stream(y).mapToObj(value -> row(kind, value, theta.get(mu))).toList();
          return new KnownModel.Truth(
              each.stream().mapToDouble(KnownModel.Truth::logLikelihood).sum(),
              each.stream().map(truth -> truth.latents().get(0)).toList());
        });
  }

  private static KnownModel.Truth row(Kind kind, double y, double mu) {
    return switch (kind) {
      case INTERVALS -> truth(0.5, y, 0.75);
      case WHOLE_NUMBERS -> {
        IntToDoubleFunction sum =
            power ->
                IntStream.range(0, 3)
                    .mapToDouble(x -> Math.pow(x, power) * Math.exp(-Math.abs(y - x)) / 3)
                    .sum();
        double mean = sum.applyAsDouble(1) / sum.applyAsDouble(0);
        yield truth(
            sum.applyAsDouble(0), mean, sum.applyAsDouble(2) / sum.applyAsDouble(0) - mean * mean);
      }
      default -> truth(Math.exp(normal(mu, Math.sqrt(2)).logDensity(y)), (mu + y) / 2, 0.5);
    };
  }

  private static KnownModel.Truth truth(double likelihood, double mean, double variance) {
    return new KnownModel.Truth(
        Math.log(likelihood), List.of(new KnownModel.Moments(mean, variance)));
  }

  /** The likelihood is exp(-x²), either given or times an average of uniforms on (0, 2). */
  static KnownModel own(boolean exact) {
    Prior.Builder prior = Prior.builder();
    Parameter x = prior.add("x", normal(0, 1));
    ExactLikelihood likelihood = theta -> -theta.get(x) * theta.get(x);
    LikelihoodEstimator noisy =
        ParticleEstimator.of(
            4,
            count ->
                (theta, random) ->
                    likelihood.logLikelihood(theta)
                        + Math.log(random.doubles(count, 0, 2).average().orElseThrow()));
    return KnownModel.of(
        exact ? "exact" : "estimated",
        Model.estimated(prior.build(), exact ? likelihood : noisy),
        likelihood::logLikelihood);
  }

  /**
   * Only the second of two rows is observed. Its state is N(0.6 mu, 0.5²), and the first's
   * regresses on it with slope 0.6.
   */
  static KnownModel volatility(double y) {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 1));
    Model model =
        StateSpaceModel.perRow(2)
            .scalarState(theta -> normal(theta.get(mu), 0.5))
            .transition((theta, step) -> StateFamilies.linearGaussian(0, 0.6, 0.4))
            .observe(
                new double[] {Double.NaN, y},
                (theta, step) -> StateFamilies.gaussianWithLogVariance())
            .withPrior(prior.build());
    return new KnownModel(
        "volatility with y = " + y,
        model,
        theta -> {
          double centre = 0.6 * theta.get(mu);
          double[] sums = new double[3];
          for (int i = -1500; i < 1500; i++) {
            double gap = i / 100.0;
            double mass =
                Math.exp(
                        normal(0, 0.5).logDensity(gap)
                            + normal(0, Math.exp((centre + gap) / 2)).logDensity(y))
                    / 100;
            Arrays.setAll(sums, power -> sums[power] + mass * Math.pow(gap, power));
          }
          double shift = sums[1] / sums[0];
          double variance = sums[2] / sums[0] - shift * shift;
          return new KnownModel.Truth(
              Math.log(sums[0]),
              List.of(
                  new KnownModel.Moments(theta.get(mu) + 0.6 * shift, 0.16 + 0.36 * variance),
                  new KnownModel.Moments(centre + shift, variance)));
        });
  }

  /**
   * With no skew and no kurtosis the g-and-k is a normal, and the intervals lie across the edges of
   * its bands.
   */
  static KnownModel normalSimulator(List<Integer> rows) {
    double[] y = rows.stream().mapToDouble(row -> row).toArray();
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", uniform(-0.5, 0.5));
    Model model =
        LatentModel.perRow(y.length)
            .latent(theta -> Simulators.gAndK(theta.get(mu), 1, 0, 0))
            .observe(Families.within(y, 1))
            .withPrior(prior.build());
    return new KnownModel(
        "a normal simulator with y = " + rows,
        model,
        theta -> {
          List<KnownModel.Truth> each =
              Arrays.stream(y)
                  .mapToObj(value -> cutNormal(theta.get(mu), value - 1, value + 1))
                  .toList();
          return new KnownModel.Truth(
              each.stream().mapToDouble(KnownModel.Truth::logLikelihood).sum(),
              each.stream().map(truth -> truth.latents().get(0)).toList());
        });
  }

  private static KnownModel.Truth cutNormal(double mu, double from, double to) {
    Distribution law = normal(mu, 1);
    double mass = Math.exp(law.logCdf(to)) - Math.exp(law.logCdf(from));
    double lower = Math.exp(law.logDensity(from)) / mass;
    double upper = Math.exp(law.logDensity(to)) / mass;
    return truth(
        mass,
        mu + lower - upper,
        1 + (from - mu) * lower - (to - mu) * upper - (lower - upper) * (lower - upper));
  }
}
