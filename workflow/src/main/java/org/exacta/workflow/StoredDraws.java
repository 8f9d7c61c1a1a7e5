package org.exacta.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.exacta.diagnostics.MultivariateEss;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.sampling.Draws;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.internal.chains.Reservations;
import org.exacta.workflow.internal.chains.TracerLog;
import org.exacta.workflow.internal.outcome.DerivedQuantity;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.plan.Derivations;
import org.exacta.workflow.internal.read.ResultsReader;
import org.exacta.workflow.internal.report.ReportPage;

/**
 * Stored draws, ours or another program's, with their diagnosis. See {@link Exacta#read}.
 *
 * <pre>{@code
 * StoredDraws results = Exacta.read(List.of(Path.of("run1.log"), Path.of("run2.log")));
 * System.out.println(results);
 * }</pre>
 */
public final class StoredDraws implements Results {
  final Outcome outcome;
  private final Reservations reservations;

  StoredDraws(ResultsReader.Result read) {
    outcome = read.outcome();
    reservations = read.reservations();
  }

  /**
   * Returns these draws with one more variable, defined as in {@code odds = exp(b_x)}. It takes no
   * part in the verdict.
   */
  public StoredDraws derive(String definition) {
    List<String> names = draws().names();
    Derivations.Parsed parsed = Derivations.parse(List.of(definition), names).get(0);
    return new StoredDraws(
        new ResultsReader.Result(
            new DerivedQuantity(names, parsed.name(), parsed.function()).addedTo(outcome),
            reservations));
  }

  /** Returns the joint ESS of the variables that are not derived. */
  public MultivariateEss jointEss() {
    return MultivariateEss.of(outcome.parameters());
  }

  @Override
  public Draws draws() {
    return outcome.draws();
  }

  @Override
  public Optional<WeightedDraws> weightedDraws() {
    return outcome.weights().map(Outcome.Weights::draws);
  }

  @Override
  public Optional<WeightSummary> weightSummary() {
    return outcome.weightSummary();
  }

  @Override
  public Summary summary() {
    return outcome.summary();
  }

  /**
   * Returns the reasons not to trust the draws, each with its remedy; for a run, also the fit's.
   */
  @Override
  public List<String> warnings() {
    return outcome.judgement().warnings();
  }

  @Override
  public String verdict() {
    return outcome.judgement().line();
  }

  @Override
  public String toString() {
    return outcome.toText();
  }

  /** Returns faults of the files that reading worked around, such as a last line cut short. */
  public List<String> fileWarnings() {
    return outcome.reading().warnings();
  }

  /** Returns what was read, what was dropped, and the harmless reasons for any NA. */
  public List<String> notes() {
    return Stream.concat(outcome.reading().notes().stream(), outcome.derivedNote().stream())
        .toList();
  }

  @Override
  public String reportHtml() {
    return ReportPage.html(outcome);
  }

  /**
   * Writes {@code chain-1.log} and so on for Tracer, and returns their paths.
   *
   * @param replace whether an earlier export in the folder may be replaced
   */
  public List<Path> exportForTracer(Path folder, boolean replace) {
    return TracerLog.write(draws(), reservations, outcome.reading().files(), folder, replace);
  }
}
