package org.exacta.workflow;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.concurrent.Clock;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Moves;
import org.exacta.sampling.ProposalKind;
import org.exacta.sampling.Scan;
import org.exacta.workflow.internal.batch.RemoteChains;
import org.exacta.workflow.internal.fit.FitRun;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.read.EarlierRun;
import org.exacta.workflow.internal.run.Recorder;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.text.FileErrors;
import org.jspecify.annotations.Nullable;

/** The options of one fit. Each matches the command's flag of the same name. */
public final class FitBuilder {
  private final LoadedModel source;
  private Options options = Options.fresh();
  private @Nullable Path folder;
  private boolean force;
  private @Nullable Engine engine;

  FitBuilder(LoadedModel source) {
    this.source = source;
  }

  /** Fixes the seed. The draws then repeat exactly, on any number of threads. */
  public FitBuilder seed(long seed) {
    return with(options.with(Option.SEED, seed));
  }

  /** Names the estimator, instead of the best that the model allows. */
  public FitBuilder estimator(String name) {
    return with(options.with(Option.ESTIMATOR, name));
  }

  /** Names the sampler, instead of {@code pseudo-marginal}. */
  public FitBuilder sampler(String name) {
    return with(options.with(Option.SAMPLER, name));
  }

  /** Fixes the particle count instead of tuning it. */
  public FitBuilder particles(int count) {
    return with(options.with(Option.PARTICLES, count));
  }

  /** Restricts the proposals. */
  public FitBuilder moves(Moves moves) {
    return with(options.with(Option.MOVES, moves));
  }

  /** Sets how much of an estimate's randomness the next one keeps, instead of tuning it. */
  public FitBuilder correlation(Correlation correlation) {
    return with(options.with(Option.CORRELATION, correlation));
  }

  /** Sets the order in which {@code gibbs} visits its blocks, instead of the systematic one. */
  public FitBuilder scan(Scan scan) {
    return with(options.with(Option.SCAN, scan));
  }

  /** Sets where {@code is} and {@code is2} draw the parameters, instead of a fitted proposal. */
  public FitBuilder proposal(ProposalKind proposal) {
    return with(options.with(Option.PROPOSAL, proposal));
  }

  /** Also draws and summarises the latents. The parameters' draws stay the same. */
  public FitBuilder latents(boolean wanted) {
    return with(options.with(Option.LATENTS, wanted));
  }

  /** Samples until every bulk and tail ESS, or the weight ESS, reaches this, instead of 1,000. */
  public FitBuilder targetEss(int ess) {
    return with(options.with(Option.TARGET_ESS, ess));
  }

  /**
   * Keeps a fixed number of draws from each chain, instead of sampling to a target. An importance
   * sampler makes this many times the number of chains.
   */
  public FitBuilder draws(int perChain) {
    return with(options.with(Option.DRAWS, perChain));
  }

  /** Sets the number of chains, instead of 4. */
  public FitBuilder chains(int count) {
    return with(options.with(Option.CHAINS, count));
  }

  /** Sets the number of threads, instead of one for each core. */
  public FitBuilder threads(int count) {
    return with(options.with(Option.THREADS, count));
  }

  /** Fixes each chain's warm-up iterations, instead of going on until the tuning settles. */
  public FitBuilder warmup(int iterations) {
    return with(options.with(Option.WARMUP, iterations));
  }

  /** Keeps one draw for every so many iterations, instead of as many as the sampler suggests. */
  public FitBuilder thin(int stride) {
    return with(options.with(Option.THIN, stride));
  }

  /** Starts warm-up from these values, for some or all parameters, instead of searching. */
  public FitBuilder init(Map<String, Double> values) {
    return init(List.of(values));
  }

  /** Gives several starts, which the chains take in turn. */
  public FitBuilder init(List<Map<String, Double>> starts) {
    starts.forEach(source.model().prior()::position);
    return with(
        options.with(Option.INIT, starts.stream().<Map<String, Double>>map(TreeMap::new).toList()));
  }

  /**
   * Writes a run folder, which {@link Exacta#resume} can go on from. Without this, nothing is
   * written.
   */
  public FitBuilder out(Path folder) {
    this.folder = FileErrors.local(folder);
    return this;
  }

  /**
   * Starts warm-up from the posterior and the tuning of the run in a folder, which must have the
   * same parameters. The draws are still from the exact posterior of this fit's model and data.
   */
  public FitBuilder from(Path earlierRun) {
    return with(options.with(Option.FROM, earlierRun.toString()));
  }

  /**
   * Stops by then, even if the model never returns. The fit then has the draws so far, and has
   * {@linkplain Fit#timedOut() timed out}. If there are none yet, {@link #run} throws an {@link
   * org.exacta.error.OutOfTimeException}. With a folder, either can be resumed.
   */
  public FitBuilder maxTime(Duration limit) {
    return with(options.with(Option.MAX_TIME, limit));
  }

  /**
   * Adds a function of the parameters to the results, defined as in {@code odds = exp(b_x)}. Call
   * it for each.
   */
  public FitBuilder derive(String definition) {
    return with(
        options.with(
            Option.DERIVE,
            Stream.concat(options.get(Option.DERIVE).stream(), Stream.of(definition)).toList()));
  }

  /** Allows an earlier run in the folder to be replaced, once warm-up has succeeded. */
  public FitBuilder force(boolean replace) {
    force = replace;
    return this;
  }

  /** Sets where estimators and samplers are looked up. */
  public FitBuilder plugins(Plugins plugins) {
    return with(options.with(plugins.registry));
  }

  /**
   * Runs each chain as a task of an engine, after warming up here. The draws stay the same. The
   * problem must come from {@link Problem#load} or {@link Problem#of(Recipe)}.
   */
  public FitBuilder engine(Engine engine) {
    this.engine = engine;
    return this;
  }

  /** Reports progress to a listener. */
  public FitBuilder progress(Progress progress) {
    return with(options.with(Exacta.listener(progress)));
  }

  /**
   * Warms up and samples. Look at {@link Fit#converged()} before using the result.
   *
   * @throws InputException if an option is wrong, or the folder cannot be used
   * @throws org.exacta.error.ModelException if the model throws, or returns NaN or positive
   *     infinity
   * @throws org.exacta.error.SamplingException if warm-up finds no start, or the noise is hopeless
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   * @throws java.io.UncheckedIOException if the folder cannot be written, as on a full disk
   */
  public Fit run() {
    FitPlan plan = plan();
    Recorder.Placement placement =
        engine == null
            ? Recorder.Placement.HERE
            : RemoteChains.on(BatchBuilder.runner(engine), plan);
    return new Fit(
        plan,
        folder == null
            ? FitRun.inMemory(plan, placement)
            : FitRun.inFolder(plan, folder, force, placement));
  }

  FitPlan plan() {
    return EarlierRun.read(FitPlan.of(source, options));
  }

  /** Lets a test supply the time. */
  FitBuilder clock(Clock clock) {
    return with(options.with(clock));
  }

  private FitBuilder with(Options changed) {
    options = changed;
    return this;
  }
}
