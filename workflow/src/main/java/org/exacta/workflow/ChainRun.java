package org.exacta.workflow;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.exacta.diagnostics.Diagnosis;
import org.exacta.diagnostics.StuckChain;
import org.exacta.diagnostics.Summary;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.plugin.Sampler;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Draws;
import org.exacta.sampling.Target;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.WarmUpReport;
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.ChainFiles;

/** Warms up a Markov sampler, and extends its chains in rounds until the stopping rule is met. */
record ChainRun(FitRun fit, StreamKey key, Workers workers) {
  Sampled run(Sampler.Markov sampler) {
    FitOptions options = fit.options;
    StoppingRule rule = new StoppingRule(options, fit.prior().dimension());
    TunedKernel tuned = sampler.warmUp(fit.posterior, options, key.child(0), workers);
    fit.warmedUp();
    int thin = options.thin.orElse(tuned.thin());
    List<ChainLatents> latents =
        IntStream.range(0, options.latents ? tuned.starts().size() : 0)
            .mapToObj(
                chain ->
                    new ChainLatents(
                        fit.latentLabels.size(), options.chains, key.child(3).child(chain)))
            .toList();
    ChainSet chains = new ChainSet(tuned, fit.prior(), thin, key.child(1), latents);
    Summary summary;
    try (ChainFiles files = fit.openChainFiles(tuned.report(), thin)) {
      summary = sample(chains, rule, files, tuned.report());
    }
    Draws draws = chains.draws();
    Sticking sticking =
        Sticking.of(
            chains.effort(),
            draws,
            tuned
                .kernel()
                .estimatedTarget()
                .filter(target -> target.correlation() > 0)
                .or(() -> noisyTarget(tuned.report())),
            key.child(6),
            workers);
    List<String> shortfalls =
        new Advice(options, tuned.report(), sticking, thin)
            .warnings(Diagnosis.of(draws, summary, rule.targetEss()), draws);
    slowness(chains, summary, rule, tuned.report())
        .ifPresent(
            problem ->
                shortfalls.add(
                    "The correlated random numbers "
                        + problem
                        + "; run longer, raise --particles, or lower --correlation."));
    Optional<Latents> summarised = Optional.empty();
    if (options.latents) {
      LatentMoments moments =
          LatentMoments.pooled(latents.stream().map(chain -> chain.moments).toList());
      summarised = Optional.of(new Latents(fit.latentLabels, moments, latents, workers));
      summarised.get().mixingWarning().ifPresent(shortfalls::add);
    }
    return new Sampled(
        chains::variable,
        summary,
        tuned.report(),
        new Sampled.Plan(thin, rule.targetEss(), rule.cap()),
        chains.acceptance(move -> predicted(tuned, move)),
        Optional.of(sticking),
        Optional.empty(),
        summarised,
        shortfalls);
  }

  private static double predicted(TunedKernel tuned, int move) {
    return tuned
        .report()
        .moveNoise()
        .map(noise -> tuned.kernel().predictedAcceptance(move, noise).orElse(Double.NaN))
        .orElse(Double.NaN);
  }

  private Optional<Target> noisyTarget(WarmUpReport report) {
    return report
        .noise()
        .flatMap(unused -> fit.posterior.targetInUse())
        .filter(target -> !(target.estimator() instanceof ExactLikelihood))
        .map(
            target ->
                report.particleCount().isPresent()
                    ? target.withParticleCount(report.particleCount().getAsInt())
                    : target);
  }

  private static Optional<String> slowness(
      ChainSet chains, Summary summary, StoppingRule rule, WarmUpReport report) {
    return report
        .correlation()
        .flatMap(
            moves ->
                chains
                    .slowNumbers(moves.strength())
                    .shortfall(chains.draws(), summary, rule.targetEss()));
  }

  private Summary sample(
      ChainSet chains, StoppingRule rule, ChainFiles files, WarmUpReport report) {
    Progress progress = fit.options.progress;
    int length = rule.firstLength();
    while (true) {
      chains.extendTo(length, files, progress, workers);
      Summary summary = chains.summarise(workers);
      progress.checked((long) length * chains.count(), summary);
      OptionalInt next =
          rule.nextLength(
              summary,
              length,
              () ->
                  !StuckChain.in(chains.draws()).isEmpty()
                      || slowness(chains, summary, rule, report).isPresent());
      if (next.isEmpty()) {
        return summary;
      }
      length = next.getAsInt();
    }
  }
}
