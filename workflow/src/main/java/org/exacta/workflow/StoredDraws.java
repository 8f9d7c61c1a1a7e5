package org.exacta.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.sampling.Draws;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.internal.SummaryTable;
import org.exacta.workflow.internal.chains.Reservations;
import org.exacta.workflow.internal.chains.TracerLog;
import org.exacta.workflow.internal.report.ReportPage;
import org.exacta.workflow.internal.report.Subject;

/**
 * Stored draws, ours or another program's, with their diagnosis. See {@link Exacta#read}.
 *
 * <pre>{@code
 * StoredDraws results = Exacta.read(List.of(Path.of("run1.log"), Path.of("run2.log")));
 * System.out.println(results);
 * }</pre>
 */
public final class StoredDraws implements Results {
  private final Subject subject;
  private final Optional<WeightedDraws> weighted;
  private final Reservations reservations;

  StoredDraws(Subject subject, Optional<WeightedDraws> weighted, Reservations reservations) {
    this.reservations = reservations;
    this.subject = subject;
    this.weighted = weighted;
  }

  @Override
  public Draws draws() {
    return subject.draws();
  }

  @Override
  public Optional<WeightedDraws> weightedDraws() {
    return weighted;
  }

  @Override
  public Optional<WeightSummary> weightSummary() {
    return subject.weights();
  }

  @Override
  public Summary summary() {
    return subject.summary();
  }

  /**
   * Returns the reasons not to trust the draws, each with its remedy; for a run, also the fit's.
   */
  @Override
  public List<String> warnings() {
    return subject.judgement().warnings();
  }

  @Override
  public String verdict() {
    return subject.judgement().line();
  }

  @Override
  public String toString() {
    return SummaryTable.withVerdict(this);
  }

  /** Returns faults of the files that reading worked around, such as a last line cut short. */
  public List<String> fileWarnings() {
    return subject.reading().warnings();
  }

  /** Returns what was read, what was dropped, and the harmless reasons for any NA. */
  public List<String> notes() {
    return subject.reading().notes();
  }

  @Override
  public String reportHtml() {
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
