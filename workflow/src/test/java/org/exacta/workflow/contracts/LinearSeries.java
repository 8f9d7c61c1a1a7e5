package org.exacta.workflow.contracts;

import static org.exacta.distribution.Distributions.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.exacta.family.StateFamilies;
import org.exacta.model.Groups;
import org.exacta.model.Model;
import org.exacta.model.Times;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.UnitLatent;
import org.exacta.statespace.StateSpaceModel;
import org.exacta.testkit.KnownModel;

/**
 * Series and panels that are jointly normal, with answers from conditioning on one observation at a
 * time.
 */
final class LinearSeries {
  private static final double PULL = 0.6;
  private static final double NOISE = 0.8;

  private LinearSeries() {}

  static Arbitrary<KnownModel> single() {
    return Combinators.combine(Arbitraries.of(0.4, Double.NaN), Arbitraries.of(true, false))
        .as((middle, early) -> model(new double[][] {{0.3, middle, -0.9}}, false, true, early));
  }

  static Arbitrary<KnownModel> panels() {
    return Combinators.combine(
            Arbitraries.of(true, false), Arbitraries.of(true, false), Arbitraries.of(true, false))
        .as(
            (level, families, early) ->
                model(new double[][] {{0.3, 1.1}, {-0.5}}, level, families, early));
  }

  /**
   * Each series starts at N(0, 1), and moves by x = mu + level + 0.6 x + N(0, 1). A level is N(0,
   * 1) if there is one.
   */
  private static KnownModel model(
      double[][] series, boolean hasLevel, boolean families, boolean early) {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 0.5));
    double[] times =
        Stream.of(series)
            .flatMapToDouble(each -> IntStream.range(0, each.length).asDoubleStream())
            .toArray();
    List<String> labels =
        IntStream.range(0, series.length)
            .boxed()
            .flatMap(unit -> Collections.nCopies(series[unit].length, "u" + unit).stream())
            .toList();
    StateSpaceModel rows =
        series.length == 1
            ? StateSpaceModel.atTimes(times)
            : StateSpaceModel.panel(Groups.of(labels), Times.of(times));
    UnitLatent level = hasLevel ? rows.latent("level", theta -> normal(0, 1)) : null;
    Model model =
        (early ? rows.startingBefore(1) : rows)
            .scalarState(theta -> normal(0, 1))
            .transition(
                (theta, step) -> {
                  double shift = theta.get(mu) + (hasLevel ? theta.get(level) : 0);
                  return families
                      ? StateFamilies.linearGaussian(shift, PULL, 1)
                      : (x, random) -> shift + PULL * x + random.nextGaussian();
                })
            .observe(
                Stream.of(series).flatMapToDouble(Arrays::stream).toArray(),
                (theta, step) -> StateFamilies.gaussianAround(NOISE))
            .withPrior(prior.build());
    return new KnownModel(
        Arrays.deepToString(series)
            + " with level, families, early start: "
            + List.of(hasLevel, families, early),
        model,
        theta -> {
          List<KnownModel.Moments> moments = new ArrayList<>();
          double total =
              Stream.of(series)
                  .mapToDouble(each -> condition(each, theta.get(mu), hasLevel, early, moments))
                  .sum();
          return new KnownModel.Truth(total, moments);
        });
  }

  /**
   * Returns one series' log likelihood, and adds the moments of its level and states. Place 0 is
   * the level.
   */
  private static double condition(
      double[] y, double mu, boolean hasLevel, boolean early, List<KnownModel.Moments> moments) {
    int size = y.length + 2;
    double[] mean = new double[size];
    RealMatrix loadings = MatrixUtils.createRealIdentityMatrix(size);
    loadings.setEntry(0, 0, hasLevel ? 1 : 0);
    for (int t = early ? 2 : 3; t < size; t++) {
      mean[t] = mu + PULL * mean[t - 1];
      loadings.setRowVector(
          t,
          loadings
              .getRowVector(t)
              .add(loadings.getRowVector(0))
              .add(loadings.getRowVector(t - 1).mapMultiply(PULL)));
    }
    RealMatrix covariance = loadings.multiply(loadings.transpose());
    double total = 0;
    for (int t = 2; t < size; t++) {
      if (!Double.isNaN(y[t - 2])) {
        RealVector shared = covariance.getRowVector(t);
        double variance = shared.getEntry(t) + NOISE * NOISE;
        total += normal(mean[t], Math.sqrt(variance)).logDensity(y[t - 2]);
        mean =
            shared
                .mapMultiply((y[t - 2] - mean[t]) / variance)
                .add(MatrixUtils.createRealVector(mean))
                .toArray();
        covariance = covariance.subtract(shared.outerProduct(shared).scalarMultiply(1 / variance));
      }
    }
    for (int t = 0; t < size; t++) {
      if (t > 1 || (t == 0 && hasLevel)) {
        moments.add(new KnownModel.Moments(mean[t], covariance.getEntry(t, t)));
      }
    }
    return total;
  }
}
