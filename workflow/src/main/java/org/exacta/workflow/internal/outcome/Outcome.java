package org.exacta.workflow.internal.outcome;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.internal.text.Names;
import org.exacta.sampling.Draws;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.internal.text.SummaryTable;
import org.exacta.workflow.internal.text.Text;

/**
 * What a run found. A fit ends in one, and reading a folder or chain files gives one. The summary's
 * files, run.json and the report are all made from it.
 *
 * @param draws a resample, if there are weights
 * @param record none for another program's chains, or for several runs together
 * @param derived the names of the last variables, which are functions of the others and take no
 *     part in the verdict
 */
public record Outcome(
    Draws draws,
    Summary summary,
    Judgement judgement,
    Optional<Weights> weights,
    Optional<LatentPosterior> latents,
    Optional<SeriesProfile> series,
    Optional<RunRecord> record,
    Reading reading,
    List<String> derived,
    Optional<Criticism> criticism) {

  /** An importance sample, with its diagnostics. */
  public record Weights(WeightedDraws draws, WeightSummary summary) {}

  /** Returns the draws of the variables that are not derived. */
  public Draws parameters() {
    return derived.isEmpty()
        ? draws
        : Draws.of(
            draws.names().stream().filter(name -> !derived.contains(name)).toList(), draws::chains);
  }

  public Outcome with(Criticism found) {
    return new Outcome(
        draws,
        summary,
        judgement,
        weights,
        latents,
        series,
        record,
        reading,
        derived,
        Optional.of(found));
  }

  /** Adds derived variables, with their weighted draws if there are weights. */
  public Outcome with(Draws more, Optional<WeightedDraws> weighted) {
    List<String> names = Stream.concat(draws.names().stream(), more.names().stream()).toList();
    int known = draws.names().size();
    Optional<Weights> all =
        weights.map(
            each ->
                new Weights(
                    new WeightedDraws(
                        names,
                        i -> (i < known ? each.draws : weighted.orElseThrow()).values(names.get(i)),
                        each.draws.logWeights(),
                        each.draws.repeatSize()),
                    each.summary));
    Summary added = weighted.map(Summary::of).orElseGet(() -> Summary.of(more));
    return new Outcome(
        Draws.of(names, i -> i < known ? draws.chains(i) : more.chains(i - known)),
        new Summary(
            Stream.concat(summary.variables().stream(), added.variables().stream()).toList()),
        judgement,
        all,
        latents,
        series,
        record,
        reading,
        Stream.concat(derived.stream(), more.names().stream()).toList(),
        criticism);
  }

  /** Says which derived variables have diagnostics that are off target. */
  public Optional<String> derivedNote() {
    List<String> poor =
        derived.stream()
            .filter(
                name ->
                    summary.get(name).leastEss() < Summary.LEAST_ESS
                        || summary.get(name).rhat() > Summary.RHAT_LIMIT)
            .toList();
    return Optional.of(
            "The ESS or R-hat of the derived "
                + Names.some(poor, 8)
                + " is off target. That does not count in the verdict, but its figures are rough.")
        .filter(unused -> !poor.isEmpty());
  }

  /** Returns the label of each parameter whose name could not hold it. */
  public Map<String, String> labels() {
    return record.map(RunRecord::labels).orElse(Map.of());
  }

  public Optional<WeightSummary> weightSummary() {
    return weights.map(Weights::summary);
  }

  /** Returns the summary's table, every warning and the verdict. */
  public String toText() {
    StringJoiner text = new StringJoiner(System.lineSeparator()).add(SummaryTable.format(summary));
    judgement.warnings().forEach(warning -> text.add(Text.labelled("Warning", warning)));
    return text.add(Text.labelled("Verdict", judgement.line())).toString();
  }
}
