package org.exacta.workflow.internal.folder;

import java.util.Optional;
import java.util.function.Supplier;
import org.exacta.sampling.WarmupReport;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.RunMonitor;
import org.exacta.workflow.internal.files.LatentFiles;
import org.exacta.workflow.internal.files.RunFolder;
import org.exacta.workflow.internal.files.RunJson;
import org.exacta.workflow.internal.files.SeriesCsv;
import org.exacta.workflow.internal.files.SummaryCsv;
import org.exacta.workflow.internal.files.WeightedCsv;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.report.ReportPage;
import org.exacta.workflow.internal.run.ChainSet;
import org.exacta.workflow.internal.run.Recorder;
import org.exacta.workflow.internal.run.WeightedSample;

/** Keeps a run in a folder: its checkpoints and draws as it goes, and its results at the end. */
public final class FolderRecorder implements Recorder {
  private final Checkpoints checkpoints;

  /** Takes a folder that is locked for this run. */
  public FolderRecorder(
      FitPlan plan,
      StoredRun files,
      RunFolder folder,
      Optional<Resumption> resumption,
      RunMonitor monitor) {
    checkpoints = new Checkpoints(plan, files, folder, resumption, monitor);
  }

  @Override
  public boolean resumes() {
    return checkpoints.stored().isPresent();
  }

  @Override
  public boolean reports() {
    return true;
  }

  @Override
  public boolean repeatable() {
    return checkpoints.repeatable();
  }

  @Override
  public boolean keepsDraws() {
    return checkpoints.extended || !repeatable();
  }

  @Override
  public <T> T warmUp(Supplier<T> stage) {
    return checkpoints.warmUp(stage);
  }

  @Override
  public <T> T audit(int length, Supplier<T> stage) {
    return checkpoints.audit(length, stage);
  }

  @Override
  public int thin(int fresh) {
    return resumes() ? Math.max(1, checkpoints.before().count("thin")) : fresh;
  }

  @Override
  public Recording record(ChainSet chains, WarmupReport report, Workers workers) {
    int warmUp = resumes() ? checkpoints.before().count("warmup") : report.iterations();
    return new ChainRecording(checkpoints, chains, warmUp, workers);
  }

  @Override
  public Recording record(WeightedSample sample, Workers workers) {
    return new WeightedRecording(checkpoints, sample, workers);
  }

  /** Writes the results, once the last checkpoint is safe. */
  @Override
  public void finish(Outcome outcome) {
    RunFolder folder = checkpoints.folder;
    checkpoints.awaitWrites();
    outcome
        .weights()
        .ifPresent(
            each -> folder.write(RunFolder.WEIGHTED, out -> WeightedCsv.write(each.draws(), out)));
    outcome.latents().ifPresent(latents -> LatentFiles.write(latents, outcome.series(), folder));
    outcome
        .series()
        .ifPresent(series -> folder.write(RunFolder.SERIES, out -> SeriesCsv.write(series, out)));
    String report = ReportPage.html(outcome);
    checkpoints.dropAudit();
    folder.finish(
        SummaryCsv.format(outcome.summary(), outcome.labels()), report, RunJson.format(outcome));
  }

  @Override
  public void abandon() {
    checkpoints.abandon();
  }

  @Override
  public void close() {
    checkpoints.close();
  }
}
