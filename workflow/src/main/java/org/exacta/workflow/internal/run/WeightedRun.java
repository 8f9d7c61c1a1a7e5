package org.exacta.workflow.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.diagnostics.internal.LatentMoments;
import org.exacta.diagnostics.internal.WeightedResample;
import org.exacta.error.ModelException;
import org.exacta.error.SamplingException;
import org.exacta.internal.text.Message;
import org.exacta.plugin.Sampler;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.WeightedDraws;
import org.exacta.sampling.WeightedSource;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.RunMonitor;
import org.exacta.workflow.internal.outcome.LatentPosterior;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.plan.FitPlan;

/**
 * Warms up an importance sampler, and draws in rounds until the stopping rule is met. The summary
 * comes from the weights. The chains hold a {@link WeightedResample}.
 */
public record WeightedRun(FitPlan plan, Recorder recorder, TimeLimit limit, Workers workers) {
  /** The latents' moments are summed in a fixed number of parts, so that threads change no bit. */
  private static final int LATENT_TASKS = 32;

  /** A run that was stopped with fewer has nothing to summarise. */
  private static final int LEAST_REPEATS_SHOWN = 10;

  public Sampled run() {
    Sampler.Importance sampler = (Sampler.Importance) plan.sampler();
    StreamKey key = plan.key(FitPlan.Stream.WARM_UP);
    WeightedSource source =
        recorder.warmUp(() -> sampler.warmUp(plan, plan.warmUpOptions(), key, workers));
    EstimateWatch.enter(RunMonitor.Stage.SAMPLING);
    WeightedRule rule = new WeightedRule(plan, source.repeatSize());
    WeightedSample sample = new WeightedSample(plan, source);
    try (Recorder.Recording recording = recorder.record(sample, workers)) {
      int first = recording.open(rule.firstRepeats());
      try {
        return sample(sample, rule, recording, first);
      } catch (ModelException e) {
        recording.keepAfterFault();
        throw e;
      } catch (CancellationException e) {
        limit.finishingOrThrow(e);
        sample.reserve(sample.repeats());
        WeightedDraws draws =
            sample
                .draws()
                .filter(unused -> sample.repeats() >= LEAST_REPEATS_SHOWN)
                .orElseThrow(() -> e);
        return result(sample, rule, recording, draws, Summary.of(draws), WeightSummary.of(draws));
      }
    }
  }

  private Sampled sample(
      WeightedSample sample, WeightedRule rule, Recorder.Recording recording, int first) {
    for (int repeats = first; ; ) {
      limit.reserveFor(
          () -> (long) sample.repeats() * sample.repeatSize(), plan.prior().dimension());
      recording.extendTo(repeats);
      WeightedDraws draws = sample.draws().orElse(null);
      if (draws == null) {
        repeats = rule.afterZeros(repeats).orElseThrow(WeightedRun::allZero);
        continue;
      }
      WeightSummary weights = WeightSummary.of(draws);
      Summary summary = Summary.of(draws);
      plan.listener().weighed(draws.size(), weights);
      OptionalInt next = rule.next(weights, summary, repeats);
      if (next.isEmpty()) {
        return result(sample, rule, recording, draws, summary, weights);
      }
      repeats = next.getAsInt();
    }
  }

  private Sampled result(
      WeightedSample sample,
      WeightedRule rule,
      Recorder.Recording recording,
      WeightedDraws draws,
      Summary summary,
      WeightSummary weights) {
    Randomness random = plan.key(FitPlan.Stream.RESAMPLE).open();
    int[][] chains = WeightedResample.of(draws, weights, summary, plan.chains(), random);
    Optional<LatentPosterior> latents =
        limit.expired() ? Optional.empty() : latents(sample, draws, chains);
    recording.keepResample(chains);
    return new Sampled(
        WeightedResample.draws(draws, chains),
        Optional.empty(),
        summary,
        sample.report(),
        1,
        List.of(),
        Optional.empty(),
        Optional.of(new Outcome.Weights(draws, weights)),
        latents,
        limit.expired()
            ? rule.unfinished(weights, summary)
            : rule.shortfalls(weights, summary, sample.repeats()),
        List.of(),
        0,
        OptionalLong.empty(),
        Optional.empty());
  }

  private static SamplingException allZero() {
    return new SamplingException(
        Message.of(
            "Every importance weight is zero. Use --proposal=fitted, or raise --particles or --draws."));
  }

  /** The moments come from all weighted draws, and the latents' own draws from the resample. */
  private Optional<LatentPosterior> latents(
      WeightedSample sample, WeightedDraws draws, int[][] chains) {
    List<String> labels = plan.latentLabels();
    if (labels.isEmpty()) {
      return Optional.empty();
    }
    sample.recoverStates(workers);
    double[] weights = draws.weights();
    StreamKey key = plan.key(FitPlan.Stream.LATENT_MOMENTS);
    IntFunction<LatentMoments> part =
        task -> {
          LatentMoments moments = new LatentMoments(labels.size());
          for (int draw = task; draw < weights.length; draw += LATENT_TASKS) {
            if (weights[draw] > 0) {
              moments.add(sample.latents(draw, key.child(draw).open()), weights[draw]);
            }
          }
          return moments;
        };
    IntFunction<ChainLatents> chain =
        index -> {
          ChainLatents latents = new ChainLatents(plan, index);
          Arrays.stream(chains[index])
              .forEach(draw -> latents.add(random -> sample.latents(draw, random)));
          return latents;
        };
    LatentMoments moments = LatentMoments.pooled(workers.map(LATENT_TASKS, part));
    return Optional.of(
        LatentResult.of(labels, moments, workers.map(chains.length, chain), workers).posterior());
  }
}
