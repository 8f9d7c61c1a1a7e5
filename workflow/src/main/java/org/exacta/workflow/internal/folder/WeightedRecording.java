package org.exacta.workflow.internal.folder;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.exacta.internal.memo.CheckpointThrottle;
import org.exacta.internal.memo.Packer;
import org.exacta.sampling.WeightedSource;
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.files.RunFolder;
import org.exacta.workflow.internal.files.StanCsvWriter;
import org.exacta.workflow.internal.files.WeightedCsv;
import org.exacta.workflow.internal.run.Recorder;
import org.exacta.workflow.internal.run.WeightedSample;
import org.exacta.workflow.internal.store.AppendFile;

/** Keeps a weighted sample in a run folder, a repeat at a time. */
final class WeightedRecording implements Recorder.Recording {
  /** The sampler is recognised by so many of its first repeats. */
  private static final int FIRST_REPEATS = 4;

  private final Checkpoints checkpoints;
  private final WeightedSample sample;
  private final Workers workers;

  private final CheckpointThrottle throttle;
  private final AppendFile file;
  private int written;

  /** Starts the file, or brings the sample back to the folder's checkpoint. */
  WeightedRecording(Checkpoints checkpoints, WeightedSample sample, Workers workers) {
    this.checkpoints = checkpoints;
    this.sample = sample;
    this.workers = workers;
    throttle = checkpoints.throttle();
    Path path = checkpoints.folder.path.resolve("checkpoint-weights.bin");
    boolean sameSource = checkpoints.recognises(() -> firstDraws(sample, workers));
    checkpoints.stored().ifPresentOrElse(unused -> checkpoints.folder.reopen(), checkpoints::clear);
    if (sameSource) {
      sample.reserve(checkpoints.stored().map(stored -> stored.header().count("length")).orElse(0));
      AppendFile.readRecords(path, checkpoints.markOf(path), sample::read);
      written = sample.repeats();
    } else {
      checkpoints.departs("The weighted draws are made again.");
    }
    file = new AppendFile(path, sameSource ? checkpoints.markOf(path) : AppendFile.Mark.EMPTY);
  }

  private static double[] firstDraws(WeightedSample sample, Workers workers) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (List<WeightedSource.Draw> repeat : workers.map(FIRST_REPEATS, sample::repeat)) {
      for (WeightedSource.Draw draw : repeat) {
        values.accept(draw.logWeight());
        DoubleStream.of(draw.state().position()).forEach(values);
      }
    }
    return values.build().toArray();
  }

  @Override
  public int open(int freshGoal) {
    int goal = sample.repeats() == 0 ? freshGoal : checkpoints.firstGoal(freshGoal);
    checkpoints.begin(() -> save(goal));
    return goal;
  }

  @Override
  public void extendTo(int goal) {
    Runnable saveIfDue =
        () -> {
          if (throttle.claim() || sample.repeats() == goal) {
            save(goal);
          }
        };
    sample.extendTo(goal, workers, saveIfDue);
  }

  @Override
  public void save(int goal) {
    for (; written < sample.repeats(); written++) {
      Packer record = new Packer();
      sample.write(record, written);
      file.appendRecord(record);
    }
    Map<String, Object> extent =
        Map.of("length", written, "width", sample.repeatSize(), "goal", goal);
    checkpoints.save(extent, new byte[0], Map.of(file, file.mark()));
  }

  @Override
  public void keepAfterFault() {
    sample.reserve(sample.repeats());
    RunFolder folder = checkpoints.folder;
    sample
        .draws()
        .ifPresent(draws -> folder.write(RunFolder.WEIGHTED, out -> WeightedCsv.write(draws, out)));
  }

  @Override
  public void keepResample(int[][] chains) {
    StanCsvWriter.Header header = checkpoints.chainHeader(sample.report().iterations(), 1);
    for (int i = 0; i < chains.length; i++) {
      StanCsvWriter writer = StanCsvWriter.create(checkpoints.folder.chain(i), i + 1, header);
      try (writer.file) {
        for (int draw : chains[i]) {
          writer.write(sample.logTarget(draw), 1, false, sample.values(draw));
        }
        writer.close(checkpoints.warmUpSeconds(), checkpoints.samplingSeconds());
      }
    }
  }

  @Override
  public void close() {
    checkpoints.drain();
    file.close();
  }
}
