package org.exacta.workflow.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.form.ModelForm;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.source.Reapplied;
import org.exacta.workflow.internal.table.EditedRows;
import org.exacta.workflow.internal.table.Rows;
import org.exacta.workflow.internal.table.Words;

/**
 * Applies a fit's script to its table with new rows at the end. Only a response may have gaps
 * there, and a script refuses an empty one, so the gaps are filled. A column counts as a response
 * if it holds the observed values, or if filling it in another way changes them, as a mark of
 * censoring does. Either way the draws must not depend on it.
 */
final class NewRows {
  private final LoadedModel source;
  private final Reapplied fitted;
  private final double[] values;
  private final int first;

  private NewRows(LoadedModel source, double[] values) {
    this.source = source;
    this.values = values;
    fitted = Reapplied.of(source);
    first = fitted.table().rowCount();
  }

  /** Returns the model of all the rows, given the parameters' values at which to check it. */
  static Reapplied extend(LoadedModel source, Rows more, double[] values) {
    return new NewRows(source, values).extend(more);
  }

  private Reapplied extend(Rows more) {
    Probe before = Probe.of(fitted.model(), values);
    Rows joined = EditedRows.joining(fitted.table(), more);
    boolean series = ModelForm.of(fitted.model()).series().isPresent();
    Set<Integer> responses = Responses.columnsOf(fitted);
    // A forecast must not see the responses that it forecasts.
    for (int column : series ? responses : Set.<Integer>of()) {
      joined = filled(joined, column, "", cell -> true);
    }
    Rows gapped = joined;
    List<Integer> gaps =
        fitted.columns().stream()
            .filter(column -> gapped.column(column).stream().skip(first).anyMatch(Words::isMissing))
            .toList();
    Reapplied all = firstThatWorks(gapped, gaps, series);
    requireSameParameters(all.model().prior());
    Probe after = Probe.of(all.model(), values);
    for (int column : gaps) {
      requireResponse(gapped, all, column, responses.contains(column), after);
    }
    if (!before.agrees(after)) {
      throw new InputException(
          "The new rows change the model of the fit's own rows. Either they do not follow the data in time, or the script works something out from a whole column,"
              + " such as a mean to centre by. Learn that inside data.shared(...), which sees the fit's rows alone.");
    }
    if (after.rowCount() != before.rowCount() + more.rowCount()) {
      throw new InputException(
          Message.of(
              "The %,d new rows give the model %,d more; predict needs a script that makes one row of each.",
              more.rowCount(), after.rowCount() - before.rowCount()));
    }
    return all;
  }

  /**
   * A series takes missing values. Elsewhere the least value suits most: it is within any number of
   * trials, or else 0 is.
   */
  private Reapplied firstThatWorks(Rows gapped, List<Integer> gaps, boolean series) {
    List<IntFunction<String>> fills =
        new ArrayList<>(List.of(column -> extreme(column, -1), column -> "0"));
    if (series) {
      fills.add(0, column -> "NA");
    }
    InputException refusal = null;
    for (IntFunction<String> fill : fills) {
      Rows rows = gapped;
      for (int column : gaps) {
        rows = filled(rows, column, fill.apply(column), Words::isMissing);
      }
      try {
        return Reapplied.of(source, rows);
      } catch (InputException e) {
        refusal = refusal == null || series ? e : refusal;
      }
    }
    int covariate =
        gaps.stream()
            .filter(column -> !Responses.columnsOf(fitted).contains(column))
            .findFirst()
            .orElse(-1);
    throw series && covariate >= 0 ? needed(gapped, covariate) : Objects.requireNonNull(refusal);
  }

  private void requireResponse(
      Rows gapped, Reapplied used, int column, boolean known, Probe expected) {
    boolean observed = known;
    for (int side : new int[] {1, -1}) {
      Rows other =
          EditedRows.replacing(
              used.table(),
              column,
              filled(gapped, column, extreme(column, side), Words::isMissing).column(column));
      Model model;
      try {
        model = Reapplied.of(source, other).model();
      } catch (InputException notAllowedThere) {
        continue;
      }
      if (!model.prior().names().equals(fitted.model().prior().names())) {
        throw needed(gapped, column);
      }
      Probe probe = Probe.of(model, values);
      // A series may take its start from its responses, which changes its old rows too.
      if (!expected.agrees(probe) && (!known || Probe.of(fitted.model(), values).agrees(probe))) {
        throw needed(gapped, column);
      }
      observed |= !Arrays.deepEquals(observed(model), observed(used.model()));
    }
    if (!observed) {
      throw needed(gapped, column);
    }
  }

  private static Object[] observed(Model model) {
    return ModelForm.of(model).generator().observed().toArray();
  }

  private InputException needed(Rows gapped, int column) {
    List<String> cells = gapped.column(column);
    int row =
        IntStream.range(first, cells.size())
            .filter(each -> Words.isMissing(cells.get(each)))
            .findFirst()
            .orElseThrow();
    return gapped.badCell(
        row,
        column,
        "the model reads this column, which has no value here; add it to the new rows");
  }

  private void requireSameParameters(Prior prior) {
    List<String> known = fitted.model().prior().names();
    if (!prior.names().equals(known)) {
      List<String> more = prior.names().stream().filter(name -> !known.contains(name)).toList();
      throw new InputException(
          Message.of(
              "The new rows give the model other parameters than the fit has%s; leave out any level that the fit has not seen.",
              more.isEmpty() ? "" : ", such as " + Names.some(more, 4)));
    }
  }

  /** Returns the fit's least or greatest cell in a column, by number or else as text. */
  private String extreme(int column, int side) {
    List<String> cells = fitted.table().column(column);
    double[] numbers = fitted.table().numbers(column);
    Comparator<Integer> order =
        Comparator.<Integer>comparingDouble(row -> numbers[row]).thenComparing(cells::get);
    return IntStream.range(0, first)
        .filter(row -> !Words.isMissing(cells.get(row)))
        .boxed()
        .max(side > 0 ? order : order.reversed())
        .map(cells::get)
        .orElse("");
  }

  private Rows filled(Rows rows, int column, String fill, Predicate<String> replaced) {
    List<String> cells = rows.column(column);
    return EditedRows.replacing(
        rows,
        column,
        IntStream.range(0, cells.size())
            .mapToObj(row -> row >= first && replaced.test(cells.get(row)) ? fill : cells.get(row))
            .toList());
  }
}
