package org.exacta.workflow.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.ScalarLaw;
import org.exacta.distribution.Support;
import org.exacta.family.Families;
import org.exacta.formula.Formula;
import org.exacta.internal.math.Slope;
import org.exacta.internal.math.Vectors;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.likelihood.internal.PartlySampled;
import org.exacta.model.LatentGraph;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.model.Observations;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.exacta.sampling.Target;
import org.exacta.sampling.internal.Force;
import org.exacta.sampling.internal.ParticleCount;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.exacta.workflow.internal.source.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The gradient of the log posterior, on the sampler's own scale, against differences. */
class GradientTest {
  private static final int ROWS = 60;

  static Table table() {
    Randomness random = Randomness.seeded(1);
    return Table.builder()
        .add("y", random.ints(ROWS, 1, 5).toArray())
        .add("n", random.ints(ROWS, 0, 4).toArray())
        .add("p", random.doubles(ROWS, 0.1, 0.9).toArray())
        .add("x", random.doubles(ROWS, 0, 2).toArray())
        .add("z", random.doubles(ROWS, -1, 1).toArray())
        .add("c", random.ints(ROWS, -1, 2).toArray())
        .add("g", IntStream.range(0, ROWS).map(row -> row / 6).toArray())
        .add("h", IntStream.range(0, ROWS).map(row -> row / 2).toArray())
        .add("item", IntStream.range(0, ROWS).map(row -> row % 3).toArray())
        .add("day", random.ints(ROWS, 0, 4).toArray())
        .build();
  }

  /**
   * Returns the default estimator's target. Any sampled effects are standardised at the priors'
   * centres.
   */
  private static Target target(Model model, int count) {
    Target target =
        new Target(
            model.prior(),
            Registry.INSTALLED
                .estimator(
                    model,
                    Optional.of("crossed").filter(name -> Registry.INSTALLED.allows(name, model)))
                .create(model));
    target = ParticleCount.at(target, OptionalInt.of(count));
    if (target.estimator() instanceof PartlySampled partly) {
      Prior longer =
          PriorAccess.INSTANCE.withStandardNormals(model.prior(), partly.given().sampledCount());
      return new Target(
          longer,
          partly.given().standardisedAt(longer.constrain(longer.position(Map.of()))).estimator());
    }
    return target;
  }

  /** A lattice's gradient is not that of its value, but the two meet as the points grow. */
  private static void assertGradient(Model model, int count) {
    Target target = target(model, count);
    double tolerance = target.estimator() instanceof ExactLikelihood ? 1e-4 : 0.02;
    Force force = new Force(target);
    double[] position =
        Vectors.moved(
            target.prior().position(Map.of()),
            1,
            Randomness.seeded(2).doubles(target.prior().dimension(), -0.3, 0.3).toArray());
    Slope slope = force.at(position);
    for (int i = 0; i < position.length; i++) {
      double[] axis = new double[position.length];
      axis[i] = 1e-4;
      double expected =
          (force.at(Vectors.moved(position, 1, axis)).logDensity()
                  - force.at(Vectors.moved(position, -1, axis)).logDensity())
              / 2e-4;
      assertEquals(
          expected,
          slope.gradient()[i],
          tolerance * (1 + Math.abs(expected)),
          target.prior().names().get(i));
    }
    assertEquals(
        target.evaluate(position, Randomness.seeded(3)).logTarget(),
        slope.logDensity(),
        10 * tolerance);
    assertArrayEquals(
        slope.gradient(), force.at(position).gradient(), "It depends on the position alone.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "y ~ x * z; sigma ~ x # gaussian # identity",
        "y ~ x + (1 + x + z | g) # gaussian # identity",
        "y | se(p, sigma = TRUE) ~ x + (x || g) + (1 | h) # gaussian # identity",
        "y | se(p) ~ x + (1 | g) # gaussian # identity",
        "y | cens(c) ~ x + (1 | g) # lognormal # identity",
        "y ~ x + (1 | g); sigma ~ (1 | g) # gaussian # log",
        "y ~ x + (1 | g) # student # identity",
        "y | trials(5) ~ x + (1 | g) # binomial # logit",
        "y | trials(5) ~ x + (x | g) # binomial # cloglog",
        "n ~ x + offset(z) + (1 | g/h) # poisson # log",
        "n ~ x + offset(z) + (1 | g) + (1 | item) # poisson # log",
        "y | trials(5) ~ x + (1 | h) + (x | item) # binomial # logit",
        "n ~ x + (1 | g); shape ~ z # negbinomial # log",
        "n ~ x + (1 | g); zi ~ z # zero_inflated_negbinomial # log",
        "n ~ x + (1 | g); hu ~ (1 | g) # hurdle_poisson # log",
        "y ~ x + (1 | g) # gamma # log",
        "y | cens(c) ~ x + (1 | g) # weibull # log",
        "p ~ x + (1 | g) # beta # probit",
        "y ~ x + (1 | g) # cumulative # logit",
        "y ~ x # cumulative # probit",
        "y ~ x + (1 | g) + (1 | item) # gaussian # identity",
        "y ~ x + (1 | g/h) + (1 + x + z | item) + (1 | day) # gaussian # identity",
        "n ~ x + (1 | h) + (x | item); zi ~ (1 | item) # zero_inflated_poisson # log"
      })
  void ofAFormula(String text, String family, String link) {
    assertGradient(
        Problem.of(Formula.of(text).withFamily(family).withLink(link), table()).model(),
        text.contains("/") ? 60 : 400);
  }

