package org.exacta.workflow.internal.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.memo.Mismatch;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.plugin.Sampler;
import org.exacta.plugin.internal.BuiltIns;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Moves;
import org.exacta.sampling.ProposalKind;
import org.exacta.sampling.Scan;
import org.exacta.sampling.internal.Experience;
import org.exacta.workflow.internal.text.JsonObject;
import org.exacta.workflow.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The table of a fit's options. A row says all that the library knows of one: its flag, its
 * default, its range, the samplers that it suits, and how a checkpoint and a command line spell it.
 * A new option is a row here, a method of the builder, and a flag of the command.
 */
public final class Option<T> {
  public static final Option<String> SAMPLER = text("sampler").orElse(BuiltIns.DEFAULT_SAMPLER);
  public static final Option<String> ESTIMATOR = text("estimator");
  public static final Option<Moves> MOVES =
      choice("moves", Moves.values())
          .orElse(Moves.AUTO)
          .needs(
              (sampler, moves) -> moves == Moves.AUTO || (markov(sampler) && !blocks(sampler)),
              BuiltIns.DEFAULT_SAMPLER);
  public static final Option<Correlation> CORRELATION =
      new Option<>("correlation", (json, key) -> Correlation.of(json.number(key)))
          .orElse(Correlation.AUTO)
          .storedAs(each -> each.strength().isPresent() ? each.strength().getAsDouble() : null)
          .needs(
              (sampler, each) -> each.strength().orElse(0) == 0 || sampler.correlates(),
              BuiltIns.DEFAULT_SAMPLER);
  public static final Option<Integer> CHAINS = count("chains", 1, 1000).orElse(4);
  public static final Option<Scan> SCAN =
      choice("scan", Scan.values())
          .needs((sampler, scan) -> blocks(sampler), BuiltIns.BLOCK_SAMPLER);
  public static final Option<ProposalKind> PROPOSAL =
      choice("proposal", ProposalKind.values())
          .needs((sampler, kind) -> !markov(sampler), BuiltIns.IMPORTANCE_SAMPLER);
  public static final Option<Integer> PARTICLES = count("particles", 1, 100_000_000);
  public static final Option<Integer> TARGET_ESS = count("target-ess", 1, Integer.MAX_VALUE);
  public static final Option<Integer> DRAWS = count("draws", 1, Integer.MAX_VALUE);
  public static final Option<Integer> WARMUP = count("warmup", 0, Integer.MAX_VALUE);
  public static final Option<Integer> THIN =
      count("thin", 1, Integer.MAX_VALUE)
          .needs((sampler, n) -> markov(sampler), BuiltIns.DEFAULT_SAMPLER);
  public static final Option<List<Map<String, Double>>> INIT =
      new Option<>("init", Option::starts).orElse(List.of()).spelledAs(Option::initWords);
  public static final Option<Boolean> LATENTS =
      new Option<>("latents", JsonObject::flag).orElse(false).spelledAs(on -> List.of("--latents"));

  public static final Option<List<String>> DERIVE =
      new Option<List<String>>("derive", JsonObject::texts)
          .storedAs(all -> all.isEmpty() ? null : all)
          .orElse(List.of())
          .spelledAs(all -> all.stream().flatMap(each -> Stream.of("--derive", each)).toList());

  /** JSON's numbers cannot hold every seed, so it is stored as text. */
  public static final Option<Long> SEED =
      new Option<>("seed", Option::seed).storedAs(String::valueOf);

  /** No draw depends on it, so the command that repeats a fit leaves it out. */
  public static final Option<Integer> THREADS =
      count("threads", 1, 4096).spelledAs(count -> List.of());

  /** The earlier run to start from. It is read once, into {@link #EXPERIENCE}. */
  public static final Option<String> FROM = text("from");

  /** It limits one process's work, so it is not part of a run, and a resumed run drops it. */
  public static final Option<Duration> MAX_TIME =
      new Option<>("max-time", (json, key) -> Duration.ofMillis((long) json.number(key)))
          .storedAs(Duration::toMillis)
          .spelledAs(limit -> List.of());

  /** No user sets this one. It comes from {@link #FROM}, or from the draws that a run drops. */
  public static final Option<Experience> EXPERIENCE =
      new Option<>("experience", (json, key) -> Experience.parse(json.text(key).orElse("")))
          .storedAs(Experience::toText)
          .spelledAs(experience -> List.of());

