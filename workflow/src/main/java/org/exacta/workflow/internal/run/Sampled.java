package org.exacta.workflow.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.exacta.diagnostics.Acceptance;
import org.exacta.diagnostics.Summary;
import org.exacta.sampling.Draws;
import org.exacta.sampling.WarmupReport;
import org.exacta.sampling.internal.Experience;
import org.exacta.workflow.internal.audit.Sticking;
import org.exacta.workflow.internal.outcome.LatentPosterior;
import org.exacta.workflow.internal.outcome.Outcome;

/**
 * What a run of either kind of sampler leaves.
 *
 * @param derived the draws of any derived quantities, if chains made them
 * @param shortfalls what the stopping rule and the audits found unmet
 * @param notes remarks that are no reason to distrust the draws
 * @param retuning how to go on, if these draws should be dropped for a new tuning
 */
public record Sampled(
    Draws draws,
    Optional<Draws> derived,
    Summary summary,
    WarmupReport report,
    int thin,
    List<Acceptance> acceptance,
    Optional<Sticking> sticking,
    Optional<Outcome.Weights> weights,
    Optional<LatentPosterior> latents,
    List<String> shortfalls,
    List<String> notes,
    long rejectedFaults,
    OptionalLong divergences,
    Optional<Retuning> retuning) {
  /** What was wrong, as a sentence without its full stop, and what the draws teach. */
  public record Retuning(String reason, Experience experience) {}

  /** Returns the same draws as the last of their run, with any further shortfall. */
  public Sampled asLast(Optional<String> more) {
    List<String> all = Stream.concat(shortfalls.stream(), more.stream()).toList();
    return new Sampled(
        draws,
        derived,
        summary,
        report,
        thin,
        acceptance,
        sticking,
        weights,
        latents,
        all,
        notes,
        rejectedFaults,
        divergences,
        Optional.empty());
  }
}
