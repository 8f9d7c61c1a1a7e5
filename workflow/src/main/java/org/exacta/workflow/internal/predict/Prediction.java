package org.exacta.workflow.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exacta.error.InputException;
import org.exacta.internal.form.Generator;
import org.exacta.internal.form.ModelForm;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.Settling;
import org.exacta.workflow.internal.posterior.Fitted;
import org.exacta.workflow.internal.run.DrawStorage;
import org.exacta.workflow.internal.run.DrawTable;
import org.exacta.workflow.internal.source.Reapplied;
import org.exacta.workflow.internal.table.Rows;

/**
 * Draws from the posterior predictive of some rows. For each draw of θ the fit's latents come from
 * their posterior, by {@link Settling}. Any other latent comes from its law, and a series moves on
 * from its last state. The draws go to a temporary file if they are many.
 *
 * @param rows the number of each, from 1, in the table that it came from
 * @param table has a column for each response of each row, and a spare one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Prediction(int[] rows, List<String> responses, DrawTable table, List<String> notes) {
  private static final int MOST_THETAS = 4000;
  private static final int FILTERED_THETAS = 1000;
  private static final int MOST_DRAWS = 20_000;
  private static final int LEAST_DRAWS = 400;

  /** The default number of draws makes about so many values of the model's rows. */
  private static final long VALUES = 20_000_000;

  /** The latents are drawn for so many θ at a time. */
  private static final int BATCH = 16;

  public static Prediction of(
      Fitted fitted,
      Optional<Rows> more,
      boolean expected,
      OptionalInt wanted,
      StreamKey key,
      Workers workers) {
    ModelForm form = fitted.form();
    List<double[]> observed = form.generator().observed();
    double[] example = fitted.thetas(1).get(0).toArray();
    Probe.of(fitted.model(), example); // Refuses a model that cannot draw, before any work.
    Optional<Reapplied> extended = more.map(rows -> NewRows.extend(fitted.source(), rows, example));
    ModelForm all = extended.map(each -> ModelForm.of(each.model())).orElse(form);
    Generator generator = all.generator();
    int first = more.isPresent() ? observed.get(0).length : 0;
    int end = generator.observed().get(0).length;
    int count =
        wanted.orElse(
            (int) Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, VALUES / end / observed.size())));

    List<String> notes = new ArrayList<>(fitted.doubt().stream().toList());
    Optional<Target> target =
        Optional.of(form).filter(ModelForm::hasLatents).map(unused -> fitted.target());
    List<Theta> thetas =
        fitted.thetas(
            Math.min(
                count,
                target.filter(ParticleTuner::filtered).isPresent()
                    ? FILTERED_THETAS
                    : MOST_THETAS));
    int[] places = target.isEmpty() ? new int[0] : places(form, all, notes);
    // Rows that are each their own unit share no latent with the fit.
    Optional<Settling> settling =
        target
            .filter(
                unused ->
                    more.isEmpty()
                        || form.units().filter(units -> units.groups().numbered()).isEmpty())
            .map(each -> Settling.ofLatents(each, thetas, key.child(0), workers));

    Optional<Reapplied> read =
        Optional.of(fitted.source()).filter(Reapplied::possible).map(Reapplied::of);
    int[] inTable =
        extended
            .or(() -> read)
            .map(Reapplied::rows)
            .filter(each -> each.length == end)
            .orElseGet(() -> IntStream.range(0, end).toArray());
    int skipped = more.isPresent() ? Arrays.stream(inTable, first, end).min().orElse(0) : 0;
    // The model may have sorted its rows, and the results follow the table.
    int[] order =
        IntStream.range(first, end)
            .boxed()
            .sorted(Comparator.comparingInt(row -> inTable[row]))
            .mapToInt(row -> row)
            .toArray();
    DrawTable table = new DrawTable((end - first) * observed.size() + 1, new DrawStorage());
    IntFunction<List<double[]>> drawsAt =
        i -> {
          double[] own =
              settling
                  .map(each -> each.latents(thetas.get(i), key.child(1).child(i)).values())
                  .orElse(Generator.FRESH);
          double[] latents =
              Arrays.stream(places)
                  .mapToDouble(place -> place < own.length ? own[place] : Double.NaN)
                  .toArray();
          Theta theta = Fitted.theta(all.model().prior(), thetas.get(i).toArray());
          return LongStream.range(
                  (long) i * count / thetas.size(), (i + 1L) * count / thetas.size())
              .mapToObj(
                  draw ->
                      interleaved(
                          Faults.guarded(
                              theta,
                              () ->
                                  generator.draw(
                                      theta, latents, expected, key.child(2).child(draw))),
                          order))
              .toList();
        };
    for (int from = 0; from < thetas.size(); from += BATCH) {
      int start = from;
      EstimateWatch.describe(Message.of("predicting, at draw %,d of %,d", from + 1, thetas.size()));
      workers
          .map(Math.min(BATCH, thetas.size() - from), i -> drawsAt.apply(start + i))
          .forEach(draws -> draws.forEach(draw -> table.add(draw, 0)));
    }
    return new Prediction(
        Arrays.stream(order).map(row -> inTable[row] - skipped + 1).toArray(),
        Responses.names(read, observed),
        table,
        notes);
  }

  /**
   * Returns the place among the fit's latents of each of the wider model's; one past them all if
   * the fit lacks it.
   */
  private static int[] places(ModelForm form, ModelForm all, List<String> notes) {
    List<String> known = form.latentLabels();
    Map<String, Integer> byLabel = new HashMap<>();
    IntStream.range(0, known.size()).forEach(i -> byLabel.put(known.get(i), i));
    if (byLabel.size() < known.size()) {
      throw new InputException(
          "Two of the model's latents have one label, so they cannot be told apart; rename a group.");
    }
    List<String> labels = all.latentLabels();
    List<String> unseen =
        labels.stream().filter(label -> !byLabel.containsKey(label)).map(Names::quote).toList();
    if (!unseen.isEmpty()
        && form.series().isEmpty()
        && form.units().filter(units -> units.groups().numbered()).isEmpty()) {
      notes.add(
          "These latents belong to groups that the fit has not seen, so they are drawn afresh: "
              + Names.some(unseen, 4)
              + ".");
    }
    return labels.stream().mapToInt(label -> byLabel.getOrDefault(label, known.size())).toArray();
  }

  private static double[] interleaved(double[][] responses, int[] rows) {
    double[] values = new double[rows.length * responses.length];
    Arrays.setAll(values, i -> responses[i % responses.length][rows[i / responses.length]]);
    return values;
  }

  public int size() {
    return rows.length * responses.size();
  }

  public double[] draws(int index) {
    return table.read(Objects.checkIndex(index, size()), table.length());
  }
}
