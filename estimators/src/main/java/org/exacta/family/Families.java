package org.exacta.family;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.Functions;
import org.exacta.distribution.Support;
import org.exacta.error.InputException;
import org.exacta.estimators.internal.density.BinomialRows;
import org.exacta.estimators.internal.density.NegativeBinomialRows;
import org.exacta.estimators.internal.density.NormalRows;
import org.exacta.estimators.internal.density.PoissonRows;
import org.exacta.estimators.internal.observation.StripLikelihoods;
import org.exacta.estimators.internal.regression.FamilyRows;
import org.exacta.internal.form.Generator;
import org.exacta.internal.text.Message;
import org.exacta.model.Groups;
import org.exacta.model.Observations;
import org.exacta.model.RowSampler;
import org.exacta.model.ScalarRowLaw;
import org.exacta.model.UnitLikelihoods;
import org.exacta.prior.Theta;

/**
 * Ready-made observations. A linear predictor is η = predictor(theta, row) + the unit's latent.
 * Each gives the same posterior as the matching scalar lambda, but faster. All constants are kept.
 */
public final class Families {
  private Families() {}

  /** Returns y ~ Normal(η, standardDeviation). */
  public static Observations gaussian(
      double[] responses, Predictor predictor, ToDoubleFunction<Theta> standardDeviation) {
    double[] y = finite(responses);
    Predictions eta = new Predictions(predictor, y.length);
    return new Family(
        y.length,
        groups -> new NormalLikelihoods(groups, y, eta, standardDeviation),
        (groups, units) -> NormalStrips.of(groups, units, y, eta, standardDeviation),
        () ->
            eta.rows(
                y,
                new double[y.length],
                rows -> new NormalRows(rows, false, false),
                Optional.of(
                    theta ->
                        positive("standard deviation", standardDeviation.applyAsDouble(theta)))),
        sampler(
            y,
            (theta, row, x) ->
                Distributions.normal(
                    eta.at(theta, row) + x, standardDeviation.applyAsDouble(theta))));
  }

  /** Returns y ~ Bernoulli(logistic(η)). */
  public static Observations bernoulliLogit(int[] outcomes, Predictor predictor) {
    int[] y = counts(outcomes, "outcome");
    for (int row = 0; row < y.length; row++) {
      if (y[row] > 1) {
        String remedy = "for counts of successes, give the number of trials too";
        throw badRow(row, "the outcome is " + y[row] + " but must be 0 or 1; " + remedy);
      }
    }
    int[] ones = new int[y.length];
    Arrays.fill(ones, 1);
    return binomialLogit(y, ones, predictor);
  }

  /** Returns y ~ Binomial(trials, logistic(η)). */
  public static Observations binomialLogit(int[] successes, int[] trials, Predictor predictor) {
    int[] y = counts(successes, "number of successes");
    int[] n = counts(trials, "number of trials");
    if (y.length != n.length) {
      throw new InputException(
          Message.of(
              "There are %s counts of successes but %s of trials; take both from the same table.",
              y.length, n.length));
    }
    for (int row = 0; row < y.length; row++) {
      if (y[row] > n[row]) {
        throw badRow(
            row,
            Message.of(
                "%s successes exceed %s trials; correct the row, or check that the two columns are not swapped",
                y[row], n[row]));
      }
    }
    Predictions eta = new Predictions(predictor, y.length);
    return new Family(
        y.length,
        groups -> new BinomialLikelihoods(groups, y, n, eta),
        (groups, units) -> BinomialLikelihoods.strips(groups, units, y, n, eta),
        () -> eta.rows(numbers(y), numbers(n), BinomialRows::new, Optional.empty()),
        sampler(
            numbers(y),
            (theta, row, x) ->
                Distributions.binomial(n[row], Functions.logistic(eta.at(theta, row) + x))));
  }

  /** Returns y ~ Poisson(exp(η)). */
  public static Observations poissonLog(int[] counts, Predictor predictor) {
    int[] y = counts(counts, "count");
    Predictions eta = new Predictions(predictor, y.length);
    return new Family(
        y.length,
        groups -> new PoissonLikelihoods(groups, y, eta),
        (groups, units) -> PoissonStrips.of(groups, units, y, eta),
        () -> eta.rows(numbers(y), new double[y.length], PoissonRows::new, Optional.empty()),
        sampler(
            numbers(y),
            (theta, row, x) -> Distributions.poisson(Math.exp(eta.at(theta, row) + x))));
  }

  /** Returns the negative binomial with mean μ = exp(η) and variance μ + μ² / size. */
  public static Observations negativeBinomialLog(
      int[] counts, Predictor predictor, ToDoubleFunction<Theta> size) {
    int[] y = counts(counts, "count");
    Predictions eta = new Predictions(predictor, y.length);
    return new Family(
        y.length,
        groups -> new NegativeBinomialLikelihoods(groups, y, eta, size),
        (groups, units) -> NegativeBinomialLikelihoods.strips(groups, units, y, eta, size),
        () ->
            eta.rows(
                numbers(y),
                new double[y.length],
                NegativeBinomialRows::new,
                Optional.of(theta -> positive("size", size.applyAsDouble(theta)))),
        sampler(
            numbers(y),
            (theta, row, x) ->
                Distributions.negativeBinomial(
                    Math.exp(eta.at(theta, row) + x), size.applyAsDouble(theta))));
  }

