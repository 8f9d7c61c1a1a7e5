package org.exacta.cli;

import java.util.ArrayList;
import java.util.List;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.SimulationBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code exacta simulate}. */
@Command(
    name = "simulate",
    description = "Print the table again, with its response drawn from the model.")
final class SimulateCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private ModelFlags model = new ModelFlags();

  @Option(
      names = "--at",
      paramLabel = "NAME=VALUE",
      split = ",",
      description = "A value for every parameter. Default: a draw from the prior.")
  private List<String> at = new ArrayList<>();

  @Override
  public void run() {
    if (model.estimator != null || model.particles != null) {
      throw new InputException(
          "A simulation makes no estimate; leave out --estimator and --particles.");
    }
    SimulationBuilder builder = Exacta.simulate(model.load(model.plugins.load()));
    if (!at.isEmpty()) {
      builder.at(Assignments.numbers("--at", at));
    }
    ModelFlags.ifGiven(model.seed, builder::seed);
    SimulationBuilder.Result result = builder.run();
    spec.commandLine()
        .getErr()
        .println(Message.of("Drawn at %s; seed %d.", result.truth(), result.seed()));
    spec.commandLine().getOut().print(result.table().toCsv());
  }
}
