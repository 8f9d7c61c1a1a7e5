package org.exacta.samplers.internal.joint;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.exacta.internal.memo.Memo;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Workers;

/** Tunes a sweep: step lengths within each window, and the shapes of the moves between windows. */
final class SweepWarmUp {

  private static final int SHORTEST_WINDOW = 10;

  private final Noise noise;
  private final StreamKey key;
  private final Workers workers;
  private int windows;

  GibbsKernel kernel;
  List<ChainState> states;
  Standardiser standardiser;

  SweepWarmUp(
      GibbsKernel kernel, List<ChainState> starts, Noise noise, StreamKey key, Workers workers) {
    this.kernel = kernel;
    this.noise = noise;
    this.key = key;
    this.workers = workers;
    states = starts;
    standardiser = Standardiser.byLaws(starts.get(0).latents().length);
  }

  /** Runs so many sweeps of each chain, in windows that double. */
  void run(int iterations) {
    List<ChainState> seen = states;
    int done = 0;
    for (int shift = 5; shift >= 0; shift--) {
      int end = iterations >> shift;
      if (end - done >= SHORTEST_WINDOW || shift == 0) {
        refit(seen);
        seen = window(end - done);
        done = end;
      }
    }
  }

  /** The moves are shaped at the state of middling density, lest one stray chain decide. */
  private void refit(List<ChainState> seen) {
    if (kernel.space() instanceof JointSpace joint) {
      standardiser = standardiser.refitted(joint, seen);
    }
    ChainState typical =
        seen.stream()
            .sorted(Comparator.comparingDouble(ChainState::logTarget))
            .toList()
            .get(seen.size() / 2);
    List<Update> updates = kernel.updates();
    kernel =
        new GibbsKernel(
            kernel.space(),
            workers.map(updates.size(), move -> updates.get(move).refitted(typical, standardiser)),
            kernel.stretches(),
            kernel.scan());
  }

  /** Returns a few states from the second half of each chain's window. */
  private List<ChainState> window(int length) {
    StreamKey windowKey = key.child(windows++);
    List<SweepWindow> chains =
        workers.map(
            states.size(),
            chain ->
                Memo.loop(
                    length,
                    new SweepWindow(
                        kernel, noise, states.get(chain), length, windowKey.child(chain))));
    states = chains.stream().map(chain -> chain.state).toList();
    List<Double> stretches =
        IntStream.range(0, kernel.updates().size())
            .mapToObj(
                move ->
                    Math.exp(
                        chains.stream()
                            .mapToDouble(chain -> chain.logStretches[move])
                            .average()
                            .orElseThrow()))
            .toList();
    kernel = new GibbsKernel(kernel.space(), kernel.updates(), stretches, kernel.scan());
    return chains.stream().flatMap(SweepWindow::kept).toList();
  }
}
