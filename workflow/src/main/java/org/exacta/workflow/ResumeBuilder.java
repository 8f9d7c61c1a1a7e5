package org.exacta.workflow;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.concurrent.Clock;
import org.exacta.model.Model;
import org.exacta.workflow.internal.fit.ResumeRun;
import org.exacta.workflow.internal.folder.StoredRun;
import org.exacta.workflow.internal.plan.FitListener;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.source.Registry;
import org.jspecify.annotations.Nullable;

/**
 * Goes on with the run in a folder, to the draws that an unbroken run would have made. It runs the
 * script and the plugins that the folder names, so resume only a folder that you trust.
 */
public final class ResumeBuilder {
  private final Path folder;
  private Options changes =
      new Options(Map.of(), Registry.INSTALLED, FitListener.NONE, Clock.SYSTEM);
  private @Nullable LoadedModel model;
  private @Nullable Path data;
  private @Nullable Path script;
  private @Nullable Registry plugins;

  ResumeBuilder(Path folder) {
    this.folder = folder;
  }

  /** Gives the model, which is needed if the run's was built in a program. */
  public ResumeBuilder model(Model model) {
    return model(Problem.of(model));
  }

  /** Gives the model with its data, which are then compared with the run's. */
  public ResumeBuilder model(Problem same) {
    model = same.loaded;
    return this;
  }

  /** Says where the data file is now. */
  public ResumeBuilder data(Path file) {
    data = file;
    return this;
  }

  /** Says where the script is now. */
  public ResumeBuilder script(Path file) {
    script = file;
    return this;
  }

  /** Gives the run's plugins, instead of looking for their jars. */
  public ResumeBuilder plugins(Plugins same) {
    plugins = same.registry;
    return this;
  }

  /** Stops at this many draws from each chain in all, instead of where the run was to stop. */
  public ResumeBuilder draws(int perChain) {
    changes = changes.with(Option.DRAWS, perChain);
    return this;
  }

  /** Samples until every ESS reaches this, instead of where the run was to stop. */
  public ResumeBuilder targetEss(int ess) {
    changes = changes.with(Option.TARGET_ESS, ess);
    return this;
  }

  /** Sets the number of threads, instead of the run's. */
  public ResumeBuilder threads(int count) {
    changes = changes.with(Option.THREADS, count);
    return this;
  }

  /** Stops by then, as {@link FitBuilder#maxTime} does. The limit of an earlier try is not kept. */
  public ResumeBuilder maxTime(Duration limit) {
    changes = changes.with(Option.MAX_TIME, limit);
    return this;
  }

  /** Reports progress to a listener. */
  public ResumeBuilder progress(Progress listener) {
    changes = changes.with(Exacta.listener(listener));
    return this;
  }

  /** Tells whether the folder holds a checkpoint. */
  public boolean possible() {
    return new StoredRun(folder).exists();
  }

  /**
   * Checks that the run's results still stand for its files. Data or a script that are no longer in
   * their place get a note, unless a new place was given.
   *
   * @throws InputException if the data, the script or a plugin has changed, or a chain file is
   *     missing or cut short
   */
  public void verify() {
    new ResumeRun(folder, changes, model, data, script, plugins).verifyInputs();
    new StoredRun(folder).requireSummary(Exacta.read(folder).summary());
  }

  /**
   * Returns the run's results if it has ended. That takes neither its model nor its draws, but if
   * any of its inputs was given, it is {@linkplain #verify verified}.
   */
  public Optional<FinishedRun> finished() {
    Optional<StoredRun.Ending> ending = new StoredRun(folder).ending();
    if (ending.isPresent() && Stream.of(model, data, script, plugins).anyMatch(Objects::nonNull)) {
      verify();
    }
    return ending.map(each -> new FinishedRun(each.summary(), each.warnings(), each.verdict()));
  }

  /**
   * Samples on, and writes the results again. It throws what {@link FitBuilder#run} does.
   *
   * @throws InputException if the model or its data have changed, no checkpoint can be used, or
   *     another run is writing to the folder
   */
  public Fit run() {
    ResumeRun.Result result = new ResumeRun(folder, changes, model, data, script, plugins).run();
    return new Fit(result.plan(), result.outcome());
  }

  /** Lets a test supply the time. */
  ResumeBuilder clock(Clock clock) {
    changes = changes.with(clock);
    return this;
  }
}
