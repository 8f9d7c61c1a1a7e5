package org.exacta.workflow.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.exacta.diagnostics.Acceptance;
import org.exacta.diagnostics.Effort;
import org.exacta.diagnostics.Stall;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.diagnostics.internal.AcceptanceTally;
import org.exacta.diagnostics.internal.AuxiliaryMixing;
import org.exacta.diagnostics.internal.EffortTally;
import org.exacta.internal.concurrent.Clock;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.sampling.Draws;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.FrozenDraws;
import org.exacta.sampling.internal.RetunableKernel;
import org.exacta.workflow.internal.plan.FitListener;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.SizeLimits;

/** The chains of one fit, extended side by side. */
public final class ChainSet {
  private static final int DRAWS_PER_REPORT = 200;

  public final List<Chain> chains;
  public final int thin;
  private final boolean hamiltonian;
  private final List<String> names;
  private final List<String> derived;
  private final FitListener listener;
  private final Clock clock;
  private final DrawPacer pacer = new DrawPacer(1, DrawPacer.LOCAL_SECONDS);
  private long reported;
  private int cut = Integer.MAX_VALUE;

  ChainSet(FitPlan plan, TunedKernel tuned, int thin) {
    this.thin = thin;
    hamiltonian = tuned.kernel() instanceof RetunableKernel kernel && kernel.hamiltonian();
    names = PriorAccess.INSTANCE.reportedNames(plan.prior());
    derived = plan.derived().names();
    listener = plan.listener();
    clock = plan.options().clock();
    DrawStorage storage = new DrawStorage();
    chains =
        IntStream.range(0, tuned.starts().size())
            .mapToObj(i -> new Chain(plan, tuned, thin, i, storage))
            .toList();
  }

  /** Keeps the chains level, so that a run that is stopped has draws from all of them. */
  void extendTo(int goal, Workers workers) {
    while (length() < goal) {
      int step = pacer.step(goal - length());
      int end = length() + step;
      long before = clock.nanos();
      workers.map(count(), index -> extend(index, end, goal));
      pacer.took(step, clock.secondsSince(before));
    }
  }

  /** Ignores all draws past a length from here on. */
  void cutTo(int length) {
    cut = length;
  }

  /** Brings one chain to a length, on the way to a goal, and returns it. */
  public Chain extend(int index, int length, int goal) {
    Chain chain = chains.get(index);
    for (int done = chain.draws.length(); done < length; done = chain.draws.length()) {
      int added = Math.min(DRAWS_PER_REPORT - done % DRAWS_PER_REPORT, length - done);
      chain.extendTo(done + added);
      report(added, (long) goal * count());
    }
    return chain;
  }

  /** Counts the draws that were read back as made. */
  public synchronized void restored() {
    reported = (long) length() * count();
  }

  private synchronized void report(int added, long planned) {
    reported += added;
    listener.sampling(reported, planned);
  }

  /** Summarises as many variables at once as the heap has room for. */
  Summary summarise(Workers workers) {
    FrozenDraws draws = variables();
    int atOnce = SizeLimits.summariesAtOnce((long) length() * count());
    List<VariableSummary> all = new ArrayList<>();
    while (all.size() < names.size()) {
      int first = all.size();
      all.addAll(
          workers.map(
              Math.min(atOnce, names.size() - first),
              i -> VariableSummary.of(names.get(first + i), draws.apply(first + i))));
    }
    return new Summary(all);
  }

  List<Acceptance> acceptance(IntToDoubleFunction predicted) {
    return AcceptanceTally.pooled(chains.stream().map(chain -> chain.tally).toList(), predicted);
  }

  AuxiliaryMixing auxiliaryMixing(double correlation) {
    long accepted = acceptance(move -> Double.NaN).stream().mapToLong(Acceptance::accepted).sum();
    return new AuxiliaryMixing(accepted * (1 - correlation), logTargets());
  }

  /** Returns the number of draws that followed a divergence, if the kernel can have any. */
  OptionalLong divergences() {
    return hamiltonian || !divergentDraws(1).isEmpty()
        ? OptionalLong.of(
            chains.stream()
                .mapToLong(chain -> chain.divergent.get(0, length()).cardinality())
                .sum())
        : OptionalLong.empty();
  }

  /** Returns the first such draw of each of up to so many chains. */
  List<Stall> divergentDraws(int most) {
    return IntStream.range(0, count())
        .mapToObj(i -> new Stall(i, chains.get(i).divergent.nextSetBit(0), 1))
        .filter(each -> 0 <= each.first() && each.first() < length())
        .limit(most)
        .toList();
  }

  Effort effort() {
    return EffortTally.pooled(chains.stream().map(chain -> chain.effort).toList());
  }

  /** Returns each chain's stored log targets. */
  double[][] logTargets() {
    return variables().apply(names.size() + derived.size());
  }

  Draws draws() {
    return Draws.of(names, variables());
  }

  Optional<Draws> derivedDraws() {
    FrozenDraws all = variables();
    return derived.isEmpty()
        ? Optional.empty()
        : Optional.of(Draws.of(derived, i -> all.apply(names.size() + i)));
  }

  public int count() {
    return chains.size();
  }

  /** Returns the length of the shortest chain. */
  public int length() {
    return chains.stream().mapToInt(chain -> chain.draws.length()).reduce(cut, Math::min);
  }

  /** Returns the draws so far. The last variable is the log target. */
  FrozenDraws variables() {
    int length = length();
    List<DrawTable> tables = chains.stream().map(chain -> chain.draws).toList();
    return new FrozenDraws(
        count(),
        length,
        index -> tables.stream().map(table -> table.read(index, length)).toArray(double[][]::new));
  }
}