  /**
   * Returns the potentials of approximate Bayesian computation: 1 if the latent lies strictly
   * between y - tolerance and y + tolerance, and otherwise 0. They are not divided by the width.
   */
  public static Observations within(double[] responses, double tolerance) {
    double[] y = finite(responses);
    positive("tolerance", tolerance);
    for (int row = 0; row < y.length; row++) {
      if (!(y[row] - tolerance < y[row] && y[row] < y[row] + tolerance)) {
        throw badRow(
            row,
            "the tolerance " + tolerance + " is lost in rounding beside " + y[row] + "; widen it");
      }
    }
    return Intervals.fixed(
        y.length,
        row -> y[row] - tolerance,
        row -> Math.nextDown(y[row] + tolerance),
        sampler(y, (theta, row, x) -> Distributions.uniform(x - tolerance, x + tolerance)));
  }

  /** Returns y = the latent, which must be discrete. */
  public static Observations exactly(double[] responses) {
    double[] y = finite(responses);
    return Intervals.fixed(
        y.length,
        row -> Math.nextDown(y[row]),
        row -> y[row],
        sampler(y, (theta, row, x) -> random -> x));
  }

  /** The same, for counts. */
  public static Observations exactly(int[] counts) {
    return exactly(Arrays.stream(counts).asDoubleStream().toArray());
  }

  /** Returns rounded or censored rows: lower &lt; latent ≤ upper. An end may be infinite. */
  public static Observations between(double[] lowerEnds, double[] upperEnds) {
    double[] lower = lowerEnds.clone();
    double[] upper = upperEnds.clone();
    if (lower.length != upper.length) {
      throw new InputException(
          Message.of(
              "There are %s lower ends but %s upper ends; take both from the same table.",
              lower.length, upper.length));
    }
    for (int row = 0; row < lower.length; row++) {
      if (!(lower[row] < upper[row])) {
        String remedy =
            lower[row] == upper[row]
                ? "for a value that was seen, give the interval that rounds to it"
                : "correct the row";
        String fault = "the lower end " + lower[row] + " is not below the upper end " + upper[row];
        throw badRow(row, fault + "; " + remedy);
      }
    }
    return Intervals.fixed(lower.length, row -> lower[row], row -> upper[row], Optional.empty());
  }

  /** Returns y ~ Uniform(η - halfWidth, η + halfWidth). */
  public static Observations uniformNoise(
      double[] responses, Predictor predictor, ToDoubleFunction<Theta> halfWidth) {
    double[] y = finite(responses);
    Predictions centre = new Predictions(predictor, y.length);
    return new Intervals(
        y.length,
        (theta, row) -> y[row] - centre.at(theta, row) - halfWidth.applyAsDouble(theta),
        (theta, row) ->
            Math.nextDown(y[row] - centre.at(theta, row) + halfWidth.applyAsDouble(theta)),
        theta -> -Math.log(2 * positive("half-width of the noise", halfWidth.applyAsDouble(theta))),
        false,
        sampler(
            y,
            (theta, row, x) -> {
              double middle = centre.at(theta, row) + x;
              return Distributions.uniform(
                  middle - halfWidth.applyAsDouble(theta), middle + halfWidth.applyAsDouble(theta));
            }));
  }

  private static Optional<RowSampler> sampler(double[] y, ScalarRowLaw law) {
    return Optional.of(new RowSampler(y, (theta, row, latent) -> law.at(theta, row, latent[0])));
  }

  private static double[] finite(double[] responses) {
    for (int row = 0; row < responses.length; row++) {
      if (!Double.isFinite(responses[row])) {
        throw badRow(row, "the response is " + responses[row] + "; it must be finite");
      }
    }
    return responses.clone();
  }

  static double positive(String what, double value) {
    if (!Support.POSITIVE.contains(value)) {
      throw new InputException(
          "The " + what + " is " + value + "; it must be positive and finite.");
    }
    return value;
  }

  private static int[] counts(int[] values, String what) {
    for (int row = 0; row < values.length; row++) {
      if (values[row] < 0) {
        throw badRow(row, "the " + what + " is " + values[row] + "; it cannot be negative");
      }
    }
    return values.clone();
  }

  private static double[] numbers(int[] counts) {
    return Arrays.stream(counts).asDoubleStream().toArray();
  }

  static InputException badRow(int row, String problem) {
    return new InputException("In row " + (row + 1) + " of the data, " + problem + ".");
  }

  private record Family(
      int rowCount,
      Function<Groups, UnitLikelihoods> byUnit,
      BiFunction<Groups, Integer, Supplier<StripLikelihoods>> inStrips,
      Supplier<FamilyRows> asRegression,
      Optional<RowSampler> sampler)
      implements StripLikelihoods.Source, FamilyRows.Source, Generator.Rows {
    @Override
    public FamilyRows rows() {
      return asRegression.get();
    }

    @Override
    public UnitLikelihoods evaluator(Groups groups) {
      return byUnit.apply(groups);
    }

    @Override
    public Supplier<StripLikelihoods> strips(Groups groups, int stripUnits) {
      return inStrips.apply(groups, stripUnits);
    }
  }
}
