package org.exacta.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.exacta.distribution.Distributions;
import org.exacta.family.Families;
import org.exacta.family.Predictor;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.warmup.Pilot;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.plan.WarmUpRequest;
import org.exacta.workflow.internal.source.Registry;

/**
 * Times an {@code adapted} estimate with a ready-made family, and with the same likelihood as a
 * lambda. It does so again after other models have run, since a call site that has seen several
 * lambdas can no longer inline any.
 */
public final class LambdaCost {
  private static final int PARTICLES = 8;
  private static final int POINTS = 256;
  private static final Path GROWTH = Path.of("examples", "data", "growth.csv");

  private LambdaCost() {}

  /** Prints both ratios, on the toenail data. */
  public static void main(String[] arguments) {
    compare("First");
    compareVectors();
    for (Case other : List.of(Case.EPILEPSY, Case.CBPP, Case.NILE)) {
      Exacta.fit(other.problem()).seed(1).run();
    }
    fitScript("examples/scripts/HerdHazard.java", Case.CBPP.data());
    fitScript("examples/scripts/RandomSlopes.java", GROWTH);
    for (Form form : List.of(Form.LAPLACE, Form.POISSON)) {
      Estimates.seconds(estimate(form));
    }
    compare("After seven other models");
  }

  /**
   * Times an estimate of a vector latent, with the modes that warm-up learns and with a search for
   * each.
   */
  private static void compareVectors() {
    Model model = problem("examples/scripts/RandomSlopes.java", GROWTH).model();
    double searched = Estimates.seconds(overPosterior(model, false));
    double learned = Estimates.seconds(overPosterior(model, true));
    Print.line(
        "RandomSlopes.java: %.0f us with a search, %.0f us with learned modes. Ratio %.1f",
        searched * 1e6, learned * 1e6, searched / learned);
  }

  /**
   * Draws estimates at one posterior draw after another, with the estimator as warm-up leaves it or
   * as it finds it.
   */
  private static DoubleSupplier overPosterior(Model model, boolean tuned) {
    Target given =
        new Target(
            model.prior(),
            Registry.INSTALLED.estimator(model, Optional.of("adapted")).create(model));
    try (Workers workers = new Workers(1)) {
      Pilot pilot =
          Pilot.run(given, new WarmUpRequest(Options.fresh(), model), StreamKey.of(1), workers);
      LikelihoodEstimator estimator =
          (tuned ? pilot.target() : given).withParticleCount(PARTICLES).estimator();
      List<Theta> points = pilot.points(POINTS);
      Randomness random = Randomness.seeded(1);
      return () -> estimator.logEstimate(points.get(random.nextInt(points.size())), random);
    }
  }

  private static void fitScript(String script, Path data) {
    Exacta.fit(problem(script, data)).seed(1).draws(100).run();
  }

  private static Problem problem(String script, Path data) {
    return Problem.load(script, Table.read(data), Map.of(), Plugins.installed());
  }

  private enum Form {
    FAMILY,
    LAMBDA,
    LAPLACE,
    POISSON
  }

  private static void compare(String when) {
    double family = Estimates.seconds(estimate(Form.FAMILY));
    double lambda = Estimates.seconds(estimate(Form.LAMBDA));
    double calls = Estimates.seconds(bareCalls());
    Print.line(
        "%s: family %.0f us, lambda %.0f us. Ratio %.1f; the lambda's formula alone, once for each row and particle, %.1f",
        when, family * 1e6, lambda * 1e6, lambda / family, calls / family);
  }

  private static double logBernoulli(int y, double eta) {
    return -Math.log(1 + Math.exp(y == 1 ? -eta : eta));
  }

  /** Returns the least work that any estimator could do: the formula alone, with no search. */
  private static DoubleSupplier bareCalls() {
    double[] etas =
        DoubleStream.generate(Randomness.seeded(1)::nextGaussian)
            .limit((long) Table.read(Case.TOENAIL.data()).rowCount() * PARTICLES)
            .toArray();
    return () -> {
      double sum = 0;
      for (double eta : etas) {
        sum += logBernoulli(1, eta);
      }
      return sum;
    };
  }

  private static DoubleSupplier estimate(Form form) {
    Model model = Problem.of(data -> toenail(data, form), Table.read(Case.TOENAIL.data())).model();
    return overPosterior(model, true);
  }

  private static Model toenail(Inputs data, Form form) {
    Prior.Builder prior = Prior.builder();
    Parameter intercept = prior.add("intercept", Distributions.normal(0, 5));
    Parameter slope = prior.add("slope", Distributions.normal(0, 5));
    Parameter sigma = prior.add("sigma", Distributions.halfNormal(5));
    double[] time = data.numbers("time");
    int[] y = data.counts("outcome");
    LatentModel.ScalarLatent latent =
        LatentModel.groupedBy(data.groups("patient"))
            .latent(theta -> Distributions.normal(0, theta.get(sigma)));
    Predictor eta = (theta, row) -> theta.get(intercept) + theta.get(slope) * time[row];
    LatentModel.Observed observed =
        switch (form) {
          case FAMILY -> latent.observe(Families.bernoulliLogit(y, eta));
          case LAMBDA ->
              latent.observe(
                  (theta, row, b) ->
                      logBernoulli(
                          y[row], theta.get(intercept) + theta.get(slope) * time[row] + b));
          case LAPLACE ->
              latent.observe(
                  (theta, row, b) -> -Math.abs(y[row] - theta.get(slope) * time[row] - b));
          case POISSON ->
              latent.observe((theta, row, b) -> y[row] * b - Math.exp(theta.get(intercept) + b));
        };
    return observed.withPrior(prior.build());
  }
}
