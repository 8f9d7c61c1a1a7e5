package org.exacta.workflow.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.exacta.diagnostics.internal.HeavyTails;
import org.exacta.diagnostics.internal.LatentMoments;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.plugin.Sampler;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Noise;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.RunMonitor;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Option;

/** Warms up a Markov sampler, and extends its chains in rounds until the stopping rule is met. */
public record ChainRun(FitPlan plan, Recorder recorder, TimeLimit limit, Workers workers) {
  /** A run that was stopped with shorter chains has nothing to summarise. */
  private static final int LEAST_LENGTH_SHOWN = 4;

  public Sampled run() {
    TunedKernel tuned = recorder.warmUp(() -> warmUp(plan, workers));
    EstimateWatch.enter(RunMonitor.Stage.SAMPLING);
    int thin = recorder.thin(plan.options().count(Option.THIN).orElse(tuned.thin()));
    ChainSet chains = new ChainSet(plan, tuned, thin);
    limit.reserveFor(() -> (long) chains.length() * chains.count(), plan.prior().dimension());
    Review review = sample(chains, tuned);
    Optional<Review.Audit> audit = Optional.empty();
    Optional<LatentResult> latents = Optional.empty();
    try {
      if (!limit.expired()) {
        EstimateWatch.enter(RunMonitor.Stage.CHECKS);
        audit = Optional.of(recorder.audit(chains.length(), () -> review.audit(workers)));
        latents = latents(chains);
      } else {
        limit.finishing();
      }
    } catch (CancellationException e) {
      limit.finishingOrThrow(e);
    }
    List<String> shortfalls = new ArrayList<>(review.warnings(audit));
    latents.flatMap(LatentResult::warning).ifPresent(shortfalls::add);
    long faults =
        EstimateWatch.monitor().map(RunMonitor::faults).orElse(0L)
            + chains.chains.stream().mapToLong(chain -> chain.effort.faults()).sum();
    return new Sampled(
        chains.draws(),
        chains.derivedDraws(),
        review.summary,
        tuned.report(),
        thin,
        chains.acceptance(move -> predicted(tuned, move)),
        audit.map(Review.Audit::sticking),
        Optional.empty(),
        latents.map(LatentResult::posterior),
        shortfalls,
        notes(chains, review, faults),
        faults,
        chains.divergences(),
        audit.flatMap(review::retuning));
  }

  /** Runs the warm-up alone, which is how another machine rebuilds the kernel. */
  public static TunedKernel warmUp(FitPlan plan, Workers workers) {
    StreamKey key = plan.key(FitPlan.Stream.WARM_UP);
    return ((Sampler.Markov) plan.sampler()).warmUp(plan, plan.warmUpOptions(), key, workers);
  }

  private Review sample(ChainSet chains, TunedKernel tuned) {
    try (Recorder.Recording recording = recorder.record(chains, tuned.report(), workers)) {
      try {
        for (int length = recording.open(new StoppingRule(plan).firstLength()); ; ) {
          recording.extendTo(length);
          Review review = new Review(plan, tuned, chains, recorder.keepsDraws(), workers);
          plan.listener().checked((long) length * chains.count(), review.summary);
          OptionalInt next = review.nextLength();
          if (next.isEmpty()) {
            return review;
          }
          length = next.getAsInt();
        }
      } catch (ModelException e) {
        recording.keepAfterFault();
        throw e;
      } catch (CancellationException e) {
        limit.finishingOrThrow(e);
        chains.cutTo(recording.keptLength(chains.length()));
        if (chains.length() < LEAST_LENGTH_SHOWN) {
          throw e;
        }
        // The run's own workers may be waiting for the model.
        try (Workers fresh = new Workers(plan.options().get(Option.THREADS))) {
          return new Review(plan, tuned, chains, true, fresh);
        }
      }
    }
  }

  private static List<String> notes(ChainSet chains, Review review, long faults) {
    List<String> notes = new ArrayList<>();
    if (faults > 0) {
      Stream<String> firsts =
          Stream.concat(
              EstimateWatch.monitor().map(RunMonitor::firstFault).stream(),
              chains.chains.stream().map(chain -> chain.effort.firstFault()));
      String first = firsts.filter(each -> !each.isEmpty()).findFirst().orElseThrow();
      notes.add(
          Message.of(
              "The model failed at %,d %s that the prior all but excludes, which counts as a rejection. %s",
              faults, faults == 1 ? "proposal" : "proposals", first));
    }
    review.divergences.note().ifPresent(notes::add);
    HeavyTails.note(chains.draws(), review.summary).ifPresent(notes::add);
    return notes;
  }

  private Optional<LatentResult> latents(ChainSet chains) {
    List<ChainLatents> all =
        chains.chains.stream().flatMap(chain -> chain.latents.stream()).toList();
    if (all.isEmpty()) {
      return Optional.empty();
    }
    LatentMoments moments = LatentMoments.pooled(all.stream().map(each -> each.moments).toList());
    return Optional.of(LatentResult.of(plan.latentLabels(), moments, all, workers));
  }

  private static double predicted(TunedKernel tuned, int move) {
    Optional<Noise> noise = tuned.report().moveNoise();
    return noise.isEmpty()
        ? Double.NaN
        : tuned.kernel().predictedAcceptance(move, noise.get()).orElse(Double.NaN);
  }
}
