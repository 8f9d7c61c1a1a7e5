package org.exacta.workflow.internal.chains;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exacta.internal.text.Names;

/**
 * Finds chains that stand side by side in a table's columns, as R writes a list or an array of
 * them.
 */
final class SideBySide {
  /**
   * A way to name the columns.
   *
   * @param sure whether it says that they are chains; otherwise every variable of the file must
   *     follow it
   * @param fewest the variables that it takes to rule out a coincidence
   */
  private record Naming(Pattern pattern, boolean sure, int fewest) {
    Naming(String pattern, boolean sure, int fewest) {
      this(Pattern.compile(pattern), sure, fewest);
    }
  }

  private static final List<Naming> NAMINGS =
      List.of(
          // NIMBLE and rstan: chain1.alpha, samples.chain1.alpha, chain:1.alpha, and chain1 alone.
          new Naming(
              "(?i)(?:samples\\.)?chain[ .:_]?(?<chain>\\d{1,4})(?:[ .:_](?<name>.+))?", true, 1),
          new Naming("(?i)(?<name>.+?)[ ._]\\(?chain[ .:_]?(?<chain>\\d{1,4})\\)?", true, 1),
          // An array of R's posterior package: 1.alpha, or X1.alpha.
          new Naming("X?(?<chain>\\d{1,4})\\.(?<name>\\D.*)", false, 1),
          new Naming(
              "(?i)(?:run|rep|replicate|walker|seed)[ .:_]?(?<chain>\\d{1,4})[ .:_](?<name>.+)",
              false,
              1),
          // Repeated names, as this reader numbers them, and as R and pandas do.
          new Naming("(?<name>.+?)(?: \\((?<chain>\\d{1,4})\\))?", false, 2),
          new Naming("(?<name>.+?)(?:\\.(?<chain>\\d{1,4}))?", false, 1));

  private SideBySide() {}

  /** Returns the chains, or the table alone if it has only one. */
  static List<DrawColumns> split(DrawColumns table, Path file, Notes notes) {
    List<String> counters =
        table.names().stream()
            .filter(name -> IterationCounters.counts(name, table.get(name)))
            .toList();
    for (Naming naming : NAMINGS) {
      Map<Integer, Map<String, double[]>> chains = new TreeMap<>();
      List<String> others = new ArrayList<>();
      for (String name : table.names()) {
        Matcher parts = naming.pattern.matcher(name);
        if (counters.contains(name) || table.words().containsKey(name)) {
          continue;
        }
        if (!parts.matches()) {
          others.add(name);
          continue;
        }
        chains
            .computeIfAbsent(
                parts.group("chain") == null ? -1 : Integer.parseInt(parts.group("chain")),
                unused -> new LinkedHashMap<>())
            .put(Objects.requireNonNullElse(parts.group("name"), "value"), table.get(name));
      }
      // Where the number may be left out, a chain without one tells these from the elements of
      // vectors.
      boolean numberedAsExpected = !naming.pattern.matcher("a").matches() || chains.containsKey(-1);
      boolean alike = chains.values().stream().map(Map::keySet).distinct().count() == 1;
      if (chains.size() > 1
          && numberedAsExpected
          && (naming.sure || (alike && others.isEmpty()))
          && chains.values().iterator().next().size() >= naming.fewest) {
        notes.warn(
            "%s has its chains side by side, so its columns were read as %d chains.",
            file, chains.size());
        if (!others.isEmpty()) {
          notes.warn(
              "In %s, no chain is named for %s, which was left out.", file, Names.some(others, 5));
        }
        for (Map<String, double[]> chain : chains.values()) {
          Stream.concat(counters.stream(), table.words().keySet().stream())
              .forEach(name -> chain.putIfAbsent(name, table.get(name)));
        }
        return chains.values().stream()
            .map(chain -> new DrawColumns(chain, table.words()))
            .toList();
      }
    }
    return List.of(table);
  }
}
