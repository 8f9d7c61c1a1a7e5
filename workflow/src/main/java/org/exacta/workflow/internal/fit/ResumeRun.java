package org.exacta.workflow.internal.fit;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.exacta.error.InputException;
import org.exacta.error.OutOfTimeException;
import org.exacta.error.SamplingException;
import org.exacta.internal.memo.Mismatch;
import org.exacta.internal.text.Message;
import org.exacta.plugin.internal.BuiltIns;
import org.exacta.workflow.internal.files.RunFolder;
import org.exacta.workflow.internal.folder.Origin;
import org.exacta.workflow.internal.folder.Resumption;
import org.exacta.workflow.internal.folder.StoredRun;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.source.Registry;
import org.exacta.workflow.internal.store.Checkpoint;
import org.exacta.workflow.internal.text.JsonObject;
import org.jspecify.annotations.Nullable;

/**
 * Makes the plan of a stored run again, and goes on with it.
 *
 * @param changes any new number of threads and rule for when to stop, with the listener and clock
 * @param model the model, if a program gives it; otherwise it is loaded
 * @param data where the data are now, if they have moved; so too the script and the plugins
 */
public record ResumeRun(
    Path folder,
    Options changes,
    @Nullable LoadedModel model,
    @Nullable Path data,
    @Nullable Path script,
    @Nullable Registry plugins) {

  /** A plan, and what came of it. */
  public record Result(FitPlan plan, Outcome outcome) {}

  public Result run() {
    changes.requireOneStop();
    StoredRun files = new StoredRun(folder);
    files.requireCheckpoint();
    boolean tuning = files.start().exists();
    try {
      return run(files);
    } catch (SamplingException e) {
      // If a new tuning has failed and was taken back, the run goes on from the draws before it.
      if (tuning
          && !files.start().exists()
          && files.sampling().exists()
          && !(e instanceof OutOfTimeException)) {
        return run(files);
      }
      throw e;
    }
  }

  /** Refuses a finished run whose inputs are no longer those that gave its results. */
  public void verifyInputs() {
    StoredRun files = new StoredRun(folder);
    Origin origin = files.origin();
    if (plugins != null) {
      origin.requireSame(plugins);
    }
    if (model != null) {
      origin.requireSame(model);
    } else {
      origin.requireUnchanged(data, script, changes.listener()::note);
    }
  }

  private Result run(StoredRun files) {
    try (RunFolder locked = RunFolder.open(folder, changes.listener()::note)) {
      Checkpoint checkpoint = files.newest(changes.listener()::note);
      locked.requireRoom(true);
      JsonObject header = checkpoint.header();
      Origin origin = new Origin(header.part("origin"), folder);
      Registry registry = plugins != null ? plugins : origin.plugins();
      origin.requireSame(registry);
      LoadedModel source = model != null ? model : origin.load(data, script, registry);
      origin.requireSame(source);

      Options stored =
          Options.fresh()
              .with(registry)
              .with(changes.listener())
              .with(changes.clock())
              .restored(header.part("options"))
              .taking(changes, Option.MAX_TIME);
      stored =
          stored.with(
              Option.THREADS, changes.find(Option.THREADS).orElse(stored.get(Option.THREADS)));
      long made =
          header.part("files").present()
              ? (long) header.count("length") * header.count("width")
              : 0;
      Options options = retargeted(stored, made / stored.get(Option.CHAINS));
      FitPlan plan = withFirstEstimator(FitPlan.of(source, options), header);
      changes.listener().resuming(made);
      Resumption from = new Resumption(checkpoint, !options.equals(stored));
      return new Result(plan, FitRun.resumed(plan, files, locked, from));
    } catch (Mismatch e) {
      throw new InputException(
          Message.of(
              "The checkpoint in %s cannot be used: %s. Restore the folder from a copy, or fit again.",
              folder, e.getMessage()),
          e);
    }
  }

  /** A run goes on with the estimator that it began with, whatever the default has become. */
  private static FitPlan withFirstEstimator(FitPlan plan, JsonObject header) {
    String now = plan.estimatorName();
    String first =
        header
            .text("estimator")
            .orElseGet(
                () ->
                    plan.options()
                        .plugins()
                        .estimator(
                            plan.model(),
                            plan.options()
                                .find(Option.ESTIMATOR)
                                .or(() -> plan.sampler().defaultEstimator(plan.model())),
                            BuiltIns.FIRST_RELEASE_ESTIMATORS)
                        .name());
    return first.equals(now)
        ? plan
        : FitPlan.of(plan.source(), plan.options().with(Option.ESTIMATOR, first));
  }

  private Options retargeted(Options stored, long madePerChain) {
    OptionalInt draws = changes.count(Option.DRAWS);
    Options asked = stored.taking(changes, Option.DRAWS, Option.TARGET_ESS);
    if ((draws.isEmpty() && changes.find(Option.TARGET_ESS).isEmpty()) || asked.equals(stored)) {
      return stored;
    }
    if (draws.orElse(Integer.MAX_VALUE) < madePerChain) {
      throw new InputException(
          Message.of(
              "The run already has %,d draws from each chain, and --draws is the total; give at least that.",
              madePerChain));
    }
    return asked.with(
        Option.PLANNED_ESS,
        stored.find(Option.PLANNED_ESS).or(() -> stored.find(Option.TARGET_ESS)).orElse(0));
  }
}
