package org.exacta.workflow;

import java.util.List;
import java.util.OptionalInt;
import org.exacta.diagnostics.Acceptance;
import org.exacta.diagnostics.Summary;
import org.exacta.sampling.Draws;
import org.exacta.sampling.Noise;
import org.exacta.sampling.TunedKernel;

/** The result of a fit. */
public final class Fit {
  private final ChainSet chains;
  private final TunedKernel tuned;
  private final Summary summary;
  private final List<String> warnings;
  private final String estimator;
  private final long seed;

  Fit(
      ChainSet chains,
      TunedKernel tuned,
      Summary summary,
      List<String> warnings,
      String estimator,
      long seed) {
    this.chains = chains;
    this.tuned = tuned;
    this.summary = summary;
    this.warnings = List.copyOf(warnings);
    this.estimator = estimator;
    this.seed = seed;
  }

  /**
   * Tells whether the result can be used: ESS and R-hat are on target, and nothing else is amiss.
   */
  public boolean converged() {
    return warnings.isEmpty();
  }

  /** Returns the reasons not to trust the result, each with its remedy. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns each parameter's posterior summary and diagnostics. */
  public Summary summary() {
    return summary;
  }

  /** Returns a copy of the draws after warm-up, on the parameters' own scale. */
  public Draws draws() {
    return chains.draws();
  }

  /** Returns the number of chains. */
  public int chainCount() {
    return chains.count();
  }

  /** Returns the number of draws kept from each chain. */
  public int drawsPerChain() {
    return chains.length();
  }

  /** Returns each chain's warm-up iterations. */
  public int warmupIterations() {
    return tuned.iterations();
  }

  /** Returns the acceptance of each kind of move after warm-up. */
  public List<Acceptance> acceptance() {
    return chains.acceptance();
  }

  /** Returns the share of all moves after warm-up that were accepted. */
  public double acceptanceRate() {
    List<Acceptance> moves = acceptance();
    return (double) moves.stream().mapToLong(Acceptance::accepted).sum()
        / moves.stream().mapToLong(Acceptance::proposed).sum();
  }

  /** Returns the name of the estimator that ran. */
  public String estimator() {
    return estimator;
  }

  /** Returns the particle count, if the estimator has one. */
  public OptionalInt particleCount() {
    return tuned.particleCount();
  }

  /** Returns the estimator's noise, measured across the posterior at the end of warm-up. */
  public Noise noise() {
    return tuned.noise();
  }

  /** Returns the seed that repeats this fit. */
  public long seed() {
    return seed;
  }
}
