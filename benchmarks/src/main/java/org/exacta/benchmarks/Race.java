package org.exacta.benchmarks;

import java.io.IOException;
import java.util.List;

/**
 * Times the default fit and a long run on one core, and compares each with the peer that is best at
 * it.
 */
final class Race {
  private Race() {}

  static void against(List<Peer> peers, List<String> arguments, int longEss)
      throws IOException, InterruptedException {
    TimedFit first = TimedFit.of(Launch.onOneCore(), arguments);
    double theirs =
        peers.stream()
            .mapToDouble(peer -> peer.warmupSeconds() + peer.samplingSeconds(first.ess()))
            .min()
            .orElseThrow();
    Print.line(
        "  First answer: %s. The peer needs %.1f s with its warm-up. Ratio %.1f",
        first.describe(), theirs, theirs / first.seconds());

    TimedFit whole = TimedFit.of(Launch.onOneCore(), arguments, "--target-ess", longEss);
    double rate =
        peers.stream().mapToDouble(peer -> 1 / peer.samplingSeconds(1)).max().orElseThrow();
    Print.line(
        "  Long run: %s. The peer's sampling alone gives %,.2f. Ratio %.1f",
        whole.describe(), rate, whole.essPerSecond() / rate);
  }
}
