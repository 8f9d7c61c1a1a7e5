package org.exacta.workflow.internal.chains;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.workflow.internal.chains.RawChain.Format;
import org.exacta.workflow.internal.files.RunFolder;
import org.exacta.workflow.internal.files.WeightedCsv;

/** Takes the chains out of a file with a header: Stan CSV, a BEAST or MrBayes log, or a table. */
final class TableChains {

  private static final Pattern LOG_COUNTER = Pattern.compile("(?i)sample|state|gen|iteration");

  private static final Pattern CHAIN =
      Pattern.compile("(?i)\\.?(chains?|walker)(__|[_. ]?(id|idx|index|no|num|number))?");

  /** RevBayes interleaves its runs in one log. */
  private static final String REPLICATE = "Replicate_ID";

  private final ChainText source;
  private final Path file;
  private final Notes notes;
  private final StanSettings stan;
  private final ParsedRows table;
  private final Format format;

  /** Reads the header, and refuses a file that holds no Markov chain. */
  TableChains(ChainText source, Notes notes) {
    this.source = source;
    this.notes = notes;
    file = source.path;
    stan = StanSettings.of(source.comments);
    stan.requireChain(file);
    table = new ParsedRows(source, notes);
    format = formatOf(source, stan, table);
    if (table.names.contains(WeightedCsv.LOG_WEIGHT)) {
      throw new InputException(
          Message.of(
              "%s holds weighted draws, which are not a chain; summarise it alone, under the name %s.",
              file, RunFolder.WEIGHTED));
    }
    if (table.names.contains(".log_weight")) {
      throw new InputException(
          file
              + " has weights in .log_weight, and its draws mislead without them; use posterior::resample_draws first.");
    }
  }

  /** Reads the rows, and returns each chain without its bookkeeping and its marked warm-up. */
  List<RawChain> read() {
    if (format == Format.EXPORT) {
      TracerLog.readReservations(source, notes);
    }
    table.readRows(format != Format.PLAIN);
    DrawColumns all = table.columns();
    Optional<String> label =
        all.names().stream()
            .filter(name -> labelsChains(name) && all.length() > 0 && all.isWhole(name))
            .findFirst();
    List<DrawColumns> split =
        label.isPresent()
            ? all.rowsBy(row -> all.get(label.get())[row], new TreeMap<>()).values().stream()
                .map(all::rows)
                .toList()
            : format == Format.PLAIN ? SideBySide.split(all, file, notes) : List.of(all);
    SamplerColumns sampler = new SamplerColumns(split.get(0));
    List<DrawColumns> chains =
        withoutFlaggedWarmUp(split.stream().map(sampler::renamed).toList()).stream()
            .map(
                chain ->
                    format == Format.PLAIN || format == Format.LOG
                        ? LongTable.widened(chain, label.isPresent(), file, notes)
                        : chain)
            .toList();
    int warmUp =
        Math.min(stan.warmUpRows(file, table.adaptationEnd, all.length(), notes), all.length());
    if (warmUp > 0) {
      notes.dropped(file, Message.of("%,d rows of saved warm-up", warmUp));
    }
    Set<String> names = chains.get(0).names();
    List<String> bookkeeping =
        names.stream()
            .filter(name -> sampler.contains(name) || isBookkeeping(name, chains))
            .toList();
    List<String> words =
        names.stream()
            .filter(name -> all.words().containsKey(name) && !bookkeeping.contains(name))
            .toList();
    tellOf(bookkeeping, words, names.size());
    Optional<String> counter = bookkeeping.stream().filter(IterationCounters::named).findFirst();
    List<RawChain> result = new ArrayList<>();
    for (DrawColumns chain : chains) {
      Map<String, double[]> columns =
          counter.map(name -> ordered(chain, name)).orElse(chain).values();
      // Divergences are counted once it is known which rows are kept.
      Stream.concat(bookkeeping.stream(), words.stream())
          .filter(name -> !name.equals(SamplerColumns.DIVERGENT))
          .forEach(columns::remove);
      RawChain whole = new RawChain(file, format, columns);
      result.add(whole.withoutFirst(Math.min(warmUp, whole.length())));
    }
    return result;
  }

