package org.exacta.workflow;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.sampling.WarmupReport;
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.StanCsvWriter;
import org.exacta.workflow.internal.store.Checkpoint;
import org.exacta.workflow.internal.store.Ledger;

/**
 * Keeps a set of chains in a run folder: their files, and checkpoints at which all have one length.
 */
final class ChainLog {
  /** One chain's part of a checkpoint. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Part(byte[] state, Map<Ledger, Ledger.Mark> marks) {}

  private final RunStore store;
  private final ChainSet set;
  private final int thin;
  private final Pacer pacer = new Pacer(1);
  private final List<StanCsvWriter> writers = new ArrayList<>();
  private final List<Ledger> ledgers = new ArrayList<>();
  private Map<Ledger, Ledger.Mark> savedMarks = Map.of();
  private int savedLength;
  private boolean closed;
  private int warmUpIterations;

  ChainLog(RunStore store, ChainSet set, int thin) {
    this.store = store;
    this.set = set;
    this.thin = thin;
  }

  /** Starts the files, or brings the chains back to the folder's checkpoint. */
  void open(FitRun fit, WarmupReport report, int goal, Workers workers) {
    boolean sameKernel = store.recognises(() -> witness(workers));
    Optional<Checkpoint> stored = store.stored();
    warmUpIterations =
        stored.map(each -> each.header().count("warmup")).orElse(report.iterations());
    StanCsvWriter.Header header = fit.header(warmUpIterations, thin);
    if (stored.isPresent()) {
      restore(stored.get(), sameKernel, header, workers);
    } else {
      store.clear();
    }
    for (int i = 0; i < set.count(); i++) {
      Path path = store.folder.chain(i);
      Chain chain = set.chains.get(i);
      StanCsvWriter writer =
          stored.isPresent()
              ? new StanCsvWriter(new Ledger(path, store.markOf(path)), header, set.length())
              : StanCsvWriter.create(path, i + 1, header);
      writers.add(writer);
      ledgers.add(writer.file);
      chain.file = writer;
      if (chain.latents != null) {
        Ledger kept = new Ledger(latentsFile(i), store.markOf(latentsFile(i)));
        ledgers.add(kept);
        chain.latents.file = kept;
      }
    }
    store.begin(() -> save(goal));
  }

  /** Saves chains that stand still, at one length. */
  void save(int goal) {
    save(set.length(), goal, IntStream.range(0, set.count()).mapToObj(this::pack).toList());
  }

  private double[] witness(Workers workers) {
    return workers.map(set.count(), i -> set.chains.get(i).witness()).stream()
        .flatMapToDouble(DoubleStream::of)
        .toArray();
  }

  private void restore(
      Checkpoint stored, boolean sameKernel, StanCsvWriter.Header header, Workers workers) {
    Unpacker in = new Unpacker(stored.body());
    boolean exact = true;
    for (Chain chain : set.chains) {
      exact &= chain.read(in, sameKernel);
    }
    int length = stored.header().count("length");
    workers.map(
        set.count(),
        i -> {
          Chain chain = set.chains.get(i);
          Path path = store.folder.chain(i);
          StanCsvWriter.replay(
              path,
              store.markOf(path),
              length,
              header.names().size(),
              (logTarget, acceptance, values) -> chain.draws.add(values, logTarget));
          if (chain.latents != null) {
            Ledger.readRecords(
                latentsFile(i), store.markOf(latentsFile(i)), chain.latents::readKept);
          }
          return chain;
        });
    set.restored();
    if (!exact) {
      store.departs(
          "The draws so far are kept, and each chain goes on from the end of a new warm-up.");
    }
    store.folder.reopen();
  }

  private Path latentsFile(int chain) {
    return store.folder.path.resolve("checkpoint-latents-" + (chain + 1) + ".bin");
  }

  void extendTo(int goal, Progress progress, Workers workers) {
    Relay<Part> relay =
        new Relay<>(
            new Relay.Chains<>() {
              @Override
              public void extend(int chain, int length) {
                set.extend(chain, length, goal, progress);
              }

              @Override
              public Part pack(int chain) {
                return ChainLog.this.pack(chain);
              }

              @Override
              public void save(int length, List<Part> parts) {
                ChainLog.this.save(length, goal, parts);
              }
            },
            set.count(),
            set.length(),
            goal,
            pacer);
    workers.map(
        set.count(),
        lane -> {
          relay.work();
          return lane;
        });
  }

  private Part pack(int index) {
    Chain chain = set.chains.get(index);
    Map<Ledger, Ledger.Mark> marks = new HashMap<>();
    marks.put(writers.get(index).file, writers.get(index).flush());
    if (chain.latents != null && chain.latents.file != null) {
      marks.put(chain.latents.file, chain.latents.file.mark());
    }
    return new Part(chain.toBytes(), marks);
  }

  private synchronized void save(int length, int goal, List<Part> parts) {
    if (closed) {
      return; // A cancelled thread is late.
    }
    Map<Ledger, Ledger.Mark> marks = new HashMap<>();
    Packer body = new Packer();
    for (Part part : parts) {
      marks.putAll(part.marks);
      body.raw(part.state);
    }
    store.save(
        Map.of(
            "length",
            length,
            "width",
            set.count(),
            "goal",
            goal,
            "thin",
            thin,
            "warmup",
            warmUpIterations),
        body.toBytes(),
        marks);
    savedMarks = marks;
    savedLength = length;
  }

  /**
   * Ends every file, even if one fails.
   *
   * @param level whether to cut the chains back to the last checkpoint, where their lengths agree
   */
  synchronized void close(boolean level) {
    closed = true;
    store.drain();
    UncheckedIOException failure = null;
    for (int i = 0; i < writers.size(); i++) {
      try {
        Ledger.Mark mark = savedMarks.get(writers.get(i).file);
        if (level && mark != null) {
          writers.get(i).closeAt(mark, savedLength, store.warmUpSeconds(), store.samplingSeconds());
        } else {
          writers.get(i).close(store.warmUpSeconds(), store.samplingSeconds());
        }
      } catch (UncheckedIOException e) {
        failure = e;
      }
    }
    ledgers.forEach(Ledger::close);
    if (failure != null) {
      throw failure;
    }
  }
}
