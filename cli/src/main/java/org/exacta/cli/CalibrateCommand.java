package org.exacta.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.exacta.diagnostics.Verdict;
import org.exacta.internal.text.Message;
import org.exacta.workflow.Calibration;
import org.exacta.workflow.CalibrationBuilder;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.internal.text.SummaryTable;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code exacta calibrate}. */
@Command(
    name = "calibrate",
    description =
        "Fit data drawn from the model itself, and test that the posteriors are calibrated.")
final class CalibrateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private ModelFlags model = new ModelFlags();

  @Option(
      names = "--fits",
      paramLabel = "N",
      description = "How many tables to draw and fit. Default: 400.")
  private int fits = 400;

  @Option(
      names = "--sampler",
      paramLabel = "NAME",
      description = "The sampler of each fit. Default: pseudo-marginal.")
  private @Nullable String sampler;

  @Override
  public Integer call() {
    Plugins plugins = model.plugins.load();
    AtomicInteger begun = new AtomicInteger();
    CalibrationBuilder builder =
        Exacta.calibrate(model.load(plugins))
            .eachFit(
                fit -> {
                  int number = begun.incrementAndGet();
                  if (number % Math.max(1, fits / 20) == 0) {
                    spec.commandLine()
                        .getErr()
                        .println(Message.of("Fitting table %,d of %,d.", number, fits));
                  }
                  ModelFlags.ifGiven(sampler, fit::sampler);
                  ModelFlags.ifGiven(model.estimator, fit::estimator);
                  ModelFlags.ifGiven(model.particles, fit::particles);
                  return fit.plugins(plugins);
                });
    builder.fits(fits);
    ModelFlags.ifGiven(model.seed, builder::seed);
    ModelFlags.ifGiven(model.threads, builder::threads);
    Calibration result = builder.run();
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        SummaryTable.aligned(
            List.of("quantity", "distance", "limit", "calibrated"),
            result.quantities().stream()
                .map(
                    each ->
                        List.of(
                            Text.oneLine(each.name()),
                            Text.decimals(each.distance(), 3),
                            Text.decimals(result.limit(), 3),
                            each.distance() > result.limit() ? "NO" : "yes"))
                .toList()));
    out.println(Text.labelled("Verdict", result + "."));
    return result.verdict() == Verdict.VIOLATED ? Failures.FAILED : 0;
  }
}
