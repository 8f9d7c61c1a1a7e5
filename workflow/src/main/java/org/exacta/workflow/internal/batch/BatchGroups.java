package org.exacta.workflow.internal.batch;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.exacta.model.Groups;
import org.exacta.model.ModelScript;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.source.SharedFacts;
import org.exacta.workflow.internal.source.TableInputs;
import org.exacta.workflow.internal.table.Sheet;
import org.exacta.workflow.internal.table.Slice;
import org.exacta.workflow.internal.table.WideMatrix;

/**
 * A table, cut into the groups of a batch.
 *
 * @param by the name of the column of labels
 * @param rows each group's rows by its label; they are copied only when they are asked for
 * @param facts what the model learns from all of the groups
 */
public record BatchGroups(String by, Map<String, Supplier<Slice>> rows, SharedFacts facts) {
  /** Cuts a long table by a column, or a matrix by its rows. */
  public static BatchGroups of(
      Sheet sheet,
      String by,
      Supplier<ModelScript> scripts,
      Map<String, String> settings,
      Consumer<String> notes) {
    Optional<WideMatrix> matrix =
        WideMatrix.of(
            sheet,
            by,
            all -> LoadedModel.of(scripts.get(), all, settings, new SharedFacts(all, settings)));
    if (matrix.isPresent()) {
      notes.accept(matrix.get().notice());
      return new BatchGroups(by, matrix.get().groups(), new SharedFacts(matrix.get(), settings));
    }
    Groups groups = TableInputs.groups(sheet, by, notes);
    Function<int[], Slice> cutter = Slice.cutter(sheet);
    Map<String, Supplier<Slice>> rows = new TreeMap<>();
    IntStream.range(0, groups.unitCount())
        .forEach(unit -> rows.put(groups.label(unit), () -> cutter.apply(groups.rows(unit))));
    return new BatchGroups(
        sheet.header().get(sheet.find(by)), rows, new SharedFacts(sheet, settings));
  }
}
