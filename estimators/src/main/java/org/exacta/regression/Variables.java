package org.exacta.regression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.exacta.error.InputException;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.estimators.internal.regression.Operation;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.Inputs;
import org.exacta.model.internal.Levels;
import org.jspecify.annotations.Nullable;

/**
 * Reads expressions from a table's complete rows, as numbers or as factors. What gives a name its
 * meaning (a column's type, a factor's levels, the constants of {@code scale}) is {@linkplain
 * Inputs#shared shared}, so it is the same in all groups of a batch.
 */
final class Variables {
  private static final int MOST_NAMED = 3;

  /**
   * Alphabetical order, ignoring case and locale. Words that differ only in case have the capitals
   * last, as in R.
   */
  private static final Comparator<String> ALPHABETICAL =
      Comparator.<String, String>comparing(word -> word.toLowerCase(Locale.ROOT))
          .thenComparing(Comparator.reverseOrder());

  /** A factor's levels in order, and each row's place among them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Factor(List<String> levels, int[] codes) {}

  final Inputs data;
  final int rowCount;
  final int dropped;

  /** The levels of each factor that was read, for the model's description. */
  final Map<Expression, List<String>> factors = new LinkedHashMap<>();

  private final Inputs given;
  private final List<String> columns;
  private final Map<Expression, double[]> values = new HashMap<>();
  private final Map<String, Boolean> texts = new HashMap<>();
  private final Set<String> doubted = new HashSet<>();
  private @Nullable Variables whole;

  private Variables(Inputs given, List<String> columns) {
    this.given = given;
    this.columns = columns;
    data = given.withoutMissing(columns);
    rowCount = data.rowCount();
    dropped = given.rowCount() - rowCount;
  }

  static Variables of(Inputs data, List<String> columns, boolean dropsMissing) {
    Variables variables = new Variables(data, columns);
    if (variables.dropped > 0 && !dropsMissing) {
      Map<Integer, String> first = new TreeMap<>();
      columns.forEach(
          column ->
              Arrays.stream(data.missingRows(column))
                  .limit(MOST_NAMED)
                  .forEach(row -> first.putIfAbsent(row, column)));
      List<String> places =
          first.entrySet().stream()
              .limit(MOST_NAMED)
              .map(
                  each ->
                      data.describeRow(each.getKey()) + ", column " + Names.quote(each.getValue()))
              .toList();
      throw new InputException(
          Message.of(
              "Values are missing in %s: %s%s. Fill them in, or add --drop-missing to leave those rows out.",
              rows(variables.dropped),
              String.join("; ", places),
              variables.dropped > MOST_NAMED ? "; and more" : ""));
    }
    if (variables.rowCount == 0) {
      throw new InputException(
          "No row has a value in each of the columns "
              + Names.some(columns.stream().map(Names::quote).toList(), 12)
              + "; leave out those that are mostly missing.");
    }
    if (variables.dropped > 0) {
      data.note(
          Message.of(
              "Dropped %s with missing values, of %,d.", rows(variables.dropped), data.rowCount()));
    }
    return variables;
  }

  static String rows(int count) {
    return Message.of("%,d row%s", count, count == 1 ? "" : "s");
  }

  /** Learns something from the complete rows of the whole table. */
  @SuppressWarnings(
      "ReferenceEquality") // Outside a batch, the whole table is the very same object.
  List<String> shared(String what, Expression about, Function<Variables, List<String>> learn) {
    return given.shared(
        what + " of " + about,
        all -> {
          whole = whole != null ? whole : all == given ? this : new Variables(all, columns);
          return learn.apply(whole);
        });
  }

  InputException refusal(int row, Expression expression, String problem) {
    return new InputException(
        data.describeRow(row)
            + (expression.kind == Expression.Kind.VARIABLE
                ? ", column " + Names.quote(expression.head)
                : ", " + Names.quote(expression.toString()))
            + ": "
            + problem
            + ".");
  }

  boolean isFactor(Expression expression) {
    return expression.isFactor()
        || expression.isComparison()
        || (expression.kind == Expression.Kind.VARIABLE
            && texts.computeIfAbsent(expression.head, name -> Levels.areCategories(given, name)));
  }

  /** The same for a variable of a term, whose doubts are told. */
  boolean isFactorInTerm(Expression expression) {
    if (expression.kind == Expression.Kind.VARIABLE && doubted.add(expression.head)) {
      texts.put(expression.head, given.isFactor(expression.head));
    }
    return isFactor(expression);
  }