  /**
   * Nor this. When a run is extended it keeps the first target, so that its warm-up stays the same.
   */
  public static final Option<Integer> PLANNED_ESS =
      count("planned-ess", 0, Integer.MAX_VALUE).spelledAs(ess -> List.of());

  public static final List<Option<?>> ALL =
      List.of(
          SAMPLER,
          ESTIMATOR,
          MOVES,
          CORRELATION,
          CHAINS,
          SCAN,
          PROPOSAL,
          PARTICLES,
          TARGET_ESS,
          DRAWS,
          WARMUP,
          THIN,
          INIT,
          LATENTS,
          DERIVE,
          SEED,
          THREADS,
          FROM,
          MAX_TIME,
          EXPERIENCE,
          PLANNED_ESS);

  /** The flag, without its dashes. */
  public final String name;

  // Only the table above sets these, as it is built.
  final BiFunction<JsonObject, String, T> reader;
  @Nullable T fallback;
  Function<T, @Nullable Object> stored = value -> value;
  Function<T, List<String>> words;
  BiPredicate<Sampler, T> suits = (sampler, value) -> true;
  String suitedSampler = "";
  private Consumer<T> check = value -> {};

  private Option(String name, BiFunction<JsonObject, String, T> reader) {
    this.name = name;
    this.reader = reader;
    words =
        value ->
            List.of(
                "--" + name, value instanceof Enum<?> each ? Names.label(each) : value.toString());
  }

  static {
    MAX_TIME.check =
        limit -> {
          if (limit.isNegative() || limit.isZero() || limit.toDays() > 36_500) {
            throw new InputException(
                Message.of("--max-time must be above zero, and at most a hundred years."));
          }
        };
  }

  /** Returns a value, unless it is out of range. */
  public T checked(T value) {
    check.accept(value);
    return value;
  }

  /** Returns its key in a checkpoint's header and in batch.json. */
  public String key() {
    return name.replace('-', '_');
  }

  private Option<T> orElse(T value) {
    fallback = value;
    return this;
  }

  private Option<T> storedAs(Function<T, @Nullable Object> form) {
    stored = form;
    return this;
  }

  private Option<T> spelledAs(Function<T, List<String>> form) {
    words = form;
    return this;
  }

  private Option<T> needs(BiPredicate<Sampler, T> test, String suggestion) {
    suits = test;
    suitedSampler = suggestion;
    return this;
  }

  private static Option<String> text(String name) {
    return new Option<>(name, (json, key) -> json.text(key).orElse(""));
  }

  private static Option<Integer> count(String name, int least, int most) {
    Option<Integer> option = new Option<>(name, JsonObject::count);
    option.check =
        value ->
            SizeLimits.atMost(most, Message.option(name), SizeLimits.atLeast(least, name, value));
    return option;
  }

  private static <E extends Enum<E>> Option<E> choice(String name, E[] choices) {
    BiFunction<JsonObject, String, E> reader =
        (json, key) ->
            Stream.of(choices)
                .filter(each -> Names.label(each).equals(json.values().get(key)))
                .findFirst()
                .orElseThrow(() -> new Mismatch("its option '" + key + "' is unknown"));
    return new Option<>(name, reader).storedAs(Names::label);
  }

  private static boolean markov(Sampler sampler) {
    return sampler instanceof Sampler.Markov;
  }

  private static boolean blocks(Sampler sampler) {
    return sampler instanceof Sampler.Markov markov && markov.hasBlocks();
  }

  private static long seed(JsonObject json, String key) {
    try {
      return Long.parseLong(json.text(key).orElse(""));
    } catch (NumberFormatException e) {
      throw new Mismatch("it holds no seed");
    }
  }

  private static List<Map<String, Double>> starts(JsonObject json, String key) {
    List<Map<String, Double>> starts = new ArrayList<>();
    for (JsonObject stored : json.parts(key)) {
      Map<String, Double> start = new TreeMap<>();
      stored.keys().forEach(name -> start.put(name, stored.number(name)));
      starts.add(start);
    }
    return starts;
  }

  private static List<String> initWords(List<Map<String, Double>> starts) {
    return starts.get(0).entrySet().stream()
        .flatMap(each -> Stream.of("--init", each.getKey() + "=" + Numbers.format(each.getValue())))
        .toList();
  }
}
