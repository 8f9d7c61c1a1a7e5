package org.exacta.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.exacta.random.Randomness;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;

/** Simulated data for the bundled models. */
final class Simulated {
  static final double PHI = 0.95;
  static final double SIGMA = 0.25;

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
