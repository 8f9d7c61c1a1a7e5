package org.exacta.workflow;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.plan.FitListener;
import org.exacta.workflow.internal.read.ResultsReader;
import org.exacta.workflow.internal.source.ModelSource;
import org.exacta.workflow.internal.text.Text;

/**
 * Fits models.
 *
 * <pre>{@code
 * Fit fit = Exacta.fit(model).seed(1).run();
 * double sigma = fit.summary().get("sigma").mean();
 * }</pre>
 */
public final class Exacta {
  private Exacta() {}

  /** Prepares a fit. Every option has a default. */
  public static FitBuilder fit(Model model) {
    return fit(Problem.of(model));
  }

  /** Prepares a fit whose run folder also records the data and settings. */
  public static FitBuilder fit(Problem problem) {
    return new FitBuilder(problem.loaded);
  }

  /** Prepares to go on with the run in a folder, or to extend it. */
  public static ResumeBuilder resume(Path folder) {
    return new ResumeBuilder(folder);
  }

  /** Prepares to draw likelihood estimates at fixed values of all parameters. */
  public static EstimateBuilder estimate(Model model, Map<String, Double> at) {
    return new EstimateBuilder(model, at);
  }

  /**
   * Reads and diagnoses a run folder, or chain files: Stan CSV, BEAST and MrBayes logs, CODA, or
   * plain tables. It drops saved warm-up, and the first tenth of a BEAST or MrBayes log.
   */
  public static StoredDraws read(List<Path> paths) {
    return new StoredDraws(ResultsReader.read(paths, OptionalDouble.empty()));
  }

  /** Reads and diagnoses one folder or file, as {@link #read(List)} does. */
  public static StoredDraws read(Path path) {
    return read(List.of(path));
  }

  /**
   * Reads as {@link #read(List)} does, but drops this share from the start of each chain, after any
   * saved warm-up.
   */
  public static StoredDraws read(List<Path> paths, double discard) {
    return new StoredDraws(ResultsReader.read(paths, OptionalDouble.of(discard)));
  }

  /** Prepares predictions from a fit. */
  public static PredictionBuilder predict(Fit fit) {
    return new PredictionBuilder(unused -> fit.fitted("The fit"));
  }

  /** Prepares predictions from the run in a folder, whose model is loaded again. */
  public static PredictionBuilder predict(Path folder) {
    return new PredictionBuilder(files -> files.read(folder));
  }

  /** Prepares to draw a problem's responses from its model. */
  public static SimulationBuilder simulate(Problem problem) {
    return new SimulationBuilder(problem.loaded);
  }

  /** Prepares to compare fits by cross-validation. */
  public static ComparisonBuilder compare() {
    return new ComparisonBuilder();
  }

  /**
   * Starts a simulation-based calibration, in which the model draws its own data. Its priors stay
   * those of the table given.
   */
  public static CalibrationBuilder calibrate(Problem problem) {
    return new CalibrationBuilder(problem.loaded);
  }

  /** Returns the way to fit a model that another job needs, to a target ESS. */
  static BiFunction<Model, Integer, Outcome> fitter(long seed) {
    return (model, ess) -> fit(model).targetEss(ess).seed(seed).run().outcome;
  }

  /** Returns the library's version. */
  public static String version() {
    return Text.version();
  }

  /** Starts a check of every estimator that the model allows, against each other. */
  public static CheckBuilder check(Model model) {
    return new CheckBuilder(model);
  }

  /**
   * Starts a simulation-based calibration.
   *
   * @param simulate draws a data set at the given parameters, and returns the model of it, with
   *     this same prior
   */
  public static CalibrationBuilder calibrate(
      Prior prior, BiFunction<Theta, Randomness, Model> simulate) {
    return new CalibrationBuilder(prior, simulate);
  }

  /** Runs a calibration's fits on an engine. The result is that of {@code recipe.get().run()}. */
  public static Calibration calibrate(Recipe<CalibrationBuilder> recipe, Engine engine) {
    return CalibrationBuilder.run(recipe, engine);
  }

  /**
   * Prepares one fit for each value of a column.
   *
   * @param model a formula, the name of a registered model, or the path of a {@code .java} script
   */
  public static BatchBuilder batch(
      String model, Table table, String column, Map<String, String> settings) {
    return new BatchBuilder(plugins -> ModelSource.of(model, plugins), table, column, settings);
  }

  /**
   * Prepares one fit for each value of a column, from a script in your program. Each fit makes its
   * own instance.
   *
   * @param script a class whose constructor takes no arguments; an {@link Engine}'s machines need
   *     it too
   */
  public static BatchBuilder batch(
      Class<? extends ModelScript> script,
      Table table,
      String column,
      Map<String, String> settings) {
    return new BatchBuilder(plugins -> ModelSource.of(script), table, column, settings);
  }

  /** Lets the stages of a fit, which do not know the public types, tell a user's listener. */
  static FitListener listener(Progress progress) {
    return new FitListener() {
      @Override
      public Duration statusInterval() {
        return progress.statusInterval();
      }

      @Override
      public synchronized void status(
          String stage, OptionalInt particles, long estimates, double seconds, Duration elapsed) {
        progress.status(new Progress.Status(stage, particles, estimates, seconds, elapsed));
      }

      @Override
      public synchronized void warmingUp(String sampler, long seed) {
        progress.warmingUp(sampler, seed);
      }

      @Override
      public synchronized void resuming(long draws) {
        progress.resuming(draws);
      }

      @Override
      public synchronized void note(String remark) {
        progress.note(remark);
      }

      @Override
      public synchronized void sampling(long draws, long plannedDraws) {
        progress.sampling(draws, plannedDraws);
      }

      @Override
      public synchronized void checked(long draws, Summary summary) {
        progress.checked(draws, summary);
      }

      @Override
      public synchronized void weighed(long draws, WeightSummary weights) {
        progress.weighed(draws, weights);
      }
    };
  }
}
