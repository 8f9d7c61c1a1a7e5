package org.exacta.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.exacta.random.StreamKey;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.posterior.Fitted;
import org.exacta.workflow.internal.predict.Prediction;
import org.exacta.workflow.internal.read.FittedReader;
import org.exacta.workflow.internal.run.StatusReporter;

/**
 * Sets up {@link Predictions} from a fit.
 *
 * <pre>{@code
 * Predictions next = Exacta.predict(fit).data(newRows).seed(1).run();
 * }</pre>
 */
public final class PredictionBuilder {
  private final Function<FittedReader, Fitted> fit;
  private FittedReader files = FittedReader.AS_STORED;
  private Options options = Options.fresh();
  private Optional<Table> rows = Optional.empty();
  private boolean expected;

  PredictionBuilder(Function<FittedReader, Fitted> fit) {
    this.fit = fit;
  }

  /**
   * Predicts these rows instead of the fit's own. They need no response. A group that the fit knows
   * has its own latent's posterior, and any other a fresh latent. The rows of a series must follow
   * its data.
   */
  public PredictionBuilder data(Table newRows) {
    rows = Optional.of(newRows);
    return this;
  }

  /**
   * Predicts each observation's mean, given the parameters and the latents, instead of the
   * observation.
   */
  public PredictionBuilder expected(boolean means) {
    expected = means;
    return this;
  }

  /** Sets the number of draws. The default is 20,000, or down to 400 as the rows grow many. */
  public PredictionBuilder draws(int count) {
    options = options.with(Option.DRAWS, count);
    return this;
  }

  /** Fixes the seed. The result then repeats exactly, on any number of threads. */
  public PredictionBuilder seed(long seed) {
    options = options.with(Option.SEED, seed);
    return this;
  }

  /** Sets the number of threads, instead of one for each core. */
  public PredictionBuilder threads(int count) {
    options = options.with(Option.THREADS, count);
    return this;
  }

  /** Sends a status line at intervals to a listener. */
  public PredictionBuilder progress(Progress progress) {
    options = options.with(Exacta.listener(progress));
    return this;
  }

  /** Says where a stored run's data are, if they have moved. */
  public PredictionBuilder fitData(Path path) {
    files = new FittedReader(path, files.script(), files.plugins());
    return this;
  }

  /** Says where a stored run's script is, if it has moved. */
  public PredictionBuilder script(Path path) {
    files = new FittedReader(files.data(), path, files.plugins());
    return this;
  }

  /** Gives a stored run's plugins, if one has moved. */
  public PredictionBuilder plugins(Plugins plugins) {
    files = new FittedReader(files.data(), files.script(), plugins.registry);
    return this;
  }

  /** Draws the predictions. */
  public Predictions run() {
    Fitted fitted = fit.apply(files);
    long seed = options.get(Option.SEED);
    return StatusReporter.during(
        options,
        workers ->
            new Predictions(
                Prediction.of(
                    fitted,
                    rows.map(table -> table.data.sheet()),
                    expected,
                    options.count(Option.DRAWS),
                    StreamKey.of(seed),
                    workers),
                rows.map(table -> table.data.notices()).orElse(List.of()),
                seed));
  }
}
