package org.exacta.regression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/**
 * A response as numbers that its family accepts.
 *
 * @param sizes each row's trials or standard error; otherwise 0
 * @param categories the number of an ordinal response's; otherwise 0
 * @param coding says what words were turned into numbers, if any were
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record ResponseColumn(
    double[] y, double[] sizes, double[] censoring, int categories, String coding) {
  /**
   * A proportion that was rounded for printing may miss a whole count by this much, and by this
   * share of the trials.
   */
  private static final double COUNT_SLACK = 0.02;

  private static final double SHARE_SLACK = 1e-6;

  static ResponseColumn read(Response response, Family family, Variables data) {
    requireSuits(response, family);
    Expression values = response.values;
    double[] sizes = sizes(response, family, data);
    double[] y;
    String coding = "";
    int categories = 0;
    if (data.isFactor(values)
        && (family.kind == ResponseKind.BINARY || family.kind == ResponseKind.ORDINAL)) {
      Variables.Factor factor = levels(values, family, data);
      boolean binary = family.kind == ResponseKind.BINARY;
      y =
          factor.levels().size() == 1
              ? data.numbers(values)
              : Arrays.stream(factor.codes())
                  .mapToDouble(code -> code + (binary ? 0 : 1))
                  .toArray();
      categories = binary ? 0 : factor.levels().size();
      coding =
          factor.levels().size() == 1
              ? ""
              : binary
                  ? Names.quote(factor.levels().get(1))
                      + " is 1 and "
                      + Names.quote(factor.levels().get(0))
                      + " is 0"
                  : "categories " + String.join(" < ", factor.levels());
    } else {
      y =
          family.kind == ResponseKind.SUCCESSES
              ? successes(values, sizes, data)
              : data.numbers(values);
    }
    for (int row = 0; row < y.length; row++) {
      if (!family.kind.contains(y[row], sizes[row])) {
        throw data.refusal(
            row,
            values,
            Message.of(
                "the response is %s, and under %s it must be %s%s",
                PriorLaw.text(y[row]), family.name(), family.kind.range, hint(family, sizes[row])));
      }
    }
    if (family.kind == ResponseKind.ORDINAL && categories == 0) {
      categories =
          Integer.parseInt(
              data.shared(
                      "categories",
                      values,
                      all ->
                          List.of(
                              Integer.toString(
                                  (int)
                                      Math.min(
                                          Limits.CATEGORIES,
                                          Arrays.stream(all.numbers(values)).max().orElseThrow()))))
                  .get(0));
      coding = "categories 1 to " + categories;
    }
    if (family.kind == ResponseKind.ORDINAL && categories < 2) {
      throw new InputException(
          "The response "
              + Names.quote(values.toString())
              + " has one category; an ordinal response needs at least two.");
    }
    if (family.kind == ResponseKind.ORDINAL) {
      Set<Double> seen = Arrays.stream(y).boxed().collect(Collectors.toSet());
      List<String> absent =
          IntStream.rangeClosed(1, categories)
              .filter(k -> !seen.contains((double) k))
              .mapToObj(Integer::toString)
              .toList();
      if (!absent.isEmpty()) {
        data.data.note(
            "No row here is in category "
                + Names.some(absent, 5)
                + " of "
                + categories
                + ", so the thresholds beside it lean on their priors.");
      }
    } else if (!coding.isEmpty()
        && values.kind == Expression.Kind.VARIABLE
        && !data.readsAsNumbers(values)) {
      data.data.note("In the response, " + coding + ".");
    }
    return new ResponseColumn(
        y,
        sizes,
        response.censoring.map(codes -> censoring(codes, data)).orElse(new double[y.length]),
        categories,
        coding);
  }

  private static void requireSuits(Response response, Family family) {
    if (response.trials.isPresent() != (family.kind == ResponseKind.SUCCESSES)) {
      throw new InputException(
          response.trials.isPresent()
              ? Message.of(
                  "The response has trials, which the family %s does not take; add --family=binomial.",
                  family.name())
              : Message.of(
                  "A binomial response needs its trials: write y | trials(n) or cbind(successes, failures). For 0 and 1, use --family=bernoulli."));
    }
    if (response.errors.isPresent() && !family.is(BuiltInFamily.GAUSSIAN, BuiltInFamily.STUDENT)) {
      throw new InputException(
          "Known standard errors need the family gaussian or student, not " + family.name() + ".");
    }
    if (response.censoring.isPresent()
        && (family.builtIn.isEmpty()
            || family.is(BuiltInFamily.BERNOULLI, BuiltInFamily.CUMULATIVE))) {
      throw new InputException(
          "The family " + family.name() + " cannot be censored; leave out cens.");
    }
  }

  private static String hint(Family family, double trials) {
    return switch (family.kind) {
      case BINARY ->
          Message.of("; for two other codes write factor(y), and for counts use --family=binomial");
      case SUCCESSES ->
          ", which are "
              + PriorLaw.text(trials)
              + "; correct the row, or check that the columns are not swapped";
      case ORDINAL -> "; for other codes write factor(y), which takes them in rising order";
      default -> "; correct the row, or choose another family";
    };
  }

  private static Variables.Factor levels(Expression values, Family family, Variables data) {
    Variables.Factor factor = data.factor(values);
    String listed = Names.some(factor.levels().stream().map(Names::quote).toList(), 5);
    for (int row = 0; row < data.rowCount; row++) {
      if (factor.levels().get(factor.codes()[row]).matches("(?i)n/?a|null")) {
        throw data.refusal(
            row, values, "this marks a missing response; write NA, or remove the row");
      }
    }
    if (family.kind == ResponseKind.BINARY && factor.levels().size() > 2) {
      int[] counts = new int[factor.levels().size()];
      Arrays.stream(factor.codes()).forEach(code -> counts[code]++);
      int row =
          IntStream.range(0, data.rowCount)
              .boxed()
              .min(Comparator.comparingInt(i -> counts[factor.codes()[i]]))
              .orElseThrow();
      throw data.refusal(
          row,
          values,
          "a binary response has two values, and this has "
              + listed
              + "; correct the rarest, which is in this row");
    }
    if (family.kind == ResponseKind.ORDINAL
        && !factor.levels().stream().allMatch(level -> level.matches("-?[0-9.]+(E[-+]\\d+)?"))) {
      throw new InputException(
          "The response has the words "
              + listed
              + ", whose order is not known; code them as 1, 2, 3 and so on.");
    }
    return factor;
  }

  private static double[] sizes(Response response, Family family, Variables data) {
    double[] sizes = new double[data.rowCount];
    Arrays.fill(sizes, family.kind == ResponseKind.BINARY ? 1 : 0);
    Expression given = response.trials.or(() -> response.errors).orElse(null);
    for (int row = 0; given != null && row < sizes.length; row++) {
      sizes = row == 0 ? data.numbers(given) : sizes;
      if (response.trials.isPresent() && !ResponseKind.isCount(sizes[row])) {
        throw data.refusal(
            row,
            given,
            "the number of trials is "
                + PriorLaw.text(sizes[row])
                + "; it must be "
                + ResponseKind.COUNT.range);
      }
      if (response.errors.isPresent()
          && !(sizes[row] > 0 || (sizes[row] == 0 && response.keepsSigma))) {
        throw data.refusal(
            row,
            given,
            "the standard error is " + PriorLaw.text(sizes[row]) + "; it must be above 0");
      }
    }
    return sizes;
  }

  /** A column holds proportions if all of it lies from 0 to 1, and some of it strictly inside. */
  private static double[] successes(Expression values, double[] trials, Variables data) {
    double[] y = data.numbers(values).clone();
    boolean proportions =
        Boolean.parseBoolean(
            data.shared(
                    "proportions",
                    values,
                    all ->
                        List.of(
                            Boolean.toString(
                                Arrays.stream(all.numbers(values))
                                        .allMatch(each -> each >= 0 && each <= 1)
                                    && Arrays.stream(all.numbers(values))
                                        .anyMatch(each -> each > 0 && each < 1))))
                .get(0));
    for (int row = 0; proportions && row < y.length; row++) {
      double count = y[row] * trials[row];
      if (Math.abs(count - Math.rint(count)) > COUNT_SLACK + SHARE_SLACK * trials[row]) {
        throw data.refusal(
            row,
            values,
            Message.of(
                "the proportion %s of %s trials is %.2f successes, which is not whole; give the counts",
                PriorLaw.text(y[row]), PriorLaw.text(trials[row]), count));
      }
      y[row] = Math.rint(count);
    }
    return y;
  }

  private static double[] censoring(Expression codes, Variables data) {
    List<String> words = List.of("left", "none", "right");
    double[] values;
    if (data.isFactor(codes) && data.factor(codes).levels().stream().anyMatch(words::contains)) {
      Variables.Factor factor = data.factor(codes);
      values =
          Arrays.stream(factor.codes())
              .mapToDouble(code -> words.indexOf(factor.levels().get(code)) - 1)
              .toArray();
    } else {
      values = data.numbers(codes);
    }
    for (int row = 0; row < values.length; row++) {
      if (values[row] != 0 && Math.abs(values[row]) != 1) {
        throw data.refusal(
            row,
            codes,
            "a censoring code must be 0 or 'none' if seen, 1 or 'right', or -1 or 'left'; censoring to an interval is not supported");
      }
    }
    return values;
  }

  /** Returns the spread of the response on the scale of its {@code sigma}. */
  double spread(Family family) {
    double[] values =
        family.kind == ResponseKind.LOG_REAL ? Arrays.stream(y).map(Math::log).toArray() : y;
    double errors = family.kind == ResponseKind.REAL ? Moments.rootMeanSquare(sizes) : 0;
    return Moments.firstPositive(
        Math.hypot(Moments.deviation(values), errors), Moments.rootMeanSquare(values));
  }

  /**
   * Returns where the main predictor lies and how far it may vary. Only an identity link gives it a
   * unit.
   */
  PredictorScale scale(Family family) {
    double sum = Arrays.stream(y).sum();
    double mean =
        switch (family.kind) {
          case LOG_REAL -> Arrays.stream(y).map(Math::log).sum() / y.length;
          case BINARY, SUCCESSES -> (sum + 0.5) / (Arrays.stream(sizes).sum() + 1);
          case COUNT -> Math.max(sum, 0.5) / y.length;
          default -> sum / y.length;
        };
    if (family.kind == ResponseKind.ORDINAL) {
      return PredictorScale.of(0, 1);
    }
    double centre = family.link.apply(family.link == Link.LOG && mean <= 0 ? spread(family) : mean);
    boolean probability = family.kind.links.get(0) == Link.LOGIT;
    return PredictorScale.of(
        centre, family.link != Link.IDENTITY ? 1 : probability ? 0.25 : spread(family));
  }
}
