package org.exacta.workflow;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.model.ModelScript;
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.batch.BatchGroups;
import org.exacta.workflow.internal.batch.BatchRun;
import org.exacta.workflow.internal.batch.GroupOutcome;
import org.exacta.workflow.internal.batch.TaskRunner;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.source.ModelSource;
import org.exacta.workflow.internal.source.Registry;
import org.exacta.workflow.internal.table.Slice;
import org.exacta.workflow.internal.text.FileErrors;
import org.jspecify.annotations.Nullable;

/** The options of a batch: one self-tuned fit for each value of a column. */
public final class BatchBuilder {

  /** Hears how a batch is going. Calls come one at a time. */
  public interface Listener {
    /** So many of all the groups have ended, those of an earlier try included. */
    default void ended(int groups, int all) {}

    /** Something was guessed or skipped in the data. */
    default void note(String remark) {}
  }

  private final Function<Registry, ModelSource> model;
  private final Table table;
  private final String column;
  private final Map<String, String> settings;
  private UnaryOperator<FitBuilder> configure = UnaryOperator.identity();
  private Plugins plugins = Plugins.installed();
  private OptionalLong seed = OptionalLong.empty();
  private Engine engine = Engine.local(Runtime.getRuntime().availableProcessors());
  private @Nullable Path folder;
  private boolean force;
  private boolean keepsChains;
  private Listener listener = new Listener() {};

  BatchBuilder(
      Function<Registry, ModelSource> model,
      Table table,
      String column,
      Map<String, String> settings) {
    this.model = model;
    this.table = table;
    this.column = column;
    this.settings = new TreeMap<>(settings);
  }

  /**
   * Fixes the seed. A group's result then depends on its label, its rows, and what the model
   * {@linkplain org.exacta.model.Inputs#shared shares} between groups.
   */
  public BatchBuilder seed(long seed) {
    this.seed = OptionalLong.of(seed);
    return this;
  }

  /** Sets the options of every fit. Its seed, threads, plugins and folder are set for it. */
  public BatchBuilder eachFit(UnaryOperator<FitBuilder> change) {
    configure = change;
    return this;
  }

  /** Sets where the fits run, instead of on all of this machine's cores. */
  public BatchBuilder engine(Engine engine) {
    this.engine = engine;
    return this;
  }

  /** Sets where models, estimators and samplers are looked up. */
  public BatchBuilder plugins(Plugins plugins) {
    this.plugins = plugins;
    return this;
  }

  /**
   * Writes the results to a folder. If it holds part of this batch, only the other groups are
   * fitted.
   */
  public BatchBuilder out(Path folder) {
    this.folder = FileErrors.local(folder);
    return this;
  }

  /** Allows an earlier batch in the folder to be replaced. */
  public BatchBuilder force(boolean replace) {
    force = replace;
    return this;
  }

  /** Also writes each group's chains and report. */
  public BatchBuilder keepChains(boolean wanted) {
    keepsChains = wanted;
    return this;
  }

  /** Reports progress to a listener. */
  public BatchBuilder progress(Listener listener) {
    this.listener = listener;
    return this;
  }

  /**
   * Fits the groups. A group's fault goes into its result.
   *
   * @throws InputException if an option or a setting suits no group, or the folder cannot be used
   */
  public Batch run() {
    if (keepsChains && folder == null) {
      throw new InputException(Message.of("--keep-chains needs a folder; add --out."));
    }
    table.data.notices().forEach(listener::note);
    ModelSource source = model.apply(plugins.registry);
    Supplier<ModelScript> scripts = source.scripts(plugins.registry);
    BatchGroups groups =
        BatchGroups.of(table.data.sheet(), column, scripts, settings, listener::note);
    BatchRun run =
        new BatchRun(
            source,
            table.data,
            groups,
            settings,
            keepsChains,
            runner(engine),
            listener::note,
            listener::ended);
    Options options = options(scripts, groups);
    groups.facts().seal();
    BatchRun.Result result =
        folder == null
            ? run.inMemory(options)
            : run.inFolder(options, seed.isPresent(), folder, force);
    return new Batch(result.groups().stream().map(BatchBuilder::result).toList(), result.seed());
  }

  /**
   * Returns the options as they stand for the first group that takes them, or its fault if none
   * does.
   */
  private Options options(Supplier<ModelScript> scripts, BatchGroups groups) {
    RuntimeException first = null;
    for (Supplier<Slice> group : groups.rows().values()) {
      try {
        LoadedModel loaded = LoadedModel.of(scripts.get(), group.get(), settings, groups.facts());
        FitBuilder builder = configure.apply(new FitBuilder(loaded));
        seed.ifPresent(builder::seed);
        Options options = builder.plugins(plugins).plan().options();
        if (options.get(Option.LATENTS) && !keepsChains) {
          throw new InputException(
              Message.of(
                  "A batch writes the latents with each group's chains; add --keep-chains."));
        }
        loaded.model().description().stream()
            .filter(line -> line.startsWith("Factor: "))
            .forEach(listener::note);
        return options;
      } catch (InputException | ModelException e) {
        first = first == null ? e : first;
      }
    }
    throw Objects.requireNonNull(first);
  }

  private static GroupResult result(GroupOutcome each) {
    GroupResult.Status status = GroupResult.Status.valueOf(each.status().toUpperCase(Locale.ROOT));
    return new GroupResult(each.group(), status, each.message(), each.variables());
  }

  /** Lets the stages of a batch or a fit, which do not know the public types, use an engine. */
  static TaskRunner runner(Engine engine) {
    return new TaskRunner() {
      @Override
      public <I extends Serializable, R extends Serializable> void run(
          Task<I, R> task, List<I> inputs, BiConsumer<Integer, R> done) {
        engine.run(task::apply, inputs, done);
      }

      @Override
      public int threadsForEach(int tasks) {
        return engine instanceof LocalEngine local
            ? Math.max(1, local.threads / Math.max(1, tasks))
            : 1;
      }
    };
  }

  static Engine localEngine(int threads) {
    return new LocalEngine(threads);
  }

  private record LocalEngine(int threads) implements Engine {
    @Override
    public <I extends Serializable, R extends Serializable> void run(
        Work<I, R> work, List<I> inputs, BiConsumer<Integer, R> done) {
      Object turn = new Object();
      try (Workers workers = new Workers(threads)) {
        workers.map(
            inputs.size(),
            index -> {
              R result = work.run(inputs.get(index));
              synchronized (turn) {
                done.accept(index, result);
              }
              return index;
            });
      }
    }
  }
}
