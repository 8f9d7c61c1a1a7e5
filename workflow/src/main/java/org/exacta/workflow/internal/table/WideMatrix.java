package org.exacta.workflow.internal.table;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * A matrix with a row for each group and a column for each observation, such as genes by cells,
 * seen as a long table. That has the matrix's columns of text, then {@code cell} for a column's
 * heading, and then the value.
 */
public final class WideMatrix extends Rows {
  private static final String CELL = "cell";
  private static final int FEWEST_CELLS = 3;

  /**
   * Columns of numbers that describe a row, as featureCounts writes them and as people add them.
   */
  private static final Pattern ANNOTATION =
      Pattern.compile(
          "(?i)|(gene[_ .]?)?(length|start|end|chr(om(osome)?)?|id|entrez.*)|(row[_ .]?|grand )?(totals?|sums?|means?|average)");

  /**
   * A column at either end is no observation if it is this many times any other, in most rows. A
   * row's total is so among 30 cells.
   */
  private static final double OUTSIZED = 5;

  private static final int ROWS_COMPARED = 50;

  private final Sheet sheet;
  private final int label;
  private final int[] texts;
  private final int[] cells;
  private final List<String> header = new ArrayList<>();

  /** The first name that was asked for in vain. */
  private @Nullable String lacking;

  private WideMatrix(Sheet sheet, int label, String labelName, int[] texts, int[] cells) {
    this.sheet = sheet;
    this.label = label;
    this.texts = texts;
    this.cells = cells;
    Arrays.stream(texts)
        .forEach(column -> header.add(column == label ? labelName : sheet.header().get(column)));
    header.add(CELL);
  }

  /**
   * Returns the long table, if the sheet has one row for each label and the model asks for a column
   * that it lacks. The values take that name.
   *
   * @param by the column of labels, or a name for a first column that has none
   * @param model applies the model to a table
   */
  public static Optional<WideMatrix> of(Sheet sheet, String by, Consumer<Rows> model) {
    int label = has(sheet, by) ? sheet.find(by) : sheet.header().get(0).isEmpty() ? 0 : -1;
    if (label < 0
        || sheet.header().size() <= FEWEST_CELLS
        || 2 * Set.copyOf(sheet.column(label)).size() <= sheet.rowCount()) {
      return Optional.empty();
    }
    int width = sheet.header().size();
    int[] numeric =
        IntStream.range(0, width)
            .filter(
                column ->
                    column != label
                        && !ANNOTATION.matcher(sheet.header().get(column)).matches()
                        && holdsNumbers(sheet.column(column)))
            .toArray();
    int[] cells = numeric.length > FEWEST_CELLS ? withoutOutsized(sheet, numeric) : numeric;
    if (cells.length < FEWEST_CELLS) {
      return Optional.empty();
    }
    int[] texts =
        IntStream.range(0, width)
            .filter(column -> Arrays.binarySearch(cells, column) < 0)
            .toArray();
    WideMatrix matrix = new WideMatrix(sheet, label, by, texts, cells);
    try {
      model.accept(matrix);
    } catch (InputException | ModelException expected) {
      // The fault comes again when the batch is planned, unless it was only the lack of the values.
    }
    return Optional.ofNullable(matrix.lacking)
        .filter(name -> !has(sheet, name))
        .map(
            name -> {
              matrix.header.add(name);
              return matrix;
            });
  }

  private static int[] withoutOutsized(Sheet sheet, int[] columns) {
    int rows = Math.min(sheet.rowCount(), ROWS_COMPARED);
    int[] votes = new int[2];
    for (int row = 0; row < rows; row++) {
      int at = row;
      double[] sizes =
          Arrays.stream(columns)
              .mapToDouble(column -> Math.abs(Numeral.value(sheet.column(column).get(at), '.')))
              .toArray();
      double inner =
          Arrays.stream(sizes, 1, sizes.length - 1)
              .filter(Double::isFinite)
              .max()
              .orElse(Double.NaN);
      votes[0] += sizes[0] > OUTSIZED * inner ? 1 : 0;
      votes[1] += sizes[sizes.length - 1] > OUTSIZED * inner ? 1 : 0;
    }
    return Arrays.copyOfRange(
        columns,
        2 * votes[0] > rows + 1 ? 1 : 0,
        columns.length - (2 * votes[1] > rows + 1 ? 1 : 0));
  }

