package org.exacta.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Whole fits of reaction networks, against a C++ filter under a random walk that is handed its
 * start, the true covariance and the best particle count. Those are in the resource with the case's
 * name.
 */
public final class AgainstPmmh {
  private AgainstPmmh() {}

  /** Takes {@code flu} or {@code predator-prey}, or nothing for both. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    for (String name :
        arguments.length == 0 ? List.of("flu", "predator-prey") : List.of(arguments)) {
      boolean flu = name.equals("flu");
      Path data = Path.of("examples", "data", name + ".csv");
      Launch.unpack("filters.cpp");
      double peer =
          Launch.of(
                  Launch.onOneCore(
                      "python3",
                      Launch.unpack("pmmh.py"),
                      Launch.unpack(name + ".json"),
                      data,
                      flu ? 30 : 120))
              .numbers()[0];
      TimedFit fit =
          TimedFit.of(
              Launch.onOneCore(),
              Path.of("examples", "scripts", flu ? "BoardingSchool.java" : "LotkaVolterra.java"),
              "--data",
              data,
              "--target-ess",
              flu ? 5000 : 1000);
      Print.line(
          "%s: %s, against %.2f a second in C++; %.1f times",
          name, fit.describe(), peer, fit.essPerSecond() / peer);
    }
  }
}
