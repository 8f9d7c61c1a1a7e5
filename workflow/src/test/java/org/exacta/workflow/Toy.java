package org.exacta.workflow;

import static org.exacta.distribution.Distributions.gamma;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.poisson;
import static org.exacta.distribution.Distributions.uniform;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.distribution.DiscreteDistribution;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.ScalarLaw;
import org.exacta.family.Families;
import org.exacta.model.Groups;
import org.exacta.model.LatentGraph;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.Observations;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.testkit.internal.Tolerance;

/** mu ~ N(0, 1), x ~ law(mu) and y ~ N(x, 1) for three rows, with the answers from a grid. */
@SuppressWarnings("ImmutableEnumChecker") // The laws are pure functions.
enum Toy {
  LOCATION(mu -> normal(mu, 1)),
  SCALE(mu -> normal(0, Math.exp(mu / 2))),
  POSITIVE(mu -> gamma(3, 2 * Math.exp(-mu / 2))),
  MOVING_RANGE(mu -> uniform(mu - 1, mu + 1)),
  COUNT(mu -> poisson(Math.exp(mu / 2))),
  VECTOR(mu -> normal(mu, 1)),
  GRAPH(mu -> normal(0, Math.exp(mu / 2))),
  SIMULATOR(mu -> normal(mu, 1));

  static final double[] Y = {3, 0.5, 1.5};
  private static final double STEP = 0.02;

  private final DoubleFunction<ScalarLaw> law;

  Toy(DoubleFunction<ScalarLaw> law) {
    this.law = law;
  }

  record Answer(double logEvidence, double mean, double sd, double latentMean) {}

  Model model() {
    Prior.Builder prior = Prior.builder();
    return model(prior, prior.add("mu", normal(0, 1)));
  }

  Model model(Prior.Builder prior, Parameter mu) {
    LatentModel rows = LatentModel.perRow(Y.length);
    Observations gaussian = Families.gaussian(Y, (theta, row) -> 0, theta -> 1);
    return switch (this) {
      case VECTOR ->
          rows.<double[]>latentOf(
                  theta -> Distributions.independent(normal(theta.get(mu), 1), gamma(2, 1)))
              .observe((theta, row, x) -> normal(x[0], 1).logDensity(Y[row]))
              .withPrior(prior.build());
      case GRAPH -> {
        LatentGraph.Builder graph = LatentGraph.builder();
        graph.observe(
            gaussian,
            graph.effect("x", Groups.perRow(Y.length), theta -> law.apply(theta.get(mu))));
        yield graph.withPrior(prior.build());
      }
      case SIMULATOR ->
          rows.latent(theta -> random -> theta.get(mu) + random.nextGaussian())
              .observe(gaussian)
              .withPrior(prior.build());
      default ->
          rows.latent(theta -> law.apply(theta.get(mu))).observe(gaussian).withPrior(prior.build());
    };
  }

  Answer answer() {
    double[] sums = new double[4];
    for (int i = -300; i <= 300; i++) {
      double mu = i * STEP;
      ScalarLaw given = law.apply(mu);
      double weight = STEP * Math.exp(normal(0, 1).logDensity(mu));
      for (int row = 1; row < Y.length; row++) {
        weight *= integral(given, row, 0);
      }
      double mass = weight * integral(given, 0, 0);
      sums[0] += mass;
      sums[1] += mass * mu;
      sums[2] += mass * mu * mu;
      sums[3] += weight * integral(given, 0, 1);
    }
    double mean = sums[1] / sums[0];
    return new Answer(
        Math.log(sums[0]), mean, Math.sqrt(sums[2] / sums[0] - mean * mean), sums[3] / sums[0]);
  }

  private static double integral(ScalarLaw law, int row, int power) {
    DoubleUnaryOperator rest =
        x -> (power == 0 ? 1 : x) * Math.exp(normal(x, 1).logDensity(Y[row]));
    return law instanceof Distribution continuous
        ? IntStream.range(-300, 450)
            .mapToDouble(j -> (j + 0.5) * STEP)
            .map(x -> STEP * Math.exp(continuous.logDensity(x)) * rest.applyAsDouble(x))
            .sum()
        : IntStream.range(0, 12)
            .mapToDouble(
                x ->
                    Math.exp(((DiscreteDistribution) law).logProbability(x))
                        * rest.applyAsDouble(x))
            .sum();
  }

  void assertExact(Fit fit) {
    assertEquals(List.of(), fit.warnings());
    assertFigures(fit);
  }

  /** The twins are a quarter of a standard deviation away. */
  void assertFigures(Fit fit) {
    Answer exact = answer();
    double limit = Tolerance.standardErrors(4);
    VariableSummary mu = fit.summary().get("mu");
    assertEquals(exact.mean(), mu.mean(), limit * mu.mcseMean());
    assertEquals(exact.sd(), mu.sd(), limit * mu.mcseSd());
    assertNotEquals(exact.mean() + exact.sd() / 4, mu.mean(), limit * mu.mcseMean());
    fit.weightSummary()
        .ifPresent(
            weights -> {
              assertEquals(
                  exact.logEvidence(), weights.logEvidence(), limit * weights.logEvidenceError());
              assertNotEquals(
                  exact.logEvidence() + 0.3,
                  weights.logEvidence(),
                  limit * weights.logEvidenceError());
            });
    fit.latents()
        .ifPresent(
            latents -> {
              LatentSummary first = latents.summaries().get(0);
              // The mean uses all draws, so the error of those kept bounds its error.
              double error =
                  VariableSummary.of("x", latents.draws().chains(first.unit())).mcseMean();
              assertEquals(exact.latentMean(), first.mean(), limit * error);
              assertNotEquals(exact.latentMean() + first.sd() / 4, first.mean(), limit * error);
            });
  }
}
