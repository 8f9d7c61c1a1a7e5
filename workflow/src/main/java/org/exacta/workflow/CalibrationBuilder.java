package org.exacta.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.Strictness;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.internal.RankUniformity;
import org.exacta.error.InputException;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.workflow.internal.check.CalibrationFit;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.plan.SizeLimits;
import org.exacta.workflow.internal.predict.PriorDraws;
import org.exacta.workflow.internal.predict.Simulation;
import org.exacta.workflow.internal.source.LoadedModel;

/**
 * Sets up a {@link Calibration}: a test of the simulator, the model, the estimator and the sampler
 * together.
 */
public final class CalibrationBuilder {
  private final Prior prior;
  private final Function<Randomness, CalibrationFit.Simulated> simulate;
  private Options options = Options.fresh();
  private UnaryOperator<FitBuilder> configure = UnaryOperator.identity();
  private Strictness strictness = new Strictness(Strictness.DEFAULT.falseAlarmRate(), 0.2);
  private int fits = 400;

  CalibrationBuilder(Prior prior, BiFunction<Theta, Randomness, Model> simulate) {
    if (!prior.drawable()) {
      throw new InputException(
          "Calibration draws from the prior, so every parameter needs a Distribution, and the prior no factors.");
    }
    this.prior = prior;
    this.simulate =
        random -> {
          Theta truth = prior.sample(random);
          Model model = Faults.guarded(truth, () -> simulate.apply(truth, random));
          if (!model.prior().equals(prior)) {
            throw new InputException(
                "The simulated model has another prior; build the prior once, and use it for every model.");
          }
          return new CalibrationFit.Simulated(truth, model);
        };
  }

  CalibrationBuilder(LoadedModel source) {
    prior = source.model().prior();
    Simulation simulation = new Simulation(source);
    Function<Randomness, Theta> truths = PriorDraws.of(source.model(), Exacta.fitter(1));
    simulate =
        random -> {
          Simulation.Result drawn = simulation.fromPrior(truths, random);
          return new CalibrationFit.Simulated(drawn.truth(), drawn.model());
        };
  }

  /** Fixes the seed. The result then repeats exactly, on any number of threads. */
  public CalibrationBuilder seed(long seed) {
    return with(options.with(Option.SEED, seed));
  }

  /** Sets the number of data sets to simulate and fit, instead of 400. */
  public CalibrationBuilder fits(int count) {
    fits = SizeLimits.atLeast(1, "fits", count);
    return this;
  }

  /** Sets the options of every fit, such as its sampler. Its seed and threads are set for it. */
  public CalibrationBuilder eachFit(UnaryOperator<FitBuilder> change) {
    configure = change;
    return this;
  }

  /** Sets the false-alarm rate and the distance to resolve, instead of 0.001 and 0.2. */
  public CalibrationBuilder strictness(Strictness wanted) {
    strictness = wanted;
    return this;
  }

  /** Sets how many fits run at once, instead of one for each core. */
  public CalibrationBuilder threads(int count) {
    return with(options.with(Option.THREADS, count));
  }

  /**
   * Runs the fits. One that did not converge still counts, since dropping it would skew the ranks.
   */
  public Calibration run() {
    long seed = options.get(Option.SEED);
    return run(Engine.local(options.get(Option.THREADS)), (Integer i) -> fit(seed, i));
  }

  /** Each task builds the calibration again, but takes this one's seed. */
  static Calibration run(Recipe<CalibrationBuilder> recipe, Engine engine) {
    CalibrationBuilder here = recipe.get();
    long seed = here.options.get(Option.SEED);
    return here.run(engine, i -> recipe.get().fit(seed, i));
  }

  private Calibration run(Engine engine, Engine.Work<Integer, CalibrationFit> work) {
    Map<Integer, CalibrationFit> all = new TreeMap<>();
    engine.run(work, IntStream.range(0, fits).boxed().toList(), all::put);
    List<Calibration.Quantity> quantities = new ArrayList<>();
    for (String name :
        Stream.concat(prior.names().stream(), Stream.of("the log likelihood")).toList()) {
      List<Double> ranks =
          all.values().stream().map(each -> each.ranks().get(quantities.size())).toList();
      quantities.add(new Calibration.Quantity(name, ranks, RankUniformity.distance(ranks)));
    }
    int unconverged = (int) all.values().stream().filter(each -> !each.converged()).count();
    int flat = (int) all.values().stream().filter(CalibrationFit::flat).count();
    return Calibration.of(quantities, unconverged, flat, strictness, options.get(Option.SEED));
  }

  private CalibrationFit fit(long seed, int index) {
    BiFunction<Model, Long, Outcome> fit =
        (model, own) ->
            configure
                .apply(Exacta.fit(model).targetEss(Summary.LEAST_ESS))
                .seed(own)
                .threads(1)
                .run()
                .outcome;
    return CalibrationFit.run(simulate, fit, StreamKey.of(seed).child(index));
  }

  private CalibrationBuilder with(Options changed) {
    options = changed;
    return this;
  }
}
