package org.exacta.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.exacta.distribution.Support;
import org.exacta.error.InputException;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.prior.Parameter;
import org.exacta.prior.Transform;
import org.exacta.prior.internal.Correlations;
import org.exacta.prior.internal.PullBack;

/**
 * Adds the sds and correlations of one term's effects to a prior.
 *
 * <p>Their values depend on where a column's zero is, and so would a default prior on them. So
 * unless the user gives a prior for one of them, the defaults belong to the effects of the
 * {@linkplain Centring centred} columns.
 */
final class Covariance {
  private static final Support CORRELATION = new Support(-1, 1);

  /**
   * A column so many of its spreads from zero leaves a correlation only six digits short of
   * rounding to 1.
   */
  private static final double MOST_OFFSET = 1e5;

  final List<Parameter> deviations = new ArrayList<>();
  final List<Parameter> correlations = new ArrayList<>();

  private final String group;
  private final List<String> effects;
  private final Priors priors;
  private final List<Optional<PriorLaw>> givenDeviations;
  private final List<String> pairs = new ArrayList<>();
  private final List<Integer> pairColumns = new ArrayList<>();
  private final Optional<PriorLaw> givenCorrelation;

  Covariance(String group, String part, List<String> effects, boolean correlated, Priors priors) {
    this.group = group;
    this.effects = effects;
    this.priors = priors;
    givenDeviations =
        effects.stream()
            .map(
                effect ->
                    priors.given(
                        deviationName(effect),
                        Priors.join("sd", part, group),
                        Priors.join("sd", part)))
            .toList();
    for (int i = 1; correlated && i < effects.size(); i++) {
      for (int j = 0; j < i; j++) {
        pairs.add("cor_" + group + "__" + effects.get(j) + "__" + effects.get(i));
        pairColumns.add(j);
      }
    }
    // The correlations of three or more effects share one prior, so none can be named alone.
    String ofGroup = Priors.join("cor", part, group);
    givenCorrelation =
        pairs.isEmpty()
            ? Optional.empty()
            : priors.given(
                pairs.size() == 1 ? pairs.get(0) : ofGroup, ofGroup, Priors.join("cor", part));
  }

  private String deviationName(String effect) {
    return "sd_" + group + "__" + effect;
  }

  /** Takes the effects' columns, and a large but plausible change in their predictor. */
  void add(List<DesignMatrix.Column> columns, boolean hasIntercept, double unit) {
    Centring centring = new Centring(columns, hasIntercept);
    int first = hasIntercept ? 1 : 0;
    double[][] loadings = new double[effects.size()][effects.size()];
    for (int k = 0; k < columns.size(); k++) {
      loadings[0][first + k] =
          hasIntercept && Moments.deviation(columns.get(k).values()) > 0
              ? Moments.mean(columns.get(k).values())
              : 0;
      for (int j = 0; j < columns.size(); j++) {
        loadings[first + j][first + k] = centring.loadings[j][k];
      }
    }
    for (int k = 0; k < columns.size() && !pairs.isEmpty(); k++) {
      if (Moments.rootMeanSquare(columns.get(k).values()) > MOST_OFFSET * centring.spreads[k]) {
        throw new InputException(
            Message.of(
                "The column of the effect %s is so far from zero, for its spread, that its correlations would round to 1; centre it, as in scale(x).",
                Names.quote(effects.get(first + k))));
      }
    }
    boolean centred =
        !pairs.isEmpty()
            && givenCorrelation.isEmpty()
            && givenDeviations.stream().allMatch(Optional::isEmpty)
            && Stream.of(loadings).flatMapToDouble(Arrays::stream).anyMatch(each -> each != 0);
    String remark = centred ? "with the columns centred" : "";
    for (int j = 0; j < effects.size(); j++) {
      // Slopes that vary about the data's centre make the intercepts at zero vary too, the more so
      // the further zero is.
      double own =
          j >= first
              ? unit / centring.spreads[j - first]
              : unit
                  * Math.sqrt(
                      1
                          + IntStream.range(0, centred || pairs.isEmpty() ? 0 : columns.size())
                              .mapToDouble(
                                  k -> Math.pow(loadings[0][1 + k] / centring.spreads[k], 2))
                              .sum());
      deviations.add(
          priors.add(
              deviationName(effects.get(j)),
              givenDeviations.get(j),
              () -> Priors.student(0, PredictorScale.WIDTH * own),
              Support.POSITIVE,
              own / 3,
              remark));
    }
    addCorrelations(remark);
    if (centred) {
      IntStream.range(0, loadings.length).forEach(j -> loadings[j][j] = 1);
      priors.builder.addTransform(
          Stream.concat(deviations.stream(), correlations.stream()).toList(),
          new Uncentring(
              priors.builder.indexOf(deviations.get(0)),
              loadings,
              new LUDecomposition(MatrixUtils.createRealMatrix(loadings), 0)
                  .getSolver()
                  .getInverse()
                  .getData()));
    }
  }

  private void addCorrelations(String remark) {
    PriorLaw law = givenCorrelation.orElse(PriorLaw.of(PriorLaw.LKJ, 1));
    boolean lkj = law.name().equals(PriorLaw.LKJ);
    if (!lkj && pairs.size() > 1) {
      throw new InputException(
          "The correlations of three or more effects need the law lkj, not " + law + ".");
    }
    for (int k = 0; k < pairs.size(); k++) {
      correlations.add(
          priors.add(
              pairs.get(k),
              lkj
                  ? Correlations.partial(law.arguments().get(0), effects.size(), pairColumns.get(k))
                  : law.on(CORRELATION, pairs.get(k))));
      priors.list(correlations.get(k).name(), law, givenCorrelation.isEmpty(), remark);
    }
    if (!pairs.isEmpty()) {
      Correlations.tie(priors.builder, effects.size(), correlations);
    }
  }

  /**
   * Takes the sds, and the correlations after them, of the centred effects to those of the effects
   * as written.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Uncentring(int first, double[][] toCentred, double[][] fromCentred)
      implements Transform {
    @Override
    public void forward(double[] values) {
      map(fromCentred, values);
    }

    @Override
    public void inverse(double[] values) {
      map(toCentred, values);
    }

    @Override
    public void pullBack(double[] bases, double[] slopes) {
      PullBack.byDifferences(
          this, bases, slopes, first, toCentred.length * (toCentred.length + 1) / 2);
    }

    /** It works on Cholesky factors, which keeps the digits of a correlation near 1. */
    private void map(double[][] matrix, double[] values) {
      int size = matrix.length;
      double[][] factor = Correlations.factor(size, k -> values[first + size + k]);
      double[][] rows = new double[size][size];
      for (int k = 0; k < size; k++) {
        double deviation =
            values[first + k] > 0 && factor[k][k] > 0 ? values[first + k] : Double.NaN;
        for (int i = 0; i < size; i++) {
          Columnwise.addMultiple(rows[i], matrix[i][k] * deviation, factor[k], k + 1);
        }
      }
      for (int i = 0, at = first + size; i < size; i++) {
        values[first + i] = Math.sqrt(Moments.dot(rows[i], rows[i]));
        for (int j = 0; j < i; j++) {
          values[at++] = Moments.dot(rows[i], rows[j]) / (values[first + i] * values[first + j]);
        }
      }
    }
  }
}