  /**
   * Reads a text column, a comparison, or any expression within {@code factor}. Numbers are levels
   * in their own order.
   */
  Factor factor(Expression expression) {
    Expression inner = expression.isFactor() ? expression.arguments.get(0) : expression;
    if (inner.isComparison()) {
      return new Factor(
          List.of("FALSE", "TRUE"),
          Arrays.stream(numbers(inner)).mapToInt(value -> (int) value).toArray());
    }
    boolean numeric =
        inner.kind != Expression.Kind.VARIABLE
            || Boolean.parseBoolean(
                shared("numbers", inner, all -> List.of(Boolean.toString(all.isNumeric(inner))))
                    .get(0));
    List<String> levels =
        shared(
            "levels",
            inner,
            all ->
                all.labels(inner, numeric).stream()
                    .distinct()
                    .sorted(
                        numeric ? Comparator.comparingDouble(Double::parseDouble) : ALPHABETICAL)
                    .toList());
    return new Factor(levels, Levels.codes(data, inner.toString(), levels, labels(inner, numeric)));
  }

  private boolean isNumeric(Expression column) {
    return !data.isText(column.head) && readsAsNumbers(column);
  }

  /** Tells whether a column holds numbers, or words such as yes and no that stand for them. */
  boolean readsAsNumbers(Expression column) {
    try {
      return numbers(column).length > 0;
    } catch (InputException someAreWords) {
      return false;
    }
  }

  private List<String> labels(Expression expression, boolean numeric) {
    return numeric
        ? Arrays.stream(numbers(expression)).mapToObj(PriorLaw::text).toList()
        : data.texts(expression.head);
  }

  /** Returns finite numbers. The array is shared, and must not be changed. */
  double[] numbers(Expression expression) {
    double[] numbers = evaluate(expression);
    for (int row = 0; row < rowCount; row++) {
      if (!Double.isFinite(numbers[row])) {
        throw refusal(
            row,
            expression,
            "the value is "
                + numbers[row]
                + "; look for a log or a root of a number that is not positive, or a division by zero");
      }
    }
    return numbers;
  }

  /** Returns numbers that may be infinite or NaN. */
  double[] evaluate(Expression expression) {
    double[] known = values.get(expression);
    if (known == null) {
      known = compute(expression.plain());
      values.put(expression, known);
    }
    return known;
  }

  private double[] compute(Expression expression) {
    if (expression.kind == Expression.Kind.VARIABLE) {
      return data.numbers(expression.head);
    }
    if (expression.kind == Expression.Kind.WORD || expression.isFactor()) {
      throw new InputException(
          Names.quote(expression.toString())
              + " is not a number; a word can only be compared with a text column, and factor() must be a whole variable of a term.");
    }
    double[] results = new double[rowCount];
    List<Expression> arguments = expression.arguments;
    if (expression.kind == Expression.Kind.NUMBER) {
      Arrays.fill(results, Double.parseDouble(expression.head));
    } else if (expression.isScale()) {
      standardise(arguments.get(0), results);
    } else if (List.of("==", "!=").contains(expression.head)
        && arguments.get(0).kind == Expression.Kind.VARIABLE
        && arguments.get(1).kind == Expression.Kind.WORD) {
      Factor factor = factor(arguments.get(0));
      int level = Names.indexOf("level", arguments.get(1).head, factor.levels);
      Arrays.setAll(
          results, row -> (factor.codes[row] == level) == expression.head.equals("==") ? 1 : 0);
    } else if (expression.operation() == Operation.POWER) {
      // Unlike the form for arrays, this is exact for whole numbers.
      double[] bases = evaluate(arguments.get(0));
      double[] exponents = evaluate(arguments.get(1));
      Arrays.setAll(results, row -> StrictMath.pow(bases[row], exponents[row]));
    } else {
      expression
          .operation()
          .apply(
              evaluate(arguments.get(0)),
              evaluate(arguments.get(arguments.size() - 1)),
              results,
              rowCount,
              new ArrayMath());
    }
    return results;
  }

  private void standardise(Expression inner, double[] results) {
    List<String> moments =
        shared(
            "moments",
            inner,
            all ->
                DoubleStream.of(
                        Moments.mean(all.numbers(inner)), Moments.deviation(all.numbers(inner)))
                    .mapToObj(Double::toString)
                    .toList());
    double mean = Double.parseDouble(moments.get(0));
    double deviation = Double.parseDouble(moments.get(1));
    if (!(deviation > 0)) {
      throw new InputException(
          Names.quote(inner.toString()) + " is constant, so it cannot be scaled; leave it out.");
    }
    double[] raw = numbers(inner);
    Arrays.setAll(results, row -> (raw[row] - mean) / deviation);
  }
}