  @Test
  void ofANonlinearMean() {
    Formula formula =
        Formula.of(
                "y | trials(5) ~ exp(a) * (t - z); a ~ 1 + (1 | item); t ~ x + (1 | g) + (1 | item)")
            .nonlinear()
            .withFamily("binomial")
            .withPrior("b_a ~ normal(0, 1); b_t ~ normal(0, 1)");
    assertGradient(Problem.of(formula, table()).model(), 200);
  }

  @Test
  void atTheEdgeOfASupportAScriptIsNotCalledBeyondIt() {
    Prior.Builder prior = Prior.builder();
    Parameter share = prior.add("share", Distributions.uniform(0, 1));
    Model model =
        LatentModel.perRow(2)
            .latent(theta -> Distributions.normal(0, Math.sqrt(1 - theta.get(share))))
            .observe(Families.poissonLog(new int[] {0, 3}, (theta, row) -> 0))
            .withPrior(prior.build());
    assertEquals(-1, new Force(target(model, 5)).at(new double[] {18}).gradient()[0], 1e-3);
  }

  /** The predictor is a lambda that is not linear, and the latents have a mean. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ofAScriptWithAFamily(boolean crossed) {
    ModelScript script =
        data -> {
          Prior.Builder prior = Prior.builder();
          Parameter mean = prior.add("mean", Distributions.studentT(3, 0, 1));
          Parameter power = prior.add("power", Distributions.beta(2, 3));
          Parameter variance = prior.add("variance", Distributions.inverseGamma(3, 1));
          Parameter size = prior.add("size", Distributions.density(Support.POSITIVE, x -> -x * x));
          prior.addFactor(theta -> -Math.pow(theta.get(mean) - theta.get(power), 2));
          double[] x = data.numbers("x");
          Observations rows =
              Families.negativeBinomialLog(
                  data.counts("n"),
                  (theta, row) -> Math.pow(x[row], theta.get(power)),
                  theta -> theta.get(size));
          Function<Theta, ScalarLaw> law =
              theta -> Distributions.normal(theta.get(mean), Math.sqrt(theta.get(variance)));
          if (!crossed) {
            return LatentModel.groupedBy(data.groups("g"))
                .latent(theta -> law.apply(theta))
                .observe(rows)
                .withPrior(prior.build());
          }
          LatentGraph.Builder graph = LatentGraph.builder();
          graph.observe(
              rows,
              graph.effect("item", data.groups("item"), law),
              graph.effect("g", data.groups("g"), law));
          return graph.withPrior(prior.build());
        };
    assertGradient(Problem.of(script, table()).model(), 200);
  }
}
