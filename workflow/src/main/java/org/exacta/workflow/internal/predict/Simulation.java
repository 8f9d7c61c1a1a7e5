package org.exacta.workflow.internal.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.internal.form.Generator;
import org.exacta.internal.form.ModelForm;
import org.exacta.model.Model;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.source.Reapplied;
import org.exacta.workflow.internal.table.EditedRows;
import org.exacta.workflow.internal.table.Rows;

/**
 * Draws a model's responses, and writes them into its table. The script is then applied to that
 * table, to check that it reads the draws back and that nothing else has changed.
 */
public final class Simulation {
  /**
   * A vague prior can give data that no table holds. Leaving those out depends on the data alone,
   * so a calibration stays valid.
   */
  private static final int MOST_TRIES = 200;

  /** A large table gets fewer tries, since each applies the script several times. */
  private static final int MOST_CELLS = 500_000;

  private final LoadedModel source;
  private final Reapplied original;
  private final Generator generator;
  private final List<Responses.Column> columns;

  /**
   * Parameters, a table that was drawn at them, and the model of that table under the first table's
   * prior.
   */
  public record Result(Theta truth, Rows table, Model model) {}

  public Simulation(LoadedModel source) {
    this.source = source;
    original = Reapplied.of(source);
    generator = ModelForm.of(source.model()).generator();
    columns =
        generator.observed().stream()
            .map(
                observed ->
                    Responses.find(original, observed)
                        .orElseThrow(
                            () ->
                                new InputException(
                                    "The model's response is not a column of the table, nor the log of one, so draws cannot be written in its place; work it out as a column.")))
            .toList();
  }

  /** Draws the parameters too, again and again while they give data that the model refuses. */
  public Result fromPrior(Function<Randomness, Theta> prior, Randomness random) {
    for (int tries = 1; ; tries++) {
      Theta truth = prior.apply(random);
      try {
        return at(truth, random);
      } catch (InputException | ModelException e) {
        if (tries
                >= Math.min(
                    MOST_TRIES,
                    3 + MOST_CELLS / original.table().rowCount() / original.columns().size())
            || String.valueOf(e.getMessage()).contains(Generator.CANNOT)) {
          throw e;
        }
      }
    }
  }

  public Result at(Theta truth, Randomness random) {
    double[][] drawn =
        Faults.guarded(
            truth,
            () -> generator.draw(truth, Generator.FRESH, false, StreamKey.of(random.nextLong())));
    Rows table = original.table();
    for (int k = 0; k < drawn.length; k++) {
      Responses.Column column = columns.get(k);
      double[] values = drawn[k];
      table =
          edited(
              table,
              column.index(),
              i -> column.cell().apply(values[i]).orElseThrow(() -> uncoded(values[i])));
    }
    InputException refusal = null;
    for (Supplier<Rows> edit : candidates(table, drawn[0])) {
      try {
        Rows candidate = edit.get();
        Model model = Reapplied.of(source, candidate).model();
        if (readsBack(model, truth, drawn)) {
          return new Result(
              truth, candidate, ModelForm.of(model).underPrior(source.model().prior()));
        }
      } catch (InputException e) {
        refusal = refusal == null ? e : refusal;
      }
    }
    throw new InputException(
        "The data that were drawn at "
            + truth
            + " cannot be read back. "
            + (refusal != null
                ? refusal.getMessage()
                : "The script reads its response in more than one way; give the other use a column of its own."));
  }

  private static InputException uncoded(double value) {
    return new InputException(
        "A draw of the response is "
            + value
            + ", for which its column has no code; write the column as numbers.");
  }

  /**
   * Another column may have to follow the response: failures beside successes, or the mark of a
   * censored row, since no draw is censored.
   */
  private List<Supplier<Rows>> candidates(Rows table, double[] drawn) {
    double[] observed = generator.observed().get(0);
    int[] rows = original.rows();
    int seen =
        IntStream.range(0, rows.length)
            .filter(i -> !Double.isNaN(observed[i]))
            .findFirst()
            .orElse(0);
    List<Supplier<Rows>> all = new ArrayList<>(List.of(() -> table));
    for (int column : original.columns()) {
      if (columns.stream().noneMatch(each -> each.index() == column)) {
        String mark = table.column(column).get(rows[seen]);
        all.add(() -> edited(table, column, i -> mark));
        all.add(
            () -> {
              double[] numbers = table.numbers(column);
              DoubleFunction<String> cells = EditedRows.cells(table, column);
              return edited(
                  table, column, i -> cells.apply(numbers[rows[i]] + observed[i] - drawn[i]));
            });
      }
    }
    return all;
  }

  private boolean readsBack(Model model, Theta truth, double[][] drawn) {
    if (!model.prior().names().equals(source.model().prior().names())) {
      return false;
    }
    ModelForm form = ModelForm.of(model);
    List<double[]> read = form.generator().observed();
    return IntStream.range(0, drawn.length)
            .allMatch(
                k ->
                    read.get(k).length == drawn[k].length
                        && IntStream.range(0, drawn[k].length)
                            .allMatch(i -> Probe.alike(drawn[k][i], read.get(k)[i])))
        // A series may take its start from its data, as a prior takes its scale.
        && (form.series().isPresent()
            || Probe.of(source.model(), truth.toArray()).agrees(Probe.of(model, truth.toArray())));
  }

  private Rows edited(Rows table, int column, IntFunction<String> cellOfModelRow) {
    List<String> cells = new ArrayList<>(table.column(column));
    int[] rows = original.rows();
    IntStream.range(0, rows.length).forEach(i -> cells.set(rows[i], cellOfModelRow.apply(i)));
    return EditedRows.replacing(table, column, cells);
  }
}
