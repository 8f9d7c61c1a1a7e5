package org.exacta.workflow.internal.chains;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells a sampler's own columns from the model's, by the names that Stan, ArviZ, PyMC, NumPyro and
 * Turing give them. A name that a model might use too, such as {@code energy}, counts only in the
 * company of others.
 */
final class SamplerColumns {
  static final String DIVERGENT = "divergent__";

  /** ArviZ writes a group, a variable and any coordinates as a Python tuple. */
  private static final Pattern TUPLE = Pattern.compile("\\('(\\w+)', '([^']+)'(, .*)?\\)");

  private static final Pattern PREFIXED =
      Pattern.compile(
          "(?:X\\.\\.)?((?:warmup_)?(?:sample_stats|posterior(?=[./])))[._/]+(.+?)(?:\\.\\.)?");
  private static final Predicate<String> DIVERGENCES =
      Pattern.compile("(?i)numerical_error|(is_|has_|n_)?diverg(ent|ing|ed|ence)(__)?")
          .asMatchPredicate();
  private static final Set<String> SURE =
      words(
          "n_leapfrog accept_stat nom_step_size step_size_bar is_accept hamiltonian_energy hamiltonian_energy_error max_hamiltonian_energy_error"
              + " max_energy_error mean_tree_accept mean_accept_prob perf_counter_diff perf_counter_start process_time_diff index_in_trajectory"
              + " reached_max_treedepth maxdepth_reached treedepth model_logp adapt_state.step_size");
  private static final Set<String> LIKELY =
      words(
          "step_size stepsize n_steps num_steps tree_depth tree_size acceptance_rate accept_prob energy_error potential_energy log_density largest_eigval smallest_eigval");
  private static final Set<String> POSSIBLE =
      words("energy depth accept accepted scaling divergences is_adapt");
  private static final Pattern WARM_UP =
      Pattern.compile(
          "(?i)\\.?(is_)?(warm[-_ .]?up|tun(e|ing)|burn[-_ .]?in|adapt(ation|ing)?)(__)?");
  private static final Pattern SAMPLING =
      Pattern.compile("(?i)sampl(e|es|ing)|posterior|draws?|keep|kept|post[-_ ]?warm[-_ ]?up");

  /** The names of the sampler's columns, as {@link #renamed} leaves them. */
  private final Set<String> own = new HashSet<>();

  private final Map<String, String> names = new LinkedHashMap<>();

  SamplerColumns(DrawColumns table) {
    Set<String> taken = new HashSet<>();
    for (String name : table.names()) {
      Matcher tuple = TUPLE.matcher(name);
      Matcher grouped = tuple.matches() ? tuple : PREFIXED.matcher(name);
      String group = grouped.matches() ? grouped.group(1) : "posterior";
      String bare =
          grouped.matches() && group.matches("posterior|sample_stats") ? grouped.group(2) : name;
      if (group.equals("sample_stats") && DIVERGENCES.test(bare)) {
        bare = DIVERGENT;
      } else if (!taken.add(bare) || (!bare.equals(name) && table.names().contains(bare))) {
        bare = name;
      }
      boolean marks =
          Arrays.stream(table.get(name)).allMatch(mark -> mark == 0 || mark == 1)
              && !table.words().containsKey(name);
      names.put(name, marks && DIVERGENCES.test(bare) ? DIVERGENT : bare);
      if (!group.equals("posterior")) {
        own.add(bare);
      }
    }
    Collection<String> all = names.values();
    long company = all.stream().map(SamplerColumns::key).filter(LIKELY::contains).count();
    boolean sampled =
        company > 1
            || all.contains(DIVERGENT)
            || all.stream().map(SamplerColumns::key).anyMatch(SURE::contains);
    // Where a sampler marks its columns, the unmarked ones are the model's.
    if (sampled && own.isEmpty() && table.names().stream().noneMatch(name -> name.endsWith("__"))) {
      all.stream()
          .filter(
              name -> Stream.of(SURE, LIKELY, POSSIBLE).anyMatch(set -> set.contains(key(name))))
          .forEach(own::add);
    }
  }

  private static Set<String> words(String list) {
    return Set.of(list.split(" ", -1));
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  boolean contains(String name) {
    return own.contains(name);
  }

  /** Returns a chain with its variables' plain names, and its divergences under Stan's name. */
  DrawColumns renamed(DrawColumns chain) {
    Map<String, double[]> values = new LinkedHashMap<>();
    chain.values().forEach((name, column) -> values.put(names.getOrDefault(name, name), column));
    return new DrawColumns(values, chain.words());
  }

  /** Returns the column that marks the first rows of every chain as warm-up, and no others. */
  static Optional<String> warmUpFlag(List<DrawColumns> chains) {
    return chains.get(0).names().stream()
        .filter(
            name ->
                chains.stream()
                    .allMatch(chain -> chain.names().contains(name) && isFlag(chain, name)))
        .findFirst();
  }

  private static boolean isFlag(DrawColumns chain, String name) {
    List<String> words = chain.words().get(name);
    boolean suits =
        words != null
            ? words.stream().allMatch(WARM_UP.asMatchPredicate().or(SAMPLING.asMatchPredicate()))
            : WARM_UP.matcher(name).matches()
                && Arrays.stream(chain.get(name)).allMatch(mark -> mark == 0 || mark == 1);
    return suits
        && IntStream.range(1, chain.length())
            .noneMatch(row -> isWarmUp(chain, name, row) && !isWarmUp(chain, name, row - 1));
  }

  static boolean isWarmUp(DrawColumns chain, String flag, int row) {
    return chain.words().containsKey(flag)
        ? WARM_UP.matcher(chain.text(flag, row)).matches()
        : chain.get(flag)[row] == 1;
  }
}
