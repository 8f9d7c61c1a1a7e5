package org.exacta.workflow.internal.chains;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.sampling.Draws;
import org.exacta.workflow.internal.files.RunFolder;
import org.exacta.workflow.internal.text.Heap;

/**
 * The chains of some files, lined up: the variables that all have, at one length.
 *
 * @param files the file of each chain
 * @param runFolders the folders of those that Exacta sampled
 * @param format names the kinds of file
 * @param divergences how many of the draws the sampler marked as divergent
 */
public record StoredChains(
    Draws draws,
    List<Path> files,
    List<Path> runFolders,
    String format,
    long divergences,
    Notes notes) {
  /**
   * Reads files or run folders.
   *
   * @param discard the share of each chain to drop from its start; by default, what suits its
   *     format
   */
  public static StoredChains read(List<Path> paths, OptionalDouble discard) {
    if (discard.isPresent() && !(discard.getAsDouble() >= 0 && discard.getAsDouble() < 1)) {
      throw new InputException(
          Message.of("--discard is %s; it must be at least 0 and below 1.", discard.getAsDouble()));
    }
    if (paths.isEmpty()) {
      throw new InputException("No chain files were given; name at least one.");
    }
    List<Path> files = new ArrayList<>();
    paths.forEach(
        path -> files.addAll(Files.isDirectory(path) ? RunFolder.chainsIn(path) : List.of(path)));
    try {
      return lineUp(files, discard);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted(
          files.size() == 1 ? files.get(0).toString() : files.get(0) + " with the other chains", e);
    }
  }

  private static StoredChains lineUp(List<Path> files, OptionalDouble discard) {
    Notes notes = new Notes();
    List<RawChain> chains =
        withDraws(ChainReader.read(files, notes), notes).stream()
            .map(chain -> withoutStart(chain, discard, notes))
            .toList();
    List<String> names = sharedNames(chains, notes);
    int length = sharedLength(chains, notes);
    Function<String, double[][]> variable =
        name ->
            chains.stream()
                .map(chain -> Arrays.copyOf(chain.column(name), length))
                .toArray(double[][]::new);
    Set<Path> runFolders = new LinkedHashSet<>();
    Set<String> formats = new LinkedHashSet<>();
    long divergences = 0;
    for (RawChain chain : chains) {
      if (chain.format() == RawChain.Format.EXACTA) {
        runFolders.add(
            Objects.requireNonNullElse(chain.file().normalize().getParent(), Path.of("")));
      }
      formats.add(chain.format().label);
      double[] marks = chain.columns().getOrDefault(SamplerColumns.DIVERGENT, new double[0]);
      divergences += Arrays.stream(marks).filter(mark -> mark > 0).count();
    }
    return new StoredChains(
        Draws.of(names, i -> variable.apply(names.get(i))),
        chains.stream().map(RawChain::file).toList(),
        List.copyOf(runFolders),
        String.join(", ", formats),
        divergences,
        notes);
  }

  private static List<RawChain> withDraws(List<RawChain> chains, Notes notes) {
    if (chains.stream().allMatch(chain -> chain.length() == 0)) {
      throw new InputException(
          chains.get(0).file()
              + " has no draws, warm-up aside; wait for the sampler, or give a file with column names and rows of numbers.");
    }
    for (RawChain empty : chains.stream().filter(chain -> chain.length() == 0).toList()) {
      notes.warn(
          "%s has no draws, warm-up aside, and was left out; check that its sampler is still running.",
          empty.file());
      notes.doubt(
          "A chain without draws may have failed where the others did not; find out why, or leave its file out.");
    }
    return chains.stream().filter(chain -> chain.length() > 0).toList();
  }

  private static RawChain withoutStart(RawChain chain, OptionalDouble discard, Notes notes) {
    // The product is taken in decimal, since 0.29 × 100 is below 29 in binary.
    BigDecimal share = BigDecimal.valueOf(discard.orElse(chain.format().discard));
    int dropped = share.multiply(BigDecimal.valueOf(chain.length())).intValue();
    if (dropped > 0) {
      notes.dropped(
          chain.file(),
          Message.of(
              "the first %,d rows of a chain (--discard %s)",
              dropped, share.stripTrailingZeros().toPlainString()));
    }
    return chain.withoutFirst(dropped);
  }

  private static List<String> sharedNames(List<RawChain> chains, Notes notes) {
    Set<String> all = new LinkedHashSet<>();
    chains.forEach(chain -> all.addAll(chain.columns().keySet()));
    all.remove(SamplerColumns.DIVERGENT);
    List<String> shared = new ArrayList<>(all);
    chains.forEach(chain -> shared.retainAll(chain.columns().keySet()));
    if (shared.isEmpty() || (shared.equals(List.of("lp__")) && all.size() > 1)) {
      throw new InputException(
          "The files have no variable in common; summarise chains of one model together, and nothing else.");
    }
    shared.forEach(all::remove);
    if (!all.isEmpty()) {
      notes.warn(
          "Not every file has %s, so only the other columns were kept; check that the chains are of one model.",
          Names.some(List.copyOf(all), 5));
    }
    return shared;
  }

  private static int sharedLength(List<RawChain> chains, Notes notes) {
    RawChain shortest = Collections.min(chains, Comparator.comparingInt(RawChain::length));
    long lost = chains.stream().mapToLong(chain -> chain.length() - shortest.length()).sum();
    if (lost > 0) {
      notes.warn(
          "The chains are of unequal length, so each was cut to its first %,d draws, as chain %s has in %s, which drops %,d in all; wait for that chain, or leave it out.",
          shortest.length(), chains.indexOf(shortest) + 1, shortest.file(), lost);
    }
    if (chains.stream().anyMatch(chain -> shortest.length() < 0.9 * chain.length())) {
      notes.doubt(
          "Over a tenth of a chain was cut off to match the shortest, and went unchecked; summarise the longer chains on their own too.");
    }
    return shortest.length();
  }
}
