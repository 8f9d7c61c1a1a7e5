package org.exacta.workflow.internal.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.error.SamplingException;
import org.exacta.internal.form.Generator;
import org.exacta.internal.form.ModelForm;
import org.exacta.likelihood.LatentDraw;
import org.exacta.model.Groups;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.Settling;
import org.exacta.workflow.internal.outcome.Criticism;
import org.exacta.workflow.internal.outcome.LatentPosterior;

/**
 * Makes a fit's {@link Criticism}, from a few of its draws. These are pictures, so they are made
 * cheaply: each draw's latents take two settling steps at the fit's own count. Where every unit is
 * one row its latent could mimic any value, so the latents are then fresh.
 */
public final class Critic {
  private static final int DRAWS = 20;
  private static final int STEPS = 2;

  /**
   * Each draw is replicated up to the first so often, as long as that makes no more than the second
   * in all.
   */
  private static final int MOST_REPLICATES = 10;

  private static final int MOST_VALUES = 80_000;
  private static final int MOST_KINDS = 4;
  private static final int MOST_EFFECTS = 200;
  private static final int WORST = 10;

  /**
   * A latent's label is its grouping, its group and its coordinate, of which the first and the last
   * may be left out.
   */
  private static final Pattern LABEL = Pattern.compile("(?:(.+):)?(.+?)(?:\\.(\\p{L}\\w*))?");

  private final Fitted fitted;
  private final ModelForm form;
  private final List<Theta> thetas;
  private final StreamKey key;
  private final Workers workers;

  private Critic(Fitted fitted, StreamKey key, Workers workers) {
    this.fitted = fitted;
    this.key = key;
    this.workers = workers;
    form = fitted.form();
    thetas = fitted.thetas(DRAWS);
  }

  /**
   * Returns what the model allows. A part that fails is left out, since the fit stands without it.
   */
  public static Criticism of(Fitted fitted, StreamKey key, Workers workers) {
    Critic critic = new Critic(fitted, key, workers);
    List<String> failures = new ArrayList<>();
    List<LatentDraw> latents = attempt(critic::latents, failures).orElse(List.of());
    List<Criticism.Check> checks =
        failures.isEmpty()
            ? attempt(() -> critic.checks(latents), failures).orElse(List.of())
            : List.of();
    return new Criticism(
        checks,
        critic.effects(latents),
        attempt(critic::worst, new ArrayList<>()).orElse(List.of()),
        failures.isEmpty() ? "" : failures.get(0));
  }

