package org.exacta.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.exacta.error.InputException;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Moves;
import org.exacta.sampling.ProposalKind;
import org.exacta.sampling.Scan;

/** The options of one fit. Each matches the command's flag of the same name. */
public final class FitBuilder {
  final Problem problem;
  final FitOptions options;

  FitBuilder(Problem problem) {
    this.problem = problem;
    options = new FitOptions(problem.model());
  }

  /** Fixes the seed. The draws then repeat exactly, on any number of threads. */
  public FitBuilder seed(long seed) {
    options.seed = seed;
    return this;
  }

  /** Names the estimator, instead of the best that the model allows. */
  public FitBuilder estimator(String name) {
    options.estimator = name;
    return this;
  }

  /** Names the sampler, instead of {@code pseudo-marginal}. */
  public FitBuilder sampler(String name) {
    options.sampler = name;
    return this;
  }

  /** Fixes the particle count instead of tuning it. */
  public FitBuilder particles(int count) {
    options.particles = OptionalInt.of(Options.atLeast(1, "particles", count));
    return this;
  }

  /** Restricts the proposals. */
  public FitBuilder moves(Moves moves) {
    options.moves = moves;
    return this;
  }

  /** Sets how much of an estimate's randomness the next one keeps, instead of tuning it. */
  public FitBuilder correlation(Correlation correlation) {
    options.correlation = correlation;
    return this;
  }

  /** Sets the order in which {@code gibbs} visits its blocks, instead of the systematic one. */
  public FitBuilder scan(Scan scan) {
    options.scan = Optional.of(scan);
    return this;
  }

  /** Sets where {@code is} and {@code is2} draw the parameters, instead of a fitted proposal. */
  public FitBuilder proposal(ProposalKind proposal) {
    options.proposal = Optional.of(proposal);
    return this;
  }

  /** Also draws and summarises the latents. The parameters' draws stay the same. */
  public FitBuilder latents(boolean wanted) {
    options.latents = wanted;
    return this;
  }

  /** Samples until every bulk and tail ESS, or the weight ESS, reaches this, instead of 1,000. */
  public FitBuilder targetEss(int ess) {
    options.targetEss = OptionalInt.of(Options.atLeast(1, "target-ess", ess));
    return this;
  }

  /**
   * Keeps a fixed number of draws from each chain, instead of sampling to a target. An importance
   * sampler makes this many times the number of chains.
   */
  public FitBuilder draws(int perChain) {
    options.draws = OptionalInt.of(Options.atLeast(1, "draws", perChain));
    return this;
  }

  /** Sets the number of chains, instead of 4. */
  public FitBuilder chains(int count) {
    options.chains = Options.atLeast(1, "chains", count);
    return this;
  }

  /** Sets the number of threads, instead of one for each core. */
  public FitBuilder threads(int count) {
    options.setThreads(count);
    return this;
  }

  /** Fixes each chain's warm-up iterations, instead of going on until the tuning settles. */
  public FitBuilder warmup(int iterations) {
    options.warmUp = OptionalInt.of(Options.atLeast(0, "warmup", iterations));
    return this;
  }

  /** Keeps one draw for every so many iterations, instead of as many as the sampler suggests. */
  public FitBuilder thin(int stride) {
    options.thin = OptionalInt.of(Options.atLeast(1, "thin", stride));
    return this;
  }

  /** Starts warm-up from these values, for some or all parameters, instead of searching. */
  public FitBuilder init(Map<String, Double> values) {
    return init(List.of(values));
  }

  /** Gives several starts, which the chains take in turn. */
  public FitBuilder init(List<Map<String, Double>> starts) {
    starts.forEach(problem.model().prior()::position);
    options.starts = starts.stream().<Map<String, Double>>map(TreeMap::new).toList();
    return this;
  }

  /**
   * Writes a run folder, which {@link Exacta#resume} can go on from. Without this, nothing is
   * written.
   */
  public FitBuilder out(Path folder) {
    options.folder = folder;
    return this;
  }

  /** Allows an earlier run in the folder to be replaced, once warm-up has succeeded. */
  public FitBuilder force(boolean replace) {
    options.force = replace;
    return this;
  }

  /** Sets where estimators and samplers are looked up. */
  public FitBuilder plugins(Plugins plugins) {
    options.plugins = plugins;
    return this;
  }

  /**
   * Runs each chain as a task of an engine, after warming up here. The draws stay the same. The
   * problem must come from {@link Problem#load} or {@link Problem#of(Recipe)}.
   */
  public FitBuilder engine(Engine engine) {
    options.engine = Optional.of(engine);
    return this;
  }

  /** Reports progress to a listener. */
  public FitBuilder progress(Progress progress) {
    options.progress = progress;
    return this;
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
    FitOptions.requireOneStop(options.draws, options.targetEss);
    return new FitRun(problem, options).run();
  }
}
