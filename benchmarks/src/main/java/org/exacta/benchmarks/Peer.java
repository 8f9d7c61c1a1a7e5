package org.exacta.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A fit by another program on one core. Its times leave out starting R and compiling the model. */
record Peer(String name, double warmupSeconds, double samplingSeconds, double ess) {
  /** Runs and prints the programs: {@code stan}, {@code jags} or {@code stan,jags}. */
  static List<Peer> run(String programs, Case fitted, int chains, int draws)
      throws IOException, InterruptedException {
    Launch.unpack("glmm.stan");
    Path script = Launch.unpack("peers.R");
    List<String> command =
        Launch.onOneCore("Rscript", script, programs, fitted.model(), fitted.data(), chains, draws);
    return read(Launch.of(Launch.words(command, fitted.pairs())));
  }

  /** Runs and prints brms on a formula. */
  static Peer brms(Case fitted, int chains, int warmup, int draws)
      throws IOException, InterruptedException {
    return fromConda(
        "brms.R", fitted.model(), fitted.data(), chains, warmup, draws, fitted.pairs());
  }

  /** Runs and prints stochvol on the column {@code y}. */
  static Peer stochvol(Case fitted, int draws) throws IOException, InterruptedException {
    return fromConda("stochvol.R", fitted.data(), draws);
  }

  private static Peer fromConda(String script, Object... arguments)
      throws IOException, InterruptedException {
    String environment = System.getenv("PEERS");
    if (environment == null) {
      throw new IOException(
          "Set PEERS to a conda environment with brms and stochvol; docs/performance.md says how to make one.");
    }
    return read(Launch.of(
            Launch.onOneCore(
                "micromamba",
                "run",
                "-p",
                environment,
                "Rscript",
                Launch.unpack(script),
                Launch.words(arguments))))
        .get(0);
  }

  private static List<Peer> read(Launch program) {
    List<Peer> peers = new ArrayList<>();
    for (String line : program.out().lines().toList()) {
      String[] cells = line.split("\t", -1);
      if (cells.length == 4) {
        double[] figures = Stream.of(cells).skip(1).mapToDouble(Double::parseDouble).toArray();
        Peer peer = new Peer(cells[0], figures[0], figures[1], figures[2]);
        Print.line(
            "  %s: ESS %,.0f in %.1f + %.1f s, %,.1f a second",
            peer.name, peer.ess, peer.warmupSeconds, peer.samplingSeconds, peer.essPerSecond());
        peers.add(peer);
      }
    }
    return peers;
  }

  static Peer fastest(List<Peer> peers) {
    return Collections.max(peers, Comparator.comparingDouble(Peer::essPerSecond));
  }

  double essPerSecond() {
    return ess / (warmupSeconds + samplingSeconds);
  }

  /** Returns the time after warm-up that this ESS would take. */
  double samplingSeconds(double wanted) {
    return samplingSeconds * wanted / ess;
  }
}
