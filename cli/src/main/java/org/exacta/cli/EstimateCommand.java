package org.exacta.cli;

import static org.exacta.cli.ModelFlags.ifGiven;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.exacta.internal.text.Message;
import org.exacta.workflow.EstimateBuilder;
import org.exacta.workflow.Estimates;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.internal.text.Numbers;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code exacta estimate}. */
@Command(
    name = "estimate",
    description = "Print independent log-likelihood estimates at one point, one a line.")
final class EstimateCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private ModelFlags model = new ModelFlags();

  @Option(
      names = "--at",
      paramLabel = "NAME=VALUE",
      split = ",",
      required = true,
      description = "A value for every parameter.")
  private List<String> at = new ArrayList<>();

  @Option(
      names = "--replicates",
      paramLabel = "R",
      required = true,
      description = "How many estimates to print.")
  private int replicates;

  @Option(
      names = "--stream",
      paramLabel = "DIGITS",
      description = "The first estimate's random numbers, as a failed fit prints them.")
  private @Nullable String stream;

  private boolean started;

  @Override
  public void run() {
    Plugins plugins = model.plugins.load();
    EstimateBuilder builder =
        Exacta.estimate(model.load(plugins).model(), Assignments.numbers("--at", at))
            .plugins(plugins);
    ifGiven(model.estimator, builder::estimator);
    ifGiven(model.particles, builder::particles);
    ifGiven(model.seed, builder::seed);
    ifGiven(stream, builder::stream);
    ifGiven(model.threads, builder::threads);
    builder.run(replicates, this::print);
  }

  /** Returns false once nobody reads the output. */
  private boolean print(Estimates estimates) {
    if (!started) {
      started = true;
      spec.commandLine()
          .getErr()
          .println(
              Message.of(
                  "Estimator %s; seed %d.",
                  Text.estimator(estimates.estimator(), estimates.particleCount()),
                  estimates.seed()));
    }
    PrintWriter out = spec.commandLine().getOut();
    for (double value : estimates.logEstimates()) {
      out.println(Numbers.format(value));
    }
    return !out.checkError();
  }
}
