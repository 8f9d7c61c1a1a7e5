package org.exacta.benchmarks;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** A fit by Stan or JAGS on one core. Its times leave out starting R and compiling the model. */
record Peer(String name, double warmupSeconds, double samplingSeconds, double ess) {
  /**
   * Runs and prints the peers.
   *
   * @param programs {@code stan}, {@code jags} or {@code stan,jags}
   */
  static List<Peer> run(String programs, Case fitted, int chains, int draws)
      throws IOException, InterruptedException {
    Launch.unpack("glmm.stan");
    List<Peer> peers =
        Launch.of(
                Launch.onOneCore(
                    "Rscript",
                    Launch.unpack("peers.R"),
                    programs,
                    fitted.model(),
                    fitted.data(),
                    chains,
                    draws,
                    fitted.pairs()))
            .out()
            .lines()
            .map(line -> line.split("\t", -1))
            .filter(cells -> cells.length == 4)
            .map(
                cells ->
                    new Peer(
                        cells[0],
                        Double.parseDouble(cells[1]),
                        Double.parseDouble(cells[2]),
                        Double.parseDouble(cells[3])))
            .toList();
    for (Peer peer : peers) {
      System.out.printf(
          Locale.ROOT,
          "  %s: ESS %,.0f in %.1f + %.1f s, %,.1f a second%n",
          peer.name,
          peer.ess,
          peer.warmupSeconds,
          peer.samplingSeconds,
          peer.essPerSecond());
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
