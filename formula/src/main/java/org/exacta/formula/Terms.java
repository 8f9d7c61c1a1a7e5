package org.exacta.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exacta.regression.Design;
import org.exacta.regression.Expression;

/**
 * Reads the right side of a formula as terms, by the rules of Wilkinson and Rogers (1973) that R
 * follows.
 */
final class Terms {
  private static final int MOST_TERMS = 1000;

  /** Each variable in the order of its first appearance, which is its order within every term. */
  private final Map<Expression, Integer> variables = new LinkedHashMap<>();

  private final Set<Set<Integer>> terms = new LinkedHashSet<>();
  private final List<UnaryOperator<Design>> additions = new ArrayList<>();
  private boolean intercept = true;
  private boolean plainIntercept;

  private Terms() {}

  static Design design(Syntax syntax) {
    Terms terms = new Terms();
    terms.add(syntax, true);
    return syntax.locate(terms::design);
  }

  private Design design() {
    List<Expression> all = List.copyOf(variables.keySet());
    Design design =
        plainIntercept
            ? Design.of().withPlainIntercept()
            : intercept ? Design.of() : Design.of().withoutIntercept();
    for (Set<Integer> term : terms) {
      design = design.plusTerm(term.stream().sorted().map(all::get).toList());
    }
    for (UnaryOperator<Design> addition : additions) {
      design = addition.apply(design);
    }
    return design;
  }

  /**
   * Adds or removes what stands between the signs of the outermost sum, where intercepts, offsets
   * and effects may be.
   */
  private void add(Syntax syntax, boolean plus) {
    Syntax bare = syntax.bare();
    if (syntax.is(Syntax.Kind.SUM) || (plus && bare.summands().size() > 1)) {
      bare.arguments().forEach(part -> add(part, plus));
    } else if (bare.is(Syntax.Kind.OPERATOR, "+", "-") && bare.arguments().size() == 1) {
      add(bare.argument(0), plus == bare.head().equals("+"));
    } else if (bare.is(Syntax.Kind.NUMBER, "0", "1")) {
      intercept = plus == bare.head().equals("1");
    } else if (plus && !intercept && bare.is(Syntax.Kind.NAME, "Intercept")) {
      plainIntercept = true;
    } else if (plus && bare.is(Syntax.Kind.CALL, "offset") && bare.arguments().size() == 1) {
      Expression offset = Arithmetic.of(bare.argument(0));
      additions.add(design -> design.plusOffset(offset));
    } else if (plus
        && syntax.is(Syntax.Kind.PARENTHESES)
        && bare.is(Syntax.Kind.OPERATOR, "|", "||")) {
      addEffects(bare);
    } else if (plus) {
      terms.addAll(expand(bare));
      requireFew(terms, bare);
    } else {
      terms.removeAll(expand(bare));
    }
  }

  private void addEffects(Syntax bar) {
    if (bar.argument(0).is(Syntax.Kind.OPERATOR, "|", "||")) {
      throw bar.refusal(
          "Exacta does not have (terms | ID | group): effects in different parts are uncorrelated. Write (terms | group).");
    }
    Design varying = design(bar.argument(0));
    Terms grouping = new Terms();
    Set<Set<Integer>> groupings = grouping.expand(columnsOnly(bar.argument(1)));
    List<Expression> columns = List.copyOf(grouping.variables.keySet());
    for (Set<Integer> each : groupings) {
      String[] names =
          each.stream()
              .sorted()
              .map(index -> columns.get(index).toString().replace("`", ""))
              .toArray(String[]::new);
      additions.add(
          design ->
              bar.locate(
                  () ->
                      bar.head().equals("|")
                          ? design.withEffects(varying, names)
                          : design.withIndependentEffects(varying, names)));
    }
  }

