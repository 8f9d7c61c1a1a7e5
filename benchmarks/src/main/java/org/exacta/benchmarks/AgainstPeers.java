package org.exacta.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs the command beside Stan, JAGS, brms, stochvol and programs in C++, each on one core. */
public final class AgainstPeers {
  /** What both applications of Lee, Tiberi and Zanella reach, in their section 5. */
  private static final double PUBLISHED_ESS_PER_ITERATION = 0.008;

  private AgainstPeers() {}

  /**
   * Takes the names of cases. With none, it runs all but {@code predator-prey} and the large
   * designs of {@link AgainstBrms}.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> all =
        new ArrayList<>(
            List.of("toenail", "epilepsy", "cbpp", "g-and-k", "poisson-beta", "flu", "sp500"));
    AgainstBrms.REAL.forEach(each -> all.add(each.name()));
    for (String name : arguments.length > 0 ? List.of(arguments) : all) {
      System.out.println(name);
      switch (name) {
        case "toenail", "epilepsy", "cbpp" ->
            Race.against(
                Peer.run("stan,jags", Case.named(name), 4, 2500),
                Case.named(name).arguments(),
                200_000);
        case "g-and-k" ->
            recycled(Case.G_AND_K, 10_000, 10_000, "epsilon", "A=3,B=1,g=2,k=0.5", 10_000);
        case "poisson-beta" ->
            recycled(Case.POISSON_BETA, 20_000, 300, "noise", "lambda=500,k_on=2,k_off=8", 4000);
        case "flu" -> network(name, "BoardingSchool.java", 30, 5000);
        case "predator-prey" -> network(name, "LotkaVolterra.java", 120, 1000);
        case "sp500" ->
            Race.against(
                List.of(Peer.stochvol(Case.SP500, 100_000)), Case.SP500.arguments(), 10_000);
        default -> AgainstBrms.run(name);
      }
    }
  }

  /**
   * The peer is a C++ filter under a random walk. Its start, the true covariance and the best
   * particle count are in the resource with the case's name.
   */
  private static void network(String name, String script, int seconds, int longEss)
      throws IOException, InterruptedException {
    Path data = Path.of("examples", "data", name + ".csv");
    Launch.unpack("filters.cpp");
    double rate =
        Launch.of(
                Launch.onOneCore(
                    "python3",
                    Launch.unpack("pmmh.py"),
                    Launch.unpack(name + ".json"),
                    data,
                    seconds))
            .numbers()[0];
    List<String> arguments = Launch.words(Path.of("examples", "scripts", script), "--data", data);
    Launch.of(Launch.words("./exacta", "simulate", arguments, "--seed", 1)); // Compiles the script.
    Race.against(List.of(new Peer("C++", 0, 1, rate)), arguments, longEss);
  }

  private static void recycled(
      Case fitted, int particles, int replicates, String setting, String point, int targetEss)
      throws IOException, InterruptedException {
    List<String> program = Launch.onOneCore(Launch.compile("recycled", List.of("-ffast-math")));
    String noise = Objects.requireNonNull(fitted.settings().get(setting));
    List<String> values = List.of(point.replaceAll("\\w+=", "").split(",", -1));
    Launch peer =
        Launch.of(
            Launch.words(
                program, fitted.model(), fitted.data(), particles, replicates, noise, values));
    double theirs = Double.parseDouble(peer.err().substring(0, peer.err().indexOf(' '))) / 1e6;

    // The difference between a long and a short run leaves out starting.
    Launch.of(List.of("./exacta", "--version"));
    List<String> at = Launch.onOneCore("./exacta", "estimate", fitted.arguments(), "--at", point);
    List<String> estimate =
        Launch.words(at, "--estimator", "recycled", "--particles", particles, "--seed", 1);
    int few = 5 * replicates;
    double longer = Launch.of(Launch.words(estimate, "--replicates", 3 * few)).seconds();
    double shorter = Launch.of(Launch.words(estimate, "--replicates", few)).seconds();
    double ours = (longer - shorter) / (2 * few);
    Print.line(
        "  One estimate: C++ %,.0f us, Exacta %,.0f us. Ratio %.1f",
        theirs * 1e6, ours * 1e6, theirs / ours);

    Race.against(
        List.of(new Peer("C++", 0, theirs, PUBLISHED_ESS_PER_ITERATION)),
        fitted.arguments(),
        targetEss);
  }
}
