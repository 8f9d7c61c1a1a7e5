package org.exacta.workflow;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.exacta.model.Model;
import org.exacta.prior.Theta;
import org.exacta.sampling.Workers;

/** Sets up a check of a model's estimators against each other. */
public final class CheckBuilder {
  private static final int DEFAULT_SECONDS = 25;

  private final Model model;
  private final FitOptions options;
  private List<Theta> points = List.of();
  private int seconds = DEFAULT_SECONDS;

  CheckBuilder(Model model) {
    this.model = model;
    options = new FitOptions(model);
  }

  /** Fixes the seed. The figures then repeat, except where the time allowed cuts the work short. */
  public CheckBuilder seed(long seed) {
    options.seed = seed;
    return this;
  }

  /**
   * Names the estimator that finds the posterior, instead of the model's default. All are still
   * checked.
   */
  public CheckBuilder estimator(String name) {
    options.estimator = name;
    return this;
  }

  /** Fixes that estimator's particle count on the whole data. */
  public CheckBuilder particles(int count) {
    options.particles = OptionalInt.of(Options.atLeast(1, "particles", count));
    return this;
  }

  /** Checks at these values of all the parameters, instead of searching for posterior points. */
  public CheckBuilder at(Map<String, Double> values) {
    points = List.of(model.prior().theta(values));
    return this;
  }

  /**
   * Sets roughly the most time that the tests take, after the search. More time sees smaller
   * faults.
   */
  public CheckBuilder seconds(int limit) {
    seconds = Options.atLeast(1, "seconds", limit);
    return this;
  }

  /** Sets the number of threads, instead of one for each core. */
  public CheckBuilder threads(int count) {
    options.setThreads(count);
    return this;
  }

  /** Sets where estimators are looked up. */
  public CheckBuilder plugins(Plugins plugins) {
    options.plugins = plugins;
    return this;
  }

  /** Sets who hears remarks on the way. */
  public CheckBuilder progress(Progress progress) {
    options.progress = progress;
    return this;
  }

  /** Runs the check. */
  public Check run() {
    try (Workers workers = new Workers(options.threads)) {
      return new CheckRun(model, options, workers).run(points, seconds);
    }
  }
}
