package org.exacta.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exacta.model.Model;
import org.exacta.random.Randomness;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;

/** Simulated data for the bundled models. */
final class Simulated {
  static final double PHI = 0.95;
  static final double SIGMA = 0.25;
  private static final double INTERCEPT = -0.5;
  private static final double SLOPE = 0.3;
  private static final double GROUP_SD = 1.5;

  private Simulated() {}

  /** Returns stochastic-volatility returns with mu = 0. */
  static double[] returns(int length) {
    Randomness random = Randomness.seeded(1);
    double[] y = new double[length];
    double x = SIGMA / Math.sqrt(1 - PHI * PHI) * random.nextGaussian();
    for (int t = 0; t < length; t++) {
      y[t] = Math.exp(x / 2) * random.nextGaussian();
      x = PHI * x + SIGMA * random.nextGaussian();
    }
    return y;
  }

  /** Returns hierarchical-normal data with theta = 1. */
  static double[] units(int count) {
    return DoubleStream.generate(Randomness.seeded(1)::nextGaussian)
        .limit(count)
        .map(z -> Math.sqrt(2) * z)
        .toArray();
  }

  /** Writes a logistic regression with five rows in each group, at {@link #logisticTruth}. */
  static Case logistic(int groups, int covariates) throws IOException {
    Randomness random = Randomness.seeded(1);
    String names =
        IntStream.range(0, covariates).mapToObj(i -> "x" + i).collect(Collectors.joining(","));
    StringBuilder text = new StringBuilder("group," + names + ",y\n");
    for (int group = 0; group < groups; group++) {
      double level = INTERCEPT + GROUP_SD * random.nextGaussian();
      for (int row = 0; row < 5; row++) {
        text.append(group);
        double eta = level;
        for (int i = 0; i < covariates; i++) {
          double x = Math.rint(1000 * random.nextGaussian()) / 1000;
          eta += SLOPE * x;
          text.append(',').append(x);
        }
        text.append(random.nextDouble() < 1 / (1 + Math.exp(-eta)) ? ",1\n" : ",0\n");
      }
    }
    String name = groups + "x" + covariates;
    Path file =
        Files.writeString(Files.createDirectories(Launch.WORK).resolve(name + ".csv"), text);
    return new Case(
        name,
        "binomial-glmm",
        file,
        Map.of("response", "y", "group", "group", "covariates", names));
  }

  static Map<String, Double> logisticTruth(Model model) {
    Map<String, Double> truth = new HashMap<>(Map.of("intercept", INTERCEPT, "sigma", GROUP_SD));
    model.prior().names().forEach(name -> truth.putIfAbsent(name, SLOPE));
    return truth;
  }

  static String lines(double[] y) {
    return DoubleStream.of(y).mapToObj(value -> value + "\n").collect(Collectors.joining());
  }

  static Problem problem(String model, double[] y) throws IOException {
    Path file = Files.createTempFile("simulated", ".csv");
    try {
      Files.writeString(file, "y\n" + lines(y));
      return Problem.load(model, Table.read(file), Map.of("response", "y"), Plugins.installed());
    } finally {
      Files.delete(file);
    }
  }
}
