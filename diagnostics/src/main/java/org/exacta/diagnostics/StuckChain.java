package org.exacta.diagnostics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.exacta.internal.text.Message;
import org.exacta.sampling.Draws;

/**
 * Where a chain stood still for longest. A discrete variable may keep a value about as long at its
 * other visits, and then counts only if the whole chain stands still.
 *
 * @param variables those that stood still
 * @param whole whether those are all that ever vary
 * @param telling the one whose value there is furthest out among its other draws
 * @param value its value
 */
public record StuckChain(
    Stall stall, List<String> variables, boolean whole, String telling, double value) {
  private static final int SHORTEST = 50;
  private static final int SHORTEST_CHAIN = 10;

  /** The longest of n geometric visits exceeds (log n + this) mean visits once in a million. */
  private static final double SURPRISE = 14;

  /** Copies the list. */
  public StuckChain {
    variables = List.copyOf(variables);
  }

  /** A stalled variable. Its centrality is the smaller share of draws on either side of it. */
  private record StalledVariable(String name, double value, double centrality, boolean discrete) {}

  /**
   * Returns the stalls that are long enough to distort the result: at least 50 draws that are 2% of
   * all the draws or a quarter of their chain, or a whole chain of at least 10.
   */
  public static List<StuckChain> in(Draws draws) {
    int length = draws.drawsPerChain();
    double share = Math.min(0.25, 0.02 * draws.chainCount());
    double distorting = Math.max(SHORTEST, Math.ceil(length * share));
    return in(draws, (int) Math.min(Math.max(length, SHORTEST_CHAIN), distorting));
  }

  /** Returns each chain's longest stall of at least so many draws, the longest first. */
  public static List<StuckChain> in(Draws draws, int limit) {
    int length = draws.drawsPerChain();
    Map<Stall, List<StalledVariable>> stalls = new LinkedHashMap<>();
    int varying = 0;
    for (int i = 0; i < draws.names().size(); i++) {
      double[][] chains = draws.chains(i);
      if (Chains.constant(chains)) {
        continue;
      }
      varying++;
      for (int chain = 0; chain < chains.length; chain++) {
        for (Stall own : Stall.longest(new double[][] {chains[chain]}, 1)) {
          if (own.length() >= limit) {
            Stall stall = new Stall(chain, own.first(), own.length());
            StalledVariable member = member(draws.names().get(i), chains, stall);
            stalls.computeIfAbsent(stall, unused -> new ArrayList<>()).add(member);
          }
        }
      }
    }
    Map<Integer, StuckChain> worst = new TreeMap<>();
    for (Map.Entry<Stall, List<StalledVariable>> entry : stalls.entrySet()) {
      Stall stall = entry.getKey();
      List<StalledVariable> members = entry.getValue();
      boolean whole = members.size() == varying;
      if ((whole && stall.length() == length)
          || !members.stream().allMatch(StalledVariable::discrete)) {
        StalledVariable telling =
            Collections.min(members, Comparator.comparingDouble(StalledVariable::centrality));
        List<String> names = members.stream().map(StalledVariable::name).toList();
        StuckChain longest = worst.get(stall.chain());
        if (longest == null || stall.length() > longest.stall().length()) {
          worst.put(
              stall.chain(), new StuckChain(stall, names, whole, telling.name, telling.value));
        }
      }
    }
    return worst.values().stream()
        .sorted(Comparator.comparingInt(each -> -each.stall().length()))
        .toList();
  }

  private static StalledVariable member(String name, double[][] chains, Stall stall) {
    double value = chains[stall.chain()][stall.first()];
    long below = 0;
    long otherVisits = -1;
    long otherDraws = -stall.length();
    for (double[] chain : chains) {
      for (int i = 0; i < chain.length; i++) {
        // A branch on the side would be mispredicted half of the time.
        below += Double.doubleToRawLongBits(chain[i] - value + 0.0) >>> 63;
        if (chain[i] == value) {
          otherDraws++;
          otherVisits += i == 0 || chain[i - 1] != value ? 1 : 0;
        }
      }
    }
    long above = (long) chains.length * chains[0].length - below - otherDraws - stall.length();
    // A discrete variable returns to its value often, and stays about as long. A rounded continuous
    // one returns only briefly, and chains frozen at a shared start never return.
    boolean discrete =
        otherVisits >= chains.length
            && stall.length()
                < (Math.log((double) otherVisits) + SURPRISE) * otherDraws / otherVisits;
    return new StalledVariable(
        name, value, Math.min(below, above) / (below + above + 1.0), discrete);
  }

  /** Returns the place, such as "sigma = 0.0200". */
  public String place() {
    return Message.of("%s = %.3g", telling, value);
  }

  /** Says where and how long, with the length in a unit of which a draw is {@code perDraw}. */
  public String describe(int perDraw, String unit) {
    return Message.of(
        "Chain %d stuck for %,d %s near %s%s",
        stall.chain() + 1,
        (long) stall.length() * perDraw,
        unit,
        place(),
        whole ? "" : ", while some other variables moved");
  }
}
