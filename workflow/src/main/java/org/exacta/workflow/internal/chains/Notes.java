package org.exacta.workflow.internal.chains;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What reading some files left out or had to guess. The same remark about several files is made
 * once.
 */
public final class Notes {
  private final Map<String, Set<Path>> dropped = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> faults = new LinkedHashSet<>();
  private final Set<String> doubts = new LinkedHashSet<>();

  /** Records something that a sound file of its format also has. */
  void dropped(Path file, String what) {
    dropped.computeIfAbsent(what, unused -> new LinkedHashSet<>()).add(file);
  }

  /** Records a fault that reading worked around. */
  void warn(String warning) {
    warnings.add(warning);
  }

  /** Records a reason, stated in a file, not to trust the draws. */
  void fault(String fault) {
    faults.add(fault);
  }

  /** Records why the draws that were kept cannot settle the verdict. */
  void doubt(String doubt) {
    doubts.add(doubt);
  }

  /** Returns what stands against the result, beyond what the draws that were kept can show. */
  public Reservations reservations() {
    return new Reservations(List.copyOf(faults), List.copyOf(doubts));
  }

  /** Returns what was left out as a matter of course. */
  public List<String> dropped() {
    return dropped.entrySet().stream()
        .map(
            each ->
                "Dropped "
                    + each.getKey()
                    + " from "
                    + (each.getValue().size() == 1
                        ? each.getValue().iterator().next().getFileName()
                        : "each of " + each.getValue().size() + " files")
                    + ".")
        .toList();
  }

  /** Returns the faults of the files, each with its remedy. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