  private static <T> Optional<T> attempt(Supplier<T> part, List<String> failures) {
    try {
      return Optional.of(part.get());
    } catch (InputException | ModelException | SamplingException e) {
      failures.add(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private List<LatentDraw> latents() {
    if (!form.hasLatents()
        || form.units()
            .filter(units -> units.groups().unitCount() == units.groups().rowCount())
            .isPresent()) {
      return List.of();
    }
    if (form.series().isPresent()) {
      // A filter is dear, so it runs only if its draws can be shown.
      Generator generator = form.generator();
      Faults.guarded(
          thetas.get(0), () -> generator.draw(thetas.get(0), Generator.FRESH, false, key.child(3)));
    }
    Target target = fitted.target();
    Settling settling = new Settling(target, target.particleCount().isPresent() ? STEPS : 0);
    return workers.map(thetas.size(), i -> settling.latents(thetas.get(i), key.child(0).child(i)));
  }

  private List<Criticism.Check> checks(List<LatentDraw> latents) {
    Generator generator = form.generator();
    List<double[]> observed = generator.observed();
    int each = Math.max(1, Math.min(MOST_REPLICATES, MOST_VALUES / DRAWS / observed.get(0).length));
    List<double[][]> replicates =
        workers.map(
            each * thetas.size(),
            i ->
                Faults.guarded(
                    thetas.get(i / each),
                    () ->
                        generator.draw(
                            thetas.get(i / each),
                            latents.isEmpty() ? Generator.FRESH : latents.get(i / each).values(),
                            false,
                            key.child(1).child(i))));
    return IntStream.range(0, Math.min(MOST_KINDS, observed.size()))
        .filter(k -> Arrays.stream(observed.get(k)).anyMatch(Double::isFinite))
        .mapToObj(
            k ->
                ReplicateCheck.of(
                    observed.get(k),
                    replicates.stream().map(all -> all[k]).toList(),
                    form.series()))
        .toList();
  }

  /**
   * The intervals are those of normals with the latents' moments. A discrete latent has no such
   * interval.
   */
  private Map<String, List<LatentPosterior.Row>> effects(List<LatentDraw> latents) {
    Map<String, List<LatentPosterior.Row>> kinds = new LinkedHashMap<>();
    if (latents.isEmpty()
        || form.series().isPresent()
        || Arrays.stream(latents.get(0).values()).allMatch(value -> value == Math.rint(value))) {
      return kinds;
    }
    List<String> labels = form.latentLabels();
    for (int each = 0; each < labels.size(); each++) {
      int k = each;
      double mean = latents.stream().mapToDouble(draw -> draw.mean(k)).sum() / latents.size();
      double sd =
          Math.sqrt(
              latents.stream()
                      .mapToDouble(draw -> draw.variance(k) + Math.pow(draw.mean(k) - mean, 2))
                      .sum()
                  / (latents.size() - 1));
      Matcher parts = LABEL.matcher(labels.get(k));
      String kind =
          parts.matches()
              ? Stream.of(parts.group(1), parts.group(3))
                  .filter(Objects::nonNull)
                  .collect(Collectors.joining(", "))
              : "";
      kinds
          .computeIfAbsent(kind, unused -> new ArrayList<>())
          .add(
              new LatentPosterior.Row(
                  kind.isEmpty() ? labels.get(k) : parts.group(2),
                  mean,
                  sd,
                  mean - 1.645 * sd,
                  mean,
                  mean + 1.645 * sd));
    }
    kinds
        .keySet()
        .retainAll(
            kinds.keySet().stream()
                .filter(kind -> kinds.getOrDefault(kind, List.of()).size() > 1)
                .limit(MOST_KINDS)
                .toList());
    kinds.replaceAll((kind, rows) -> evenlySpaced(rows));
    return kinds;
  }

  private static List<LatentPosterior.Row> evenlySpaced(List<LatentPosterior.Row> rows) {
    List<LatentPosterior.Row> sorted =
        rows.stream().sorted(Comparator.comparingDouble(LatentPosterior.Row::mean)).toList();
    int count = Math.min(MOST_EFFECTS, sorted.size());
    return IntStream.range(0, count)
        .mapToObj(i -> sorted.get((int) ((long) i * (sorted.size() - 1) / (count - 1))))
        .toList();
  }

  private List<Criticism.Unit> worst() {
    Target target = fitted.unitTarget(thetas.get(0)).filter(each -> !each.rough()).orElse(null);
    if (target == null) {
      return List.of();
    }
    List<double[]> terms =
        workers.map(
            thetas.size(),
            i -> Settling.freshTerms(target, thetas.get(i), key.child(2).child(i).open()));
    Groups units = fitted.units(terms.get(0).length).orElseThrow();
    double[] means = new double[units.unitCount()];
    terms.forEach(each -> Arrays.setAll(means, unit -> means[unit] + each[unit] / terms.size()));
    return IntStream.range(0, means.length)
        .filter(unit -> Double.isFinite(means[unit]))
        .boxed()
        .sorted(
            Comparator.comparingDouble(unit -> means[unit] / (units.end(unit) - units.start(unit))))
        .limit(WORST)
        .map(
            unit ->
                new Criticism.Unit(
                    units.describe(unit), units.end(unit) - units.start(unit), means[unit]))
        .toList();
  }
}
