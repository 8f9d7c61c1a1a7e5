package org.exacta.manual;

import static org.exacta.distribution.Distributions.bernoulli;
import static org.exacta.distribution.Distributions.beta;
import static org.exacta.distribution.Distributions.categorical;
import static org.exacta.distribution.Distributions.density;
import static org.exacta.distribution.Distributions.dirichlet;
import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.studentT;
import static org.exacta.distribution.Distributions.weibull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Support;
import org.exacta.family.Families;
import org.exacta.family.Predictor;
import org.exacta.family.StateFamilies;
import org.exacta.model.Groups;
import org.exacta.model.Inputs;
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
import org.exacta.workflow.Progress;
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
  void aJointModelWithASecondTable() throws IOException {
    Path file = Files.writeString(folder.resolve("visits.csv"), "id,marker\nb,1.5\nb,0.5\n");
    ModelScript script =
        data -> {
          Prior.Builder prior = Prior.builder();
          Parameter mean = prior.add("mean", normal(0, 1));
          Parameter sd = prior.add("sd", halfNormal(1));
          Parameter shape = prior.add("shape", halfNormal(1));
          Parameter link = prior.add("link", normal(0, 1));
          Parameter noise = prior.add("noise", halfNormal(1));
          double[] time = data.numbers("time");
          int[] died = data.counts("died");
          Groups patients = data.groups("id");
          Inputs visits = data.table("visits");
          double[] marker = visits.numbers("marker");
          int[][] visitsOf =
              data.texts("id").stream().map(visits.groups("id")::rows).toArray(int[][]::new);
          return LatentModel.groupedBy(patients)
              .latent(theta -> normal(theta.get(mean), theta.get(sd)))
              .observe(
                  (theta, row, level) -> {
                    Distribution life =
                        weibull(theta.get(shape), Math.exp(theta.get(link) * level));
                    double sum =
                        died[row] == 1 ? life.logDensity(time[row]) : life.logSurvival(time[row]);
                    for (int visit : visitsOf[row]) {
                      sum += normal(level, theta.get(noise)).logDensity(marker[visit]);
                    }
                    return sum;
                  })
              .withPrior(prior.build());
        };
    Table patients =
        Table.read(
            Files.writeString(folder.resolve("patients.csv"), "id,time,died\na,2,1\nb,3,0\n"));
    Model model = Problem.of(script, patients, Map.of("visits", file.toString())).model();
    // With no link, the lifetimes are apart from b's two markers, whose sum and difference are
    // independent.
    double exact =
        Math.log(4)
            - 4
            - 9
            + normal(0, Math.sqrt(6)).logDensity(2)
            + normal(0, Math.sqrt(2)).logDensity(1)
            + Math.log(2);
    assertEquals(
        exact,
        logEstimate(model, Map.of("mean", 0.0, "sd", 1.0, "shape", 2.0, "link", 0.0, "noise", 1.0)),
        1e-6);
  }

  private static double logEstimate(Model model, Map<String, Double> at) {
    return Exacta.estimate(model, at).particles(64).seed(1).run(1).logEstimates()[0];
  }

  @Test
  void aLambdaInStages() {
    Prior.Builder prior = Prior.builder();
    Parameter df = prior.add("df", halfNormal(10));
    Parameter noise = prior.add("noise", halfNormal(1));
    Parameter rate = prior.add("rate", normal(0, 1));
    double[] y = {1, 4};
    double[] time = {0, 2};
    Model model =
        LatentModel.perRow(2)
            .latent(theta -> bernoulli(1))
            .observeInStages(
                theta -> {
                  Distribution error = studentT(theta.get(df), 0, theta.get(noise));
                  return row -> {
                    double residual = y[row] - Math.exp(theta.get(rate) * time[row]);
                    return level -> error.logDensity(residual - level);
                  };
                })
            .withPrior(prior.build());
    assertEquals(
        studentT(3, 2, 2).logDensity(1) + studentT(3, Math.E + 1, 2).logDensity(4),
        logEstimate(model, Map.of("df", 3.0, "noise", 2.0, "rate", 0.5)),
        1e-12);
  }

  private static final Table CLUSTERS =
      Table.builder().add("y", new double[] {-3, -3.2, 0.1, 0, 4, 4.3}).build();

  @Test
  void aMixture() {
    assertFits(
        data -> {
          Prior.Builder prior = Prior.builder();
          double[] y = data.numbers("y");
          VectorParameter shares = prior.addSimplex("share", dirichlet(1, 1, 1));
          VectorParameter means = prior.addOrdered("mean", 3, normal(0, 10));
          Parameter sd = prior.add("sd", halfNormal(5));
          return LatentModel.perRow(y.length)
              .latent(theta -> categorical(theta.get(shares)))
              .observe(
                  (theta, row, k) ->
                      normal(theta.get(means, (int) k), theta.get(sd)).logDensity(y[row]))
              .withPrior(prior.build());
        },
        CLUSTERS,
        "summed");
  }

  @Test
  void aHiddenMarkovModel() {
    assertFits(
        data -> {
          Prior.Builder prior = Prior.builder();
          double[] y = data.numbers("y");
          VectorParameter leave = prior.addVector("leave", 2, beta(1, 1));
          VectorParameter mean = prior.addOrdered("mean", 2, normal(0, 5));
          return StateSpaceModel.perRow(y.length)
              .scalarState(theta -> bernoulli(0.5))
              .transition(
                  (theta, step) ->
                      (x, random) ->
                          bernoulli(theta.get(leave, (int) x)).sample(random) == 1 ? 1 - x : x)
              .observe(
                  y,
                  (theta, step) ->
                      (value, x) -> normal(theta.get(mean, (int) x), 1).logDensity(value))
              .withPrior(prior.build());
        },
        CLUSTERS,
        "forward");
  }

  @Test
  void aDependentLawWhoseMassRoundsToItsBoundIsNotTrusted() {
    for (double shape : new double[] {0.05, 1}) {
      Prior.Builder prior = Prior.builder();
      prior.addDependent("p", theta -> beta(shape, shape));
      Fit fit = Exacta.fit(Model.exact(prior.build(), theta -> 0)).seed(1).run();
      assertEquals(shape < 1, fit.warnings().toString().contains("p comes within rounding"));
    }
  }

  @Test
  void componentsThatTradeLabelsGetANote() {
    Prior.Builder prior = Prior.builder();
    VectorParameter means = prior.addVector("mean", 2, normal(0, 10));
    Model model =
        LatentModel.perRow(20)
            .latent(theta -> bernoulli(0.5))
            .observe(
                (theta, row, k) -> normal(theta.get(means, (int) k), 1).logDensity(row % 2 * 8))
            .withPrior(prior.build());
    List<String> lines = new ArrayList<>();
    Exacta.fit(model).seed(1).draws(50).progress(Progress.sendingLinesTo(lines::add)).run();
    assertTrue(
        lines.stream().anyMatch(line -> line.contains("mean.1 and mean.2 trade places")),
        lines.toString());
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
