package org.exacta.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs the experiments on Lee, Tiberi and Zanella's estimators. */
final class Recycling {
  private Recycling() {}

  static void run(Path data, Path figures) throws IOException {

    Scaling scaling = Scaling.measure(List.of(16, 32, 64, 128, 256, 512), 10_000);
    System.out.println(scaling.table());
    Figures.scaling(scaling, figures.resolve("recycling-scaling.svg"));

    System.out.println(Comparisons.table(new NormalUnits(8), 24, 2_000_000));

    List<Application.Result> results =
        Application.PUBLISHED.stream().map(application -> application.run(data)).toList();
    System.out.println(Application.table(results));
    for (Application.Result result : results) {
      Figures.posterior(
          result, figures.resolve("recycling-" + result.application().model() + ".svg"));
    }
  }
}
