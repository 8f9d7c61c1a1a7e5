package org.exacta.workflow;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.predict.PriorDraws;
import org.exacta.workflow.internal.predict.Simulation;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.table.DataFile;
import org.exacta.workflow.internal.table.EditedRows;

/** Sets up a simulation: a problem's table again, with its responses drawn from the model. */
public final class SimulationBuilder {
  private final LoadedModel source;
  private Options options = Options.fresh();
  private Optional<Map<String, Double>> point = Optional.empty();

  /**
   * A simulated table.
   *
   * @param truth the parameters that it was drawn at
   */
  public record Result(Table table, Theta truth, long seed) {}

  SimulationBuilder(LoadedModel source) {
    this.source = source;
  }

  /** Draws at these values of all the parameters, instead of at a draw from the prior. */
  public SimulationBuilder at(Map<String, Double> values) {
    point = Optional.of(Map.copyOf(values));
    return this;
  }

  /** Fixes the seed. */
  public SimulationBuilder seed(long seed) {
    options = options.with(Option.SEED, seed);
    return this;
  }

  /** Draws the table, with fresh latents and no censoring. */
  public Result run() {
    long seed = options.get(Option.SEED);
    Randomness random = Randomness.seeded(seed);
    Simulation simulation = new Simulation(source);
    Simulation.Result drawn =
        point
            .map(values -> simulation.at(source.model().prior().theta(values), random))
            .orElseGet(
                () ->
                    simulation.fromPrior(
                        PriorDraws.of(source.model(), Exacta.fitter(seed)), random));
    return new Result(
        new Table(DataFile.ofCsv(EditedRows.toCsv(drawn.table()).getBytes(StandardCharsets.UTF_8))),
        drawn.truth(),
        seed);
  }
}
