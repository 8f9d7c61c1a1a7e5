package org.exacta.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.exacta.internal.memo.Packer;
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.RunFolder;
import org.exacta.workflow.internal.WeightedCsv;
import org.exacta.workflow.internal.store.Ledger;

/** Keeps a weighted sample in a run folder, a repeat at a time. */
final class WeightedLog implements AutoCloseable {
  private static final int WITNESSES = 4;

  private final RunStore store;
  private final WeightedSample sample;
  private final Pacer pacer;
  private final Ledger file;
  private int written;

  /** Starts the file, or brings the sample back to the folder's checkpoint. */
  WeightedLog(RunStore store, WeightedSample sample, int threads, Workers workers) {
    this.store = store;
    this.sample = sample;
    pacer = new Pacer(threads);
    Path path = store.folder.path.resolve("checkpoint-weights.bin");
    boolean sameSource =
        store.recognises(
            () ->
                workers.map(WITNESSES, sample::repeat).stream()
                    .flatMap(List::stream)
                    .flatMapToDouble(
                        draw ->
                            DoubleStream.concat(
                                DoubleStream.of(draw.logWeight()),
                                DoubleStream.of(draw.state().position())))
                    .toArray());
    if (store.stored().isEmpty()) {
      store.clear();
    } else {
      store.folder.reopen();
    }
    if (sameSource) {
      sample.reserve(store.stored().map(stored -> stored.header().count("length")).orElse(0));
      Ledger.readRecords(path, store.markOf(path), sample::read);
      written = sample.repeats();
    } else {
      store.departs("The weighted draws are made again.");
    }
    file = new Ledger(path, sameSource ? store.markOf(path) : Ledger.Mark.EMPTY);
  }

  void begin(int goal) {
    store.begin(() -> save(goal));
  }

  void extendTo(int goal, Progress progress, Workers workers) {
    sample.reserve(goal);
    while (sample.repeats() < goal) {
      int step = pacer.step(goal - sample.repeats());
      long before = System.nanoTime();
      sample.extendTo(sample.repeats() + step, progress, workers);
      pacer.took(step, System.nanoTime() - before);
      if (pacer.claimSave() || sample.repeats() == goal) {
        save(goal);
      }
    }
  }

  /** Writes the repeats that were finished before a fault. */
  void keepSoFar() {
    sample.reserve(sample.repeats());
    sample
        .draws()
        .ifPresent(
            draws -> store.folder.write(RunFolder.WEIGHTED, out -> WeightedCsv.write(draws, out)));
  }

  private void save(int goal) {
    for (; written < sample.repeats(); written++) {
      Packer record = new Packer();
      sample.write(record, written);
      file.appendRecord(record);
    }
    store.save(
        Map.of("length", written, "width", sample.repeatSize(), "goal", goal),
        new byte[0],
        Map.of(file, file.mark()));
  }

  @Override
  public void close() {
    store.drain();
    file.close();
  }
}
