package org.exacta.formula;

import java.util.ArrayList;
import java.util.List;

/**
 * Reads statements of the form {@code left ~ right}, separated by semicolons, with the precedence
 * that R gives its operators.
 */
final class Parser {
  /**
   * The operators that join two operands, from the loosest. A sign and then a power bind tighter
   * than all.
   */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("="),
          List.of("~"),
          List.of("|", "||"),
          List.of("<", "<=", ">", ">=", "==", "!="),
          List.of("+", "-"),
          List.of("*", "/"),
          List.of("%in%"),
          List.of(":"));

  private static final List<String> SIGNS = List.of("+", "-");

  private final String text;
  private final List<Tokens.Token> tokens;
  private int next;
  private int depth;

  private Parser(String text) {
    this.text = text;
    tokens = Tokens.of(text);
  }

  /** Returns at least one statement. The example shows the user what one looks like. */
  static List<Syntax> statements(String text, String example) {
    Parser parser = new Parser(text);
    List<Syntax> statements = new ArrayList<>();
    do {
      Syntax statement = parser.binary(0);
      if (!parser.at(";", "")) {
        throw parser.unexpected(
            parser.at(")")
                ? "This bracket closes nothing."
                : parser.at(",")
                    ? "A comma cannot stand here; separate parts with a semicolon."
                    : "An operator such as + is missing here. A name with a space or a sign in it needs backticks.");
      }
      if (!statement.is(Syntax.Kind.OPERATOR, "~")
          || statement.argument(0).is(Syntax.Kind.OPERATOR, "~")) {
        throw statement.refusal(
            statement.is(Syntax.Kind.CALL, "bf", "brmsformula")
                ? "Write the parts without bf(), with a semicolon between them."
                : "Each part needs exactly one ~, as in " + example + ".");
      }
      statements.add(statement);
    } while (parser.take(";") && !parser.at(""));
    return statements;
  }

  /** Reads text that is one expression. */
  static Syntax expression(String text) {
    Parser parser = new Parser(text);
    Syntax expression = parser.binary(0);
    if (!parser.at("")) {
      throw parser.unexpected(
          "An operator such as + is missing here. A name with a space or a sign in it needs backticks.");
    }
    return expression;
  }

  private boolean at(String... symbols) {
    return tokens.get(next).isSymbol(List.of(symbols));
  }

  private boolean take(String symbol) {
    boolean found = at(symbol);
    next += found ? 1 : 0;
    return found;
  }

  private FormulaException unexpected(String problem) {
    return new FormulaException(text, tokens.get(next).place(), problem);
  }

  private Syntax node(Syntax.Kind kind, Tokens.Token token, List<Syntax> arguments) {
    return Syntax.of(kind, token.text(), arguments, text, token.place());
  }

  private Syntax binary(int level) {
    if (level == LEVELS.size()) {
      return signed();
    }
    Syntax left = binary(level + 1);
    if (LEVELS.get(level).equals(SIGNS)) {
      return sum(left, level);
    }
    while (tokens.get(next).isSymbol(LEVELS.get(level))) {
      left = node(Syntax.Kind.OPERATOR, tokens.get(next++), List.of(left, binary(level + 1)));
    }
    return left;
  }

  private Syntax sum(Syntax first, int level) {
    List<Syntax> parts = new ArrayList<>();
    while (tokens.get(next).isSymbol(SIGNS)) {
      parts.add(node(Syntax.Kind.OPERATOR, tokens.get(next++), List.of(binary(level + 1))));
    }
    if (parts.isEmpty()) {
      return first;
    }
    int place = parts.get(0).place();
    parts.add(0, Syntax.of(Syntax.Kind.OPERATOR, "+", List.of(first), text, first.place()));
    return Syntax.of(Syntax.Kind.SUM, "+", parts, text, place);
  }

  private Syntax signed() {
    if (++depth > Syntax.MOST_DEPTH) {
      throw Syntax.tooDeep(text, tokens.get(next).place());
    }
    Syntax result =
        tokens.get(next).isSymbol(SIGNS)
            ? node(Syntax.Kind.OPERATOR, tokens.get(next++), List.of(signed()))
            : operand();
    if (at("^")) {
      result = node(Syntax.Kind.OPERATOR, tokens.get(next++), List.of(result, signed()));
    }
    depth--;
    return result;
  }

  private Syntax operand() {
    Tokens.Token token = tokens.get(next);
    if (take("(")) {
      Syntax inner = binary(0);
      close(token);
      return node(Syntax.Kind.PARENTHESES, token, List.of(inner));
    }
    Syntax.Kind kind =
        token
            .kind()
            .orElseThrow(
                () ->
                    unexpected(
                        at("")
                            ? "The formula ends too soon; a name or a number must follow."
                            : "A name, a number or an opening bracket must stand here."));
    Tokens.Token after = tokens.get(++next);
    if (kind == Syntax.Kind.NAME && take("[")) {
      return element(token, after);
    }
    if (kind != Syntax.Kind.NAME || !take("(")) {
      return node(kind, token, List.of());
    }
    List<Syntax> arguments = new ArrayList<>();
    for (boolean more = !at(")"); more; more = take(",")) {
      arguments.add(binary(0));
    }
    close(after);
    return node(Syntax.Kind.CALL, token, arguments);
  }

  /** Reads a name such as {@code b_Intercept[2]}, which is how brms writes a threshold. */
  private Syntax element(Tokens.Token name, Tokens.Token bracket) {
    Tokens.Token index = tokens.get(next);
    if (!index.text().matches("\\d+") || !tokens.get(next + 1).isSymbol(List.of("]"))) {
      throw new FormulaException(
          text,
          bracket.place(),
          "A formula cannot take elements of a column; put a name that holds [ in backticks.");
    }
    next += 2;
    return Syntax.of(
        Syntax.Kind.NAME, name.text() + "[" + index.text() + "]", List.of(), text, name.place());
  }

  private void close(Tokens.Token opening) {
    if (!take(")")) {
      throw at("", ";")
          ? new FormulaException(text, opening.place(), "This bracket is never closed.")
          : unexpected("An operator or a closing bracket is missing here.");
    }
  }
}
