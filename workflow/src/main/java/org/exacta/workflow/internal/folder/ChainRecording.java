package org.exacta.workflow.internal.folder;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exacta.internal.memo.CheckpointThrottle;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.files.StanCsvWriter;
import org.exacta.workflow.internal.run.Chain;
import org.exacta.workflow.internal.run.ChainSet;
import org.exacta.workflow.internal.run.DrawPacer;
import org.exacta.workflow.internal.run.Recorder;
import org.exacta.workflow.internal.store.AppendFile;
import org.exacta.workflow.internal.store.Checkpoint;

/** Keeps chains in a run folder: their files, and checkpoints at which all have one length. */
final class ChainRecording implements Recorder.Recording {
  /** One chain's part of a checkpoint. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Part(byte[] state, Map<AppendFile, AppendFile.Mark> marks) {}

  private final Checkpoints checkpoints;
  private final ChainSet set;
  private final StanCsvWriter.Header header;
  private final Workers workers;
  private final DrawPacer pacer = new DrawPacer(1, DrawPacer.LOCAL_SECONDS);
  private final CheckpointThrottle throttle;
  private final List<StanCsvWriter> writers = new ArrayList<>();
  private final List<AppendFile> latentFiles = new ArrayList<>();
  private Map<AppendFile, AppendFile.Mark> savedMarks = Map.of();
  private int savedLength;
  private boolean keepsLatest;
  private boolean closed;

  ChainRecording(Checkpoints checkpoints, ChainSet set, int warmUpIterations, Workers workers) {
    this.checkpoints = checkpoints;
    this.set = set;
    this.workers = workers;
    header = checkpoints.chainHeader(warmUpIterations, set.thin);
    throttle = checkpoints.throttle();
  }

  @Override
  public int open(int freshGoal) {
    int goal = checkpoints.firstGoal(freshGoal);
    boolean sameKernel = checkpoints.recognises(this::firstSteps);
    Optional<Checkpoint> stored = checkpoints.stored();
    stored.ifPresentOrElse(each -> restore(each, sameKernel), checkpoints::clear);
    for (int i = 0; i < set.count(); i++) {
      Path path = checkpoints.folder.chain(i);
      Chain chain = set.chains.get(i);
      writers.add(
          stored.isPresent()
              ? new StanCsvWriter(reopened(path), header, set.length())
              : StanCsvWriter.create(path, i + 1, header));
      chain.copyTo(writers.get(i));
      if (chain.latents.isPresent()) {
        latentFiles.add(reopened(latentsPath(i)));
        chain.latents.get().copyTo(latentFiles.get(i)::appendRecord);
      }
    }
    checkpoints.begin(() -> save(goal));
    // The record goes only now, since it alone showed that the run was finished once.
    stored.ifPresent(unused -> checkpoints.folder.reopen());
    return goal;
  }

  private AppendFile reopened(Path path) {
    return new AppendFile(path, checkpoints.markOf(path));
  }

  private Path latentsPath(int chain) {
    return checkpoints.folder.path.resolve("checkpoint-latents-" + (chain + 1) + ".bin");
  }

  private double[] firstSteps() {
    return workers.map(set.count(), i -> set.chains.get(i).firstStep()).stream()
        .flatMapToDouble(DoubleStream::of)
        .toArray();
  }

  private void restore(Checkpoint stored, boolean sameKernel) {
    Unpacker in = new Unpacker(stored.body());
    boolean exact = true;
    for (Chain chain : set.chains) {
      exact &= chain.read(in, sameKernel);
    }
    int length = stored.header().count("length");
    workers.map(set.count(), i -> readDraws(i, length));
    set.restored();
    if (!exact) {
      checkpoints.departs(
          "The draws so far are kept, and each chain goes on from the end of a new warm-up.");
    }
  }

  private Chain readDraws(int index, int length) {
    Chain chain = set.chains.get(index);
    Path path = checkpoints.folder.chain(index);
    StanCsvWriter.replay(path, checkpoints.markOf(path), length, header, chain::add);
    Path kept = latentsPath(index);
    chain.latents.ifPresent(
        each -> AppendFile.readRecords(kept, checkpoints.markOf(kept), each::readKept));
    return chain;
  }

  @Override
  public void extendTo(int goal) {
    CheckpointBarrier<Part> barrier =
        new CheckpointBarrier<>(set, goal, pacer, throttle, checkpoints.clock);
    workers.map(
        set.count(),
        unused -> barrier.work(this::pack, (parts, length) -> save(parts, length, goal)));
  }

  private Part pack(int index) {
    Map<AppendFile, AppendFile.Mark> marks = new HashMap<>();
    marks.put(writers.get(index).file, writers.get(index).flush());
    if (!latentFiles.isEmpty()) {
      marks.put(latentFiles.get(index), latentFiles.get(index).mark());
    }
    return new Part(set.chains.get(index).toBytes(), marks);
  }

  @Override
  public void save(int goal) {
    save(IntStream.range(0, set.count()).mapToObj(this::pack).toList(), set.length(), goal);
  }

  private synchronized void save(List<Part> parts, int length, int goal) {
    if (closed) {
      return; // A thread that was cancelled may still get here.
    }
    Map<AppendFile, AppendFile.Mark> marks = new HashMap<>();
    Packer body = new Packer();
    for (Part part : parts) {
      marks.putAll(part.marks);
      body.raw(part.state);
    }
    Map<String, Object> extent =
        Map.of(
            "length",
            length,
            "width",
            set.count(),
            "goal",
            goal,
            "thin",
            set.thin,
            "warmup",
            header.warmUpIterations());
    checkpoints.save(extent, body.toBytes(), marks);
    savedMarks = marks;
    savedLength = length;
  }

  /** Later checkpoints are ignored, since the files will end at this one. */
  @Override
  public synchronized int keptLength(int shortest) {
    closed = true;
    return savedLength;
  }

  @Override
  public synchronized void keepAfterFault() {
    keepsLatest = true;
  }

  /** Ends every file, even if one fails: at the last checkpoint, where all have one length. */
  @Override
  public synchronized void close() {
    closed = true;
    checkpoints.drain();
    UncheckedIOException failure = null;
    for (StanCsvWriter writer : writers) {
      try {
        AppendFile.Mark mark = savedMarks.get(writer.file);
        if (keepsLatest || mark == null) {
          writer.close(checkpoints.warmUpSeconds(), checkpoints.samplingSeconds());
        } else {
          writer.closeAt(
              mark, savedLength, checkpoints.warmUpSeconds(), checkpoints.samplingSeconds());
        }
      } catch (UncheckedIOException e) {
        failure = e;
      }
    }
    latentFiles.forEach(AppendFile::close);
    if (failure != null) {
      throw failure;
    }
  }
}
