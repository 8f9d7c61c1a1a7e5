package org.exacta.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.exacta.error.InputException;
import org.exacta.random.StreamKey;
import org.exacta.workflow.internal.compare.CrossValidation;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.posterior.Fitted;
import org.exacta.workflow.internal.read.FittedReader;
import org.exacta.workflow.internal.run.StatusReporter;
import org.exacta.workflow.internal.text.FileErrors;

/**
 * Sets up a {@link ModelComparison}.
 *
 * <pre>{@code
 * ModelComparison ranking = Exacta.compare().add("slopes", slopes).add("intercepts", intercepts).run();
 * }</pre>
 */
public final class ComparisonBuilder {
  private final List<Function<FittedReader, Fitted>> fits = new ArrayList<>();
  private FittedReader files = FittedReader.AS_STORED;
  private Options options = Options.fresh().with(Option.SEED, 1L);
  private Optional<String> column = Optional.empty();
  private Optional<Path> folder = Optional.empty();
  private boolean refits;

  ComparisonBuilder() {}

  /** Adds a fit under a name. */
  public ComparisonBuilder add(String name, Fit fit) {
    fits.add(unused -> fit.fitted(name));
    return this;
  }

  /** Adds the run in a folder. */
  public ComparisonBuilder add(Path run) {
    fits.add(places -> places.read(run));
    return this;
  }

  /**
   * Leaves out the groups of a column, so that models with different units can be compared. Each
   * unit must lie within one group.
   */
  public ComparisonBuilder by(String name) {
    column = Optional.of(name);
    return this;
  }

  /**
   * Fits a model again without each unit whose Pareto k is too high, and scores the unit from that
   * fit.
   */
  public ComparisonBuilder refit(boolean again) {
    refits = again;
    return this;
  }

  /**
   * Writes each fit's terms for R's loo, as {@code log-lik-1.csv} and so on, in the order in which
   * the fits were added.
   */
  public ComparisonBuilder export(Path termsFolder) {
    folder = Optional.of(FileErrors.local(termsFolder));
    return this;
  }

  /** Says where the stored runs' data are, if they have moved. */
  public ComparisonBuilder fitData(Path path) {
    files = new FittedReader(path, null, null);
    return this;
  }

  /** Sets the seed, instead of 1. */
  public ComparisonBuilder seed(long seed) {
    options = options.with(Option.SEED, seed);
    return this;
  }

  /** Sets the number of threads, instead of one for each core. The result does not depend on it. */
  public ComparisonBuilder threads(int count) {
    options = options.with(Option.THREADS, count);
    return this;
  }

  /** Sends a status line at intervals to a listener. */
  public ComparisonBuilder progress(Progress progress) {
    options = options.with(Exacta.listener(progress));
    return this;
  }

  /** Scores the fits. */
  public ModelComparison run() {
    if (fits.isEmpty()) {
      throw new InputException("There is nothing to compare; add at least one fit.");
    }
    List<Fitted> all = fits.stream().map(fit -> fit.apply(files)).toList();
    long seed = options.get(Option.SEED);
    List<String> notes = new ArrayList<>();
    return StatusReporter.during(
        options,
        workers -> {
          CrossValidation validation =
              new CrossValidation(
                  column,
                  Optional.of(Exacta.fitter(seed)).filter(unused -> refits),
                  folder,
                  StreamKey.of(seed),
                  workers);
          return ModelComparison.of(validation.run(all, notes), notes);
        });
  }
}
