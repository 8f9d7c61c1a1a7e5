package org.exacta.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.sampling.Draws;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.internal.chains.Reservations;
import org.exacta.workflow.internal.chains.TracerLog;
import org.exacta.workflow.internal.report.ReportPage;
import org.exacta.workflow.internal.report.Subject;

/**
 * Stored draws, ours or another program's, with their diagnosis. See {@link Exacta#read}.
 *
 * <pre>{@code
 * Results results = Exacta.read(List.of(Path.of("run1.log"), Path.of("run2.log")));
 * System.out.println(results.verdict());
 * }</pre>
 */
public final class Results {
  private final Subject subject;
  private final Optional<WeightedDraws> weighted;
  private final Reservations reservations;

  Results(Subject subject, Optional<WeightedDraws> weighted, Reservations reservations) {
    this.reservations = reservations;
    this.subject = subject;
    this.weighted = weighted;
  }

  /** Returns the draws that were kept. Those of an importance sampler are a resample. */
  public Draws draws() {
    return subject.draws();
  }

  /** Returns the draws of an importance sampler. */
  public Optional<WeightedDraws> weightedDraws() {
    return weighted;
  }

  /** Returns an importance sampler's weight ESS, Pareto k and log evidence. */
  public Optional<WeightSummary> weights() {
    return subject.weights();
  }

  /** Returns each variable's summary and diagnostics, from the weights if there are any. */
  public Summary summary() {
    return subject.summary();
  }

  /** Tells whether there are no warnings. */
  public boolean converged() {
    return warnings().isEmpty();
  }

  /**
   * Returns the reasons not to trust the draws, each with its remedy; for a run, also the fit's.
   */
  public List<String> warnings() {
    return subject.judgement().warnings();
  }

  /** Returns the verdict in one line, with its grounds or its first warning. */
  public String verdict() {
    return subject.judgement().line();
  }

  /** Returns faults of the files that reading worked around, such as a last line cut short. */
  public List<String> fileWarnings() {
    return subject.reading().warnings();
  }

  /** Returns what was read, what was dropped, and the harmless reasons for any NA. */
  public List<String> notes() {
    return subject.reading().notes();
  }

  /** Returns the report: one HTML page that needs nothing else. */
  public String report() {
    return ReportPage.html(subject);
  }

  /**
   * Writes {@code chain-1.log} and so on for Tracer, and returns their paths.
   *
   * @param replace whether an earlier export in the folder may be replaced
   */
  public List<Path> exportForTracer(Path folder, boolean replace) {
    return TracerLog.write(draws(), reservations, subject.reading().files(), folder, replace);
  }
}
