package org.exacta.regression;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.estimators.internal.regression.Operation;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on a table's columns, or in a nonlinear mean on its predictors too. It is immutable,
 * and prints as R would write it.
 *
 * <pre>{@code
 * call("log", call("/", variable("cases"), variable("population")))
 * }</pre>
 */
public final class Expression {
  private static final String FACTOR = "factor";
  private static final String SCALE = "scale";
  private static final String AS_IS = "I";

  /** Operators by how tightly they bind. A function or a name binds tightest. */
  private static final List<Set<String>> PRECEDENCE =
      List.of(
          Set.of("<", "<=", ">", ">=", "==", "!="),
          Set.of("+", "-"),
          Set.of("*", "/"),
          Set.of("^"));

  enum Kind {
    VARIABLE,
    NUMBER,
    WORD,
    CALL
  }

  final Kind kind;

  /** The name of a variable or of a function, or the text of a number or of a word. */
  final String head;

  final List<Expression> arguments;
  private final int depth;

  private Expression(Kind kind, String head, List<Expression> arguments) {
    this.kind = kind;
    this.head = head;
    this.arguments = arguments;
    depth = 1 + arguments.stream().mapToInt(each -> each.depth).max().orElse(0);
    if (depth > Limits.EXPRESSION_DEPTH) {
      throw new InputException(
          Message.of(
              "An expression chains more than %d operations; work part of it out as a column.",
              Limits.EXPRESSION_DEPTH));
    }
  }

  /** Returns a column, or in a nonlinear mean a predictor. */
  public static Expression variable(String name) {
    return new Expression(Kind.VARIABLE, name, List.of());
  }

  /** Returns a finite number. */
  public static Expression number(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("An expression holds the number " + value + "; it must be finite.");
    }
    return new Expression(Kind.NUMBER, PriorLaw.text(value), List.of());
  }

  /** Returns a word, for comparing with a text column by {@code ==} or {@code !=}. */
  public static Expression word(String text) {
    return new Expression(Kind.WORD, text, List.of());
  }

  /**
   * Applies an operator or a function. The operators are {@code + - * / ^} and the comparisons,
   * which give 1 or 0. {@code scale} standardises a column, {@code factor} makes its values
   * categories, and {@code I} changes nothing. The other functions are exp, expm1, log, log1p,
   * log2, log10, sqrt, abs, sin, cos, tanh, logit, inv_logit and Phi.
   */
  public static Expression call(String function, Expression... arguments) {
    boolean onColumns = List.of(FACTOR, SCALE, AS_IS).contains(function);
    int arity =
        onColumns || (function.equals("-") && arguments.length == 1)
            ? 1
            : operation(function).arity;
    if (arguments.length != arity) {
      throw new InputException(
          Message.of(
              "%s takes %s, and has %d.",
              Names.quote(function),
              arity == 1 ? "one argument" : "two arguments",
              arguments.length));
    }
    return new Expression(Kind.CALL, function, List.of(arguments));
  }

  private static Operation operation(String symbol) {
    List<Operation> named =
        Stream.of(Operation.values()).filter(each -> !each.symbol.isEmpty()).toList();
    return named.stream()
        .filter(each -> each.symbol.equals(symbol))
        .findFirst()
        .orElseThrow(
            () ->
                Names.unknown(
                    "function",
                    symbol,
                    Stream.concat(
                            Stream.of(AS_IS, FACTOR, SCALE),
                            named.stream().filter(each -> each.arity == 1).map(each -> each.symbol))
                        .toList()));
  }

  /**
   * Returns its value as a function of some variables' values.
   *
   * @throws InputException if it has another variable, or a part that needs a table
   */
  public ToDoubleFunction<double[]> over(List<String> names) {
    Expression plain = plain();
    if (plain.kind == Kind.VARIABLE) {
      int index = Names.indexOf("variable", plain.head, names);
      return values -> values[index];
    }
    if (plain.kind == Kind.NUMBER) {
      double number = Double.parseDouble(plain.head);
      return values -> number;
    }
    if (plain.kind == Kind.WORD || plain.isFactor() || plain.isScale()) {
      throw new InputException(
          Names.quote(plain.toString()) + " is not a function of numbers; leave it out.");
    }
    Operation operation = plain.operation();
    ToDoubleFunction<double[]> first = plain.arguments.get(0).over(names);
    ToDoubleFunction<double[]> second =
        operation.arity > 1 ? plain.arguments.get(1).over(names) : values -> 0;
    return values -> {
      double[] a = {first.applyAsDouble(values)};
      double[] b = {second.applyAsDouble(values)};
      double[] result = {StrictMath.pow(a[0], b[0])};
      if (operation != Operation.POWER) {
        operation.apply(a, b, result, 1, new ArrayMath());
      }
      return result[0];
    };
  }

  Operation operation() {
    return operation(head);
  }

  /** Returns the same value in a form that is no call of {@code I} and no negation. */
  Expression plain() {
    if (isCall(AS_IS)) {
      return arguments.get(0).plain();
    }
    return isCall("-") && arguments.size() == 1
        ? new Expression(Kind.CALL, "*", List.of(number(-1), arguments.get(0)))
        : this;
  }

  boolean isFactor() {
    return isCall(FACTOR);
  }

  boolean isComparison() {
    return plain().precedence() == 0;
  }

  boolean isScale() {
    return isCall(SCALE);
  }

  private boolean isCall(String function) {
    return kind == Kind.CALL && head.equals(function);
  }

  /** Returns the names of its variables, as often as they occur. */
  Stream<String> variables() {
    return kind == Kind.VARIABLE
        ? Stream.of(head)
        : arguments.stream().flatMap(Expression::variables);
  }

  /**
   * Returns its part in a parameter's name, as brms spells that: {@code I(x^2)} gives {@code IxE2}.
   */
  String label() {
    return kind == Kind.VARIABLE ? head : label(toString());
  }

  /** Spells a term or a level for a name. */
  static String label(String text) {
    return text.replaceAll("[ ()\\[\\],\"'`?]", "")
        .replace("+", "P")
        .replace("-", "M")
        .replace("*", "MU")
        .replace("/", "D")
        .replace("^", "E")
        .replace("=", "EQ")
        .replace("<", "LT")
        .replace(">", "GT")
        .replace("!", "N");
  }

  private int precedence() {
    return IntStream.range(0, PRECEDENCE.size())
        .filter(i -> kind == Kind.CALL && PRECEDENCE.get(i).contains(head))
        .findFirst()
        .orElse(PRECEDENCE.size());
  }

  private String inside(int least) {
    return precedence() < least ? "(" + this + ")" : toString();
  }

  @Override
  public String toString() {
    if (kind != Kind.CALL) {
      return kind == Kind.WORD
          ? '"' + head + '"'
          : kind == Kind.NUMBER || head.matches("[\\p{L}.][\\p{L}\\p{N}._]*")
              ? head
              : '`' + head + '`';
    }
    int own = precedence();
    if (own == PRECEDENCE.size()) {
      return head + "(" + arguments.get(0) + ")";
    }
    return (arguments.size() == 2 ? arguments.get(0).inside(head.equals("^") ? own + 1 : own) : "")
        + head
        + arguments.get(arguments.size() - 1).inside(own + 1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Expression that
        && kind == that.kind
        && head.equals(that.head)
        && arguments.equals(that.arguments);
  }

  @Override
  public int hashCode() {
    return Objects.hash(head, arguments);
  }
}
