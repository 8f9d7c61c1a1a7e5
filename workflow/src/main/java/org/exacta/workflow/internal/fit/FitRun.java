package org.exacta.workflow.internal.fit;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.error.SamplingException;
import org.exacta.internal.concurrent.Lazy;
import org.exacta.plugin.Sampler;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.RunMonitor;
import org.exacta.workflow.internal.audit.SimulatorCheck;
import org.exacta.workflow.internal.files.RunFolder;
import org.exacta.workflow.internal.folder.FolderRecorder;
import org.exacta.workflow.internal.folder.Resumption;
import org.exacta.workflow.internal.folder.StoredRun;
import org.exacta.workflow.internal.outcome.Criticism;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.posterior.Critic;
import org.exacta.workflow.internal.posterior.Fitted;
import org.exacta.workflow.internal.posterior.PriorSensitivity;
import org.exacta.workflow.internal.run.ChainRun;
import org.exacta.workflow.internal.run.Recorder;
import org.exacta.workflow.internal.run.Sampled;
import org.exacta.workflow.internal.run.StatusReporter;
import org.exacta.workflow.internal.run.TimeLimit;
import org.exacta.workflow.internal.run.WeightedRun;
import org.jspecify.annotations.Nullable;

/**
 * Takes a plan to its outcome: it audits the simulator, runs the sampler, and judges the draws. If
 * they show that the tuning was wrong, it drops them and makes another attempt with what they
 * taught.
 */
public final class FitRun {
  private final RunMonitor monitor;
  private final TimeLimit limit;
  private final Recorder.Placement placement;

  private FitRun(FitPlan plan, Recorder.Placement placement) {
    this.placement = placement;
    Optional<Duration> maxTime = plan.options().find(Option.MAX_TIME);
    monitor = new RunMonitor(plan.options().clock(), maxTime.isPresent());
    limit = new TimeLimit(maxTime, monitor);
  }

  public static Outcome inMemory(FitPlan plan, Recorder.Placement placement) {
    return new FitRun(plan, placement).run(plan, attempt -> Recorder.MEMORY);
  }

  /** Fits a plan, and writes it to a folder. */
  public static Outcome inFolder(
      FitPlan plan, Path path, boolean replace, Recorder.Placement placement) {
    try (RunFolder folder = RunFolder.open(path, plan.listener()::note)) {
      folder.requireRoom(replace);
      return new FitRun(plan, placement)
          .inFolder(plan, new StoredRun(path), folder, Optional.empty());
    }
  }

  static Outcome resumed(FitPlan plan, StoredRun files, RunFolder folder, Resumption from) {
    return new FitRun(plan, Recorder.Placement.HERE)
        .inFolder(plan, files, folder, Optional.of(from));
  }

  /**
   * A later attempt replaces the folder's run as a new fit would, once its warm-up has succeeded.
   */
  private Outcome inFolder(
      FitPlan plan, StoredRun files, RunFolder folder, Optional<Resumption> from) {
    return run(
        plan,
        attempt ->
            new FolderRecorder(
                attempt,
                files,
                folder,
                from.filter(unused -> attempt.retunings() == plan.retunings()),
                monitor));
  }

  @SuppressWarnings("try") // The reporter only has to be open.
  private Outcome run(FitPlan plan, Function<FitPlan, Recorder> recorders) {
    try (StatusReporter reporter = new StatusReporter(monitor, plan.listener()).start()) {
      return limit.run(() -> EstimateWatch.monitored(monitor, () -> attempts(plan, recorders)));
    }
  }

  private Outcome attempts(FitPlan first, Function<FitPlan, Recorder> recorders) {
    Attempt dropped = null;
    for (FitPlan plan = first; ; ) {
      try (Recorder recorder = recorders.apply(plan)) {
        Attempt attempt = attemptOrFallBack(plan, recorder, dropped);
        Optional<Sampled.Retuning> retuning = attempt.sampled().retuning();
        if (retuning.isEmpty()) {
          limit.finishing();
          Outcome outcome = attempt.outcome(monitor.costs(), limit);
          recorder.finish(outcome);
          return outcome;
        }
        plan.listener()
            .note(retuning.get().reason() + ". Dropping the draws so far, and tuning again.");
        monitor.dropDraws();
        dropped = attempt;
        plan = plan.after(retuning.get().experience());
      }
    }
  }

