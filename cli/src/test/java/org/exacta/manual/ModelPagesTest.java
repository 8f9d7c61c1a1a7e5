package org.exacta.manual;

import static org.exacta.distribution.Distributions.density;
import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.distribution.Support;
import org.exacta.family.Families;
import org.exacta.family.Predictor;
import org.exacta.family.StateFamilies;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.VectorParameter;
import org.exacta.statespace.StateSpaceModel;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.exacta.workflow.TableFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code of the pages on models, data, recycling and time series. */
class ModelPagesTest {
  @TempDir Path folder;

  private static void assertFits(ModelScript script, Table table, String estimator) {
    Fit fit =
        Exacta.fit(Problem.of(script, table)).seed(1).particles(200).warmup(100).draws(50).run();
    assertEquals(estimator, fit.estimator().orElseThrow());
    assertTrue(fit.acceptanceRate() > 0);
  }

  @Test
  void priors() {
    Prior.Builder prior = Prior.builder();
    Parameter sigma = prior.add("sigma", halfNormal(5));
    VectorParameter beta = prior.addVector("beta", 3, normal(0, 5)); // beta.1, beta.2, beta.3
    Parameter odd =
        prior.add("odd", density(Support.POSITIVE, x -> -x * x * x)); // Your own log density.

    Theta theta =
        prior
            .build()
            .theta(Map.of("sigma", 1.0, "beta.1", 2.0, "beta.2", 3.0, "beta.3", 4.0, "odd", 5.0));
    assertEquals(
        List.of(1.0, 3.0, 5.0), List.of(theta.get(sigma), theta.get(beta, 1), theta.get(odd)));
  }

  @Test
  void aLinearPredictor() {
    Prior.Builder prior = Prior.builder();
    Parameter intercept = prior.add("intercept", normal(0, 5));
    Parameter slope = prior.add("slope", normal(0, 5));
    double[] time = {1, 2};
    double[] logExposure = {0.5, 0.25};

    Predictor eta = Predictor.linear(intercept).plus(slope, time).plusOffset(logExposure);

    assertEquals(7.25, eta.at(prior.build().theta(Map.of("intercept", 1.0, "slope", 3.0)), 1));
  }

  @Test
  void fromAProgram() {
    Normals normals = new Normals(1, 2);
    Model model = normals.model;
    Parameter mu = normals.mu;

    Fit fit = Exacta.fit(model).seed(1).run();
    System.out.println(fit);
    VariableSummary location = fit.summary().get("mu");
    double[][] chains = fit.draws().chains("mu");
    double chance = fit.summary("positive", theta -> theta.get(mu) > 0 ? 1 : 0).mean();

    Normals.assertNear(0.75, 1, location.mean(), location.mcseMean());
    assertEquals(
        Arrays.stream(chains)
            .flatMapToDouble(Arrays::stream)
            .map(x -> x > 0 ? 1 : 0)
            .average()
            .orElseThrow(),
        chance,
        1e-12);
  }

  @Test
  void aTableWithDecimalCommas() throws IOException {
    Path file =
        Files.writeString(folder.resolve("herds.csv"), "herd;sick;age\na;1;1,500\nb;0;2,250\n");
    Map<String, String> settings = Map.of("response", "sick", "group", "herd", "covariates", "age");

    Table table = Table.read(file, TableFormat.DETECT.withDecimal("comma"));
    Problem problem = Problem.load("binomial-glmm", table, settings, Plugins.installed());
    problem.notices().forEach(System.err::println);

    assertEquals(List.of("intercept", "beta_age", "sigma"), problem.model().prior().names());
  }

  @Test
  void aDominatingLaw() {
    assertFits(
        data -> {
          Prior.Builder prior = Prior.builder();
          Parameter slope = prior.add("slope", normal(0, 1));
          double[] dose = data.numbers("dose");
          double[] y = data.numbers("y");
          return LatentModel.perRow(data.rowCount())
              .latent((theta, unit) -> normal(theta.get(slope) * dose[unit], 1))
              .dominatedBy(theta -> normal(0, 5))
              .observe(Families.within(y, 0.1))
              .withPrior(prior.build());
        },
        Table.builder().add("dose", new int[] {1, 2}).add("y", new double[] {0.5, 1}).build(),
        "recycled");
  }

  @Test
  void aDriftingLevel() {
    assertFits(
        data -> {
          Prior.Builder prior = Prior.builder();
          Parameter slope = prior.add("slope", normal(0, 0.1));
          Parameter sigma = prior.add("sigma", halfNormal(0.5));
          double[] rain = data.numbers("rain");
          return StateSpaceModel.atTimes(data.numbers("day"))
              .scalarState(theta -> normal(0, 2))
              .transition(
                  (theta, step) -> {
                    double shift = theta.get(slope) * rain[step.row()] * step.elapsed();
                    double sd = theta.get(sigma) * Math.sqrt(step.elapsed());
                    return (x, random) -> x + shift + sd * random.nextGaussian();
                  })
              .observe(data.numbersWithGaps("count"), (theta, step) -> StateFamilies.poissonLog())
              .withPrior(prior.build());
        },
        Table.builder()
            .add("day", new int[] {1, 2, 5})
            .add("rain", new int[] {0, 3, 1})
            .add("count", new double[] {2, Double.NaN, 4})
            .build(),
        "particle-filter");
  }
}