  /** Returns a grouping without any {@code factor()}, which changes nothing there. */
  private static Syntax columnsOnly(Syntax syntax) {
    if (syntax.is(Syntax.Kind.CALL, "factor", "as.factor") && syntax.arguments().size() == 1) {
      return columnsOnly(syntax.argument(0));
    }
    if (syntax.is(Syntax.Kind.CALL)) {
      Arithmetic.of(syntax); // Names a function that is lacking.
      throw syntax.refusal("A grouping must be a column, or columns joined by / or :.");
    }
    return Syntax.of(
        syntax.kind(),
        syntax.head(),
        syntax.arguments().stream().map(Terms::columnsOnly).toList(),
        syntax.text(),
        syntax.place());
  }

  private Set<Set<Integer>> expand(Syntax given) {
    Syntax syntax = given.bare();
    Set<Set<Integer>> all = new LinkedHashSet<>();
    if (syntax.is(Syntax.Kind.NAME, ".")) {
      throw syntax.refusal("Exacta does not have the dot for all other columns; list them.");
    } else if (syntax.is(Syntax.Kind.NAME) || syntax.is(Syntax.Kind.CALL)) {
      all.add(Set.of(variables.computeIfAbsent(Arithmetic.of(syntax), unused -> variables.size())));
    } else if (syntax.is(Syntax.Kind.SUM)) {
      for (Syntax signed : syntax.arguments()) {
        Set<Set<Integer>> part = expand(signed.argument(0));
        all.removeAll(signed.head().equals("-") ? part : Set.of());
        all.addAll(signed.head().equals("+") ? part : Set.of());
      }
    } else if (syntax.is(Syntax.Kind.OPERATOR, "^")) {
      return power(syntax);
    } else if (syntax.is(Syntax.Kind.OPERATOR, ":", "*", "/", "%in%")) {
      Set<Set<Integer>> left = expand(syntax.argument(0));
      Set<Set<Integer>> right = expand(syntax.argument(1));
      all.addAll(syntax.is(Syntax.Kind.OPERATOR, "*", "/") ? left : Set.of());
      all.addAll(syntax.head().equals("*") ? right : Set.of());
      all.addAll(
          cross(
              syntax.head().equals("/") ? together(left) : left,
              syntax.head().equals("%in%") ? together(right) : right,
              syntax));
    } else if (syntax.is(Syntax.Kind.OPERATOR, "|", "||")) {
      throw syntax.refusal(
          "Effects must be added as a term of their own, in brackets, as in + (1 + x | g).");
    } else {
      throw syntax.refusal(
          "This cannot be a term. Put arithmetic inside I(), as in I(2 * x), and an odd name in backticks. For a nonlinear mean, use the nonlinear option.");
    }
    return requireFew(all, syntax);
  }

  /** R would read x^2 as x without a word, which is never what was meant. */
  private Set<Set<Integer>> power(Syntax syntax) {
    Set<Set<Integer>> base = expand(syntax.argument(0));
    if (base.size() < 2
        || !syntax.argument(1).is(Syntax.Kind.NUMBER)
        || !syntax.argument(1).head().matches("[1-9]")) {
      throw syntax.refusal(
          "In a formula ^ gives interactions, as in (a + b + c)^2. For a power, write I(x^2).");
    }
    Set<Set<Integer>> all = base;
    for (int order = 1; order < Integer.parseInt(syntax.argument(1).head()); order++) {
      all = cross(all, base, syntax);
    }
    return all;
  }

  private static Set<Set<Integer>> together(Set<Set<Integer>> terms) {
    return terms.isEmpty()
        ? terms
        : Set.of(terms.stream().flatMap(Set::stream).collect(Collectors.toSet()));
  }

  private static Set<Set<Integer>> cross(
      Set<Set<Integer>> left, Set<Set<Integer>> right, Syntax place) {
    Set<Set<Integer>> products = new LinkedHashSet<>();
    for (Set<Integer> first : left) {
      right.forEach(
          second ->
              products.add(
                  Stream.concat(first.stream(), second.stream()).collect(Collectors.toSet())));
      requireFew(products, place);
    }
    return products;
  }

  private static Set<Set<Integer>> requireFew(Set<Set<Integer>> terms, Syntax place) {
    if (terms.size() > MOST_TERMS) {
      throw place.refusal(
          "The formula expands to more than " + MOST_TERMS + " terms; use fewer interactions.");
    }
    return terms;
  }
}