  /** If a new tuning fails or runs out of time, the draws that it was to replace are the result. */
  private Attempt attemptOrFallBack(FitPlan plan, Recorder recorder, @Nullable Attempt dropped) {
    try {
      return attempt(plan, recorder, dropped == null);
    } catch (CancellationException e) {
      if (dropped == null || !limit.expired() || !monitor.stage().warmsUp()) {
        throw e;
      }
      return dropped.asLast(Optional.empty());
    } catch (InputException | ModelException | SamplingException e) {
      recorder.abandon();
      if (dropped != null && e instanceof SamplingException && monitor.stage().warmsUp()) {
        return dropped.asLast(Optional.of("Tuning again failed. " + e.getMessage()));
      }
      throw e instanceof ModelException fault ? new FaultReplay(plan).explained(fault) : e;
    }
  }

  private Attempt attempt(FitPlan plan, Recorder recorder, boolean first) {
    EstimateWatch.enter(RunMonitor.Stage.SEARCH);
    SimulatorCheck simulator =
        new SimulatorCheck(plan.form(), plan.key(FitPlan.Stream.SIMULATOR_AUDIT));
    if (first) {
      if (!recorder.resumes()) {
        plan.listener().warmingUp(plan.sampler().name(), plan.seed());
      }
      List<Map<String, Double>> starts = plan.options().get(Option.INIT);
      simulator.before(
          starts.isEmpty() ? plan.model().guess() : starts.get(0), plan.listener()::note);
    }
    Sampled sampled;
    List<String> causes = List.of();
    Optional<SeriesSurvey> survey;
    Optional<Criticism> criticism = Optional.empty();
    PriorSensitivity sensitivity = null;
    StreamKey key = plan.key(FitPlan.Stream.CRITICISM);
    Recorder placed = placement.wrap(plan, recorder);
    try (Workers workers = new Workers(plan.options().get(Option.THREADS))) {
      sampled =
          plan.sampler() instanceof Sampler.Markov
              ? new ChainRun(plan, placed, limit, workers).run()
              : new WeightedRun(plan, placed, limit, workers).run();
      survey = SeriesSurvey.of(plan, sampled, false, workers);
      try {
        survey = limit.expired() ? survey : SeriesSurvey.of(plan, sampled, true, workers);
        causes =
            limit.expired()
                ? causes
                : workers.map(1, unused -> simulator.warnings(sampled.draws())).get(0);
        if (!limit.expired() && (sampled.retuning().isEmpty() || !causes.isEmpty())) {
          Fitted fitted =
              new Fitted(
                  "",
                  plan.source(),
                  plan.options().plugins(),
                  sampled.draws(),
                  Optional.of(plan.estimatorName()),
                  sampled.report().particleCount(),
                  true,
                  Double.NaN);
          sensitivity =
              workers
                  .map(
                      1,
                      unused ->
                          PriorSensitivity.of(
                              plan.prior(),
                              sampled.draws(),
                              Optional.of(Lazy.of(fitted::target))
                                  .filter(target -> sampled.shortfalls().isEmpty()),
                              key.child(-1)))
                  .get(0);
          criticism = recorder.reports() ? Optional.of(Critic.of(fitted, key, workers)) : criticism;
        }
      } catch (CancellationException e) {
        limit.finishingOrThrow(e);
      }
    }
    sensitivity =
        sensitivity != null
            ? sensitivity
            : PriorSensitivity.of(plan.prior(), sampled.draws(), Optional.empty(), key);
    Attempt attempt =
        new Attempt(plan, sampled, causes, survey, criticism, sensitivity, recorder.repeatable());
    // No tuning cures a faulty simulator.
    return causes.isEmpty() && !limit.expired() ? attempt : attempt.asLast(Optional.empty());
  }
}