  private static boolean has(Sheet sheet, String name) {
    return sheet.names().stream().map(Words::fold).anyMatch(Words.fold(name)::equals);
  }

  /** One slip must fail its own gene, and not take a cell from all of them. */
  private static boolean holdsNumbers(List<String> column) {
    List<String> first = column.stream().filter(cell -> !Words.isGap(cell)).limit(9).toList();
    return 2 * first.stream().filter(Numeral::isNumber).count() >= first.size();
  }

  /** Says how the matrix was read. */
  public String notice() {
    List<String> others =
        Arrays.stream(texts)
            .filter(column -> column != label)
            .mapToObj(sheet.header()::get)
            .filter(name -> !name.isEmpty())
            .toList();
    return Message.of(
        "%s has no column %s, so it was read as a matrix: each row is a group, such as %s, and the %,d columns from %s to %s hold its values.%s",
        name(),
        Names.quote(header.get(header.size() - 1)),
        Names.quote(sheet.column(label).get(0)),
        cells.length,
        Names.quote(sheet.header().get(cells[0])),
        Names.quote(sheet.header().get(cells[cells.length - 1])),
        others.isEmpty()
            ? ""
            : " Those under " + Names.some(others, 6) + " only describe the rows.");
  }

  /** Returns each group's rows by its label, without the cells that have no value. */
  public Map<String, Supplier<Slice>> groups() {
    Function<int[], Slice> cutter = Slice.cutter(this, sheet, row -> row / cells.length);
    List<String> values = column(header.size() - 1);
    Map<String, Supplier<Slice>> groups = new TreeMap<>();
    for (int row = 0; row < sheet.rowCount(); row++) {
      if (Words.isMissing(sheet.column(label).get(row))) {
        throw sheet.badCell(row, label, "the label is missing; fill it in or remove the row");
      }
      if (groups.containsKey(sheet.column(label).get(row))) {
        throw sheet.badCell(
            row,
            label,
            Names.quote(sheet.column(label).get(row))
                + " comes twice, but a matrix has one row for each label; rename or remove one");
      }
      int first = row * cells.length;
      groups.put(
          sheet.column(label).get(row),
          () -> {
            int[] present =
                IntStream.range(first, first + cells.length)
                    .filter(each -> !Words.isGap(values.get(each)))
                    .toArray();
            return cutter.apply(present.length > 0 ? present : new int[] {first});
          });
    }
    return groups;
  }

  @Override
  InputException unknown(String column, String folded) {
    lacking = lacking == null ? column : lacking;
    return super.unknown(column, folded);
  }

  @Override
  public String name() {
    return sheet.name();
  }

  @Override
  public List<String> header() {
    return Collections.unmodifiableList(header);
  }

  @Override
  public int rowCount() {
    return sheet.rowCount() * cells.length;
  }

  @Override
  public List<String> column(int column) {
    return new AbstractList<>() {
      @Override
      public String get(int row) {
        int cell = cells[row % cells.length];
        return column == texts.length
            ? sheet.header().get(cell)
            : sheet.column(column < texts.length ? texts[column] : cell).get(row / cells.length);
      }

      @Override
      public int size() {
        return rowCount();
      }
    };
  }

  @Override
  public void checkSeries(int column, Consumer<String> notices) {}

  @Override
  public boolean isQuoted(int column) {
    return false;
  }

  @Override
  char decimalMark(int column) {
    return column > texts.length
            && Arrays.stream(cells).anyMatch(cell -> sheet.decimalMark(cell) == ',')
        ? ','
        : '.';
  }

  @Override
  public String place(int row) {
    return sheet.place(row / cells.length);
  }
}
