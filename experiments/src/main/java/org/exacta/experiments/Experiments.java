package org.exacta.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs one of the papers' experiments. */
public final class Experiments {
  private Experiments() {}

  /** Takes the folder of the bundled data, the experiment's name, and any folder for figures. */
  public static void main(String[] arguments) throws IOException {
    Path data = Path.of(arguments[0]);
    switch (arguments[1]) {
      case "recycling" -> Recycling.run(data, Files.createDirectories(Path.of(arguments[2])));
      case "variance-ratios" -> System.out.println(VarianceRatios.table(4000));
      case "taylor-series" -> System.out.println(TaylorSeries.PUBLISHED.table(1_000_000, 100));
      case "error-rates" -> System.out.println(ErrorRates.table(1000));
      case "eight-methods" ->
          System.out.println(EightMethods.on(data.resolve("hierarchical-normal.csv")).table(100));
      default ->
          throw new IllegalArgumentException(
              "Unknown experiment '" + arguments[1] + "'; see experiments/run.");
    }
  }
}