  private List<DrawColumns> withoutFlaggedWarmUp(List<DrawColumns> chains) {
    String flag =
        format == Format.EXACTA || stan.present()
            ? null
            : SamplerColumns.warmUpFlag(chains).orElse(null);
    if (flag == null) {
      return chains;
    }
    notes.dropped(
        file, "the column " + Names.quote(flag) + " and any rows that it marks as warm-up");
    List<DrawColumns> kept =
        chains.stream()
            .map(
                chain ->
                    chain.rows(
                        IntStream.range(0, chain.length())
                            .filter(row -> !SamplerColumns.isWarmUp(chain, flag, row))
                            .toArray()))
            .toList();
    kept.forEach(chain -> chain.values().remove(flag));
    return kept;
  }

  private void tellOf(List<String> bookkeeping, List<String> words, int all) {
    if (!words.isEmpty()) {
      notes.warn(
          "%s has text, not numbers, under %s, which was left out; use a decimal point if numbers were meant.",
          file, Names.some(words, 5));
    }
    if (!bookkeeping.isEmpty() && format != Format.EXACTA) {
      String noun = bookkeeping.size() == 1 ? "column " : "columns ";
      notes.dropped(file, "the bookkeeping " + noun + Names.some(bookkeeping, 10));
    }
    if (all == bookkeeping.size() + words.size()) {
      throw new InputException(
          file + " has no variables to summarise; check that it is a chain file.");
    }
  }

  private static Format formatOf(ChainText source, StanSettings stan, ParsedRows table) {
    if (source.comments.contains(TracerLog.MARK)) {
      return Format.EXPORT;
    }
    if (stan.fromExacta()) {
      return Format.EXACTA;
    }
    if (stan.present()) {
      return Format.STAN;
    }
    return table.separator == '\t'
            && LOG_COUNTER.matcher(table.names.get(0)).matches()
            && table.names.stream().noneMatch(CHAIN.asMatchPredicate())
        ? Format.LOG
        : Format.PLAIN;
  }

  private boolean labelsChains(String name) {
    return name.equals(REPLICATE) || (format == Format.PLAIN && CHAIN.matcher(name).matches());
  }

  /** Tells bookkeeping from variables. Exacta's own lp__ is bookkeeping, since it is noisy. */
  private boolean isBookkeeping(String name, List<DrawColumns> chains) {
    if (name.endsWith("__")) {
      return !name.equals("lp__") || format == Format.EXACTA;
    }
    Stream<double[]> values =
        chains.stream().map(chain -> chain.values().get(name)).filter(Objects::nonNull);
    if (labelsChains(name)) {
      return values.allMatch(column -> Arrays.stream(column).distinct().count() <= 1);
    }
    return format == Format.PLAIN
        ? values.allMatch(column -> IterationCounters.counts(name, column))
        : IterationCounters.named(name) && table.names.indexOf(name) == 0;
  }

  /** Shuffled rows would look like independent draws. */
  private DrawColumns ordered(DrawColumns chain, String name) {
    double[] counter = chain.get(name);
    OptionalInt fall = IterationCounters.falls(counter).findFirst();
    if (fall.isPresent() && IterationCounters.orders(counter)) {

      notes.warn("%s is out of order, so its rows were sorted by %s.", file, Names.quote(name));
      return chain.sortedBy(name);
    }
    if (fall.isPresent()) {
      notes.doubt(
          Message.of(
              "%s: %s does not rise at row %s of a chain, yet the rows were read in that order; if runs were joined, give each a file of its own.",
              file, Names.quote(name), fall.getAsInt() + 1));
    }
    return chain;
  }
}
