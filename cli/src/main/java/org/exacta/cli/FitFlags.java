package org.exacta.cli;

import static org.exacta.cli.ModelFlags.ifGiven;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Names;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Moves;
import org.exacta.sampling.ProposalKind;
import org.exacta.sampling.Scan;
import org.exacta.workflow.FitBuilder;
import org.exacta.workflow.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a fit that {@code fit} and {@code batch} share. */
final class FitFlags {
  @Option(
      names = "--target-ess",
      paramLabel = "N",
      description =
          "Run until every bulk and tail ESS reaches N and R-hat is at most 1.01; for is and is2, until the weight ESS does. Default: 1000.")
  private @Nullable Integer targetEss;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Keep a fixed number of draws per chain instead.")
  private @Nullable Integer draws;

  @Option(names = "--chains", paramLabel = "N", description = "Default: 4.")
  private @Nullable Integer chains;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description = "Warm-up iterations per chain. Default: tuned.")
  private @Nullable Integer warmup;

  @Option(
      names = "--thin",
      paramLabel = "N",
      description = "Keep one draw for every N iterations. Default: 1, but more for rwm.")
  private @Nullable Integer thin;

  @Option(
      names = "--init",
      paramLabel = "NAME=VALUE",
      split = ",",
      description = "Where warm-up starts. Default: searched for.")
  private List<String> init = new ArrayList<>();

  @Option(
      names = "--sampler",
      paramLabel = "NAME",
      description = "pseudo-marginal (the default), gibbs, rwm, is or is2.")
  private @Nullable String sampler;

  @Option(
      names = "--moves",
      paramLabel = "KIND",
      description = "auto (the default) or random-walk.")
  private @Nullable String moves;

  @Option(
      names = "--correlation",
      paramLabel = "RHO",
      description =
          "How much of an estimate's randomness the next keeps: auto (the default), off, or a number below 1.")
  private @Nullable String correlation;

  @Option(
      names = "--scan",
      paramLabel = "ORDER",
      description = "For gibbs: systematic (the default) or random.")
  private @Nullable String scan;

  @Option(
      names = "--proposal",
      paramLabel = "KIND",
      description = "For is and is2: fitted (the default) or prior.")
  private @Nullable String proposal;

  @Option(names = "--latents", description = "Also summarise and draw the latent variables.")
  private boolean latents;

  @Option(
      names = "--derive",
      paramLabel = "'NAME = EXPRESSION'",
      description = "One more variable, from the parameters. Repeat it for each.")
  private List<String> derive = new ArrayList<>();

  FitBuilder apply(FitBuilder builder, ModelFlags model) {
    ifGiven(model.estimator, builder::estimator);
    ifGiven(model.particles, builder::particles);
    ifGiven(targetEss, builder::targetEss);
    ifGiven(draws, builder::draws);
    ifGiven(chains, builder::chains);
    ifGiven(warmup, builder::warmup);
    ifGiven(thin, builder::thin);
    ifGiven(sampler, builder::sampler);
    ifGiven(moves, name -> builder.moves(named("--moves", name, Moves.values())));
    ifGiven(correlation, text -> builder.correlation(correlation(text)));
    ifGiven(scan, name -> builder.scan(named("--scan", name, Scan.values())));
    ifGiven(proposal, name -> builder.proposal(named("--proposal", name, ProposalKind.values())));
    if (!init.isEmpty()) {
      builder.init(Assignments.numbers("--init", init));
    }

    derive.forEach(builder::derive);
    return builder.latents(latents);
  }

  private static <E extends Enum<E>> E named(String flag, String name, E[] choices) {
    List<String> labels = Stream.of(choices).map(Names::label).toList();
    if (!labels.contains(name)) {
      throw Names.unknown(flag + " value", name, labels);
    }
    return choices[labels.indexOf(name)];
  }

  private static Correlation correlation(String text) {
    String refusal =
        "--correlation is " + Names.quote(text) + "; give auto, off, or a number such as 0.99.";
    return switch (text) {
      case "auto" -> Correlation.AUTO;
      case "off" -> Correlation.OFF;
      default ->
          Correlation.of(Numbers.parseDecimal(text).orElseThrow(() -> new InputException(refusal)));
    };
  }
}
