package org.exacta.estimators.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.exacta.internal.math.Vectors;
import org.exacta.likelihood.GradientEstimator;
import org.exacta.model.Groups;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;

/**
 * Measures what the data say of each sampled group around one point, by differences of the
 * gradient. The nested levels are integrated out in that gradient, so their share of the
 * information is left out. Cost: at most eight gradients for each effect that a group has.
 *
 * @param likelihood reads the parameters followed by the sampled effects as they stand
 */
public record StandardisationFit(GradientEstimator likelihood, Standardisation old, Theta raw) {
  /**
   * Groups are moved together in so many turns, with random signs. Each then feels a little of the
   * others in its turn, which tends to cancel.
   */
  private static final int TURNS = 8;

  /** A difference spans this share of the effect's conditional sd, as far as that is known. */
  private static final double SPAN = 0.5;

  private static final double RIDGE = 1e-9;

  public Standardisation fitted() {
    double[] values = raw.toArray();
    double[] slopes = slopes(values).orElse(null);
    if (slopes == null) {
      return old;
    }
    List<List<Standardisation.Say>> says = new ArrayList<>();
    int first = old.anchor().length;
    for (int index = 0; index < old.says().size(); index++) {
      EffectLevel level = old.terms().sampled().get(index);
      int size = level.dimension();
      List<DMatrixRMaj> informations = informations(index, first, slopes);
      List<DMatrixRMaj> overlaps = overlaps(level);
      List<Standardisation.Say> own = new ArrayList<>();
      for (DMatrixRMaj information : informations) {
        DMatrixRMaj pull =
            DMatrixRMaj.wrap(size, 1, Arrays.copyOfRange(slopes, first, first + size));
        CommonOps_DDRM.multAdd(
            information,
            DMatrixRMaj.wrap(size, 1, Arrays.copyOfRange(values, first, first + size)),
            pull);
        own.add(
            new Standardisation.Say(
                information,
                pull.data,
                overlaps.isEmpty()
                    ? new double[0][]
                    : CommonOps_DDRM.mult(-1, information, overlaps.get(own.size()), null)
                        .get2DData()));
        first += size;
      }
      says.add(own);
    }
    return new Standardisation(
        old.terms(), old.prior(), Arrays.copyOf(values, old.anchor().length), says);
  }

  private Optional<double[]> slopes(double[] values) {
    double[] slopes = new double[values.length];
    return Optional.of(slopes)
        .filter(
            unused ->
                Double.isFinite(
                    likelihood.gradient(PriorAccess.INSTANCE.with(raw, 0, values), slopes)
                        + Vectors.dot(slopes, slopes)));
  }

  private List<DMatrixRMaj> informations(int index, int first, double[] base) {
    EffectLevel level = old.terms().sampled().get(index);
    int size = level.dimension();
    int groups = level.groups().unitCount();
    double[][] factor = level.factor(raw);
    List<DMatrixRMaj> informations =
        Stream.generate(() -> new DMatrixRMaj(size, size)).limit(groups).toList();
    Randomness signs = Randomness.seeded(0);
    for (int a = 0; a < size; a++) {
      for (int turn = 0; turn < Math.min(TURNS, groups); turn++) {
        double[] steps = new double[base.length];
        for (int group = turn; group < groups; group += TURNS) {
          double precision =
              1 / Vectors.dot(factor[a], factor[a])
                  + old.says().get(index).get(group).information().get(a, a);
          steps[first + group * size + a] =
              (signs.nextBoolean() ? SPAN : -SPAN) / Math.sqrt(precision);
        }
        double[] moved = slopes(Vectors.moved(raw.toArray(), 1, steps)).orElse(base);
        for (int group = turn; group < groups; group += TURNS) {
          for (int b = 0, place = first + group * size; b < size; b++) {
            double half = (base[place + b] - moved[place + b]) / steps[place + a] / 2;
            informations.get(group).add(a, b, half);
            informations.get(group).add(b, a, half);
          }
        }
      }
    }
    return informations.stream().map(StandardisationFit::withoutConvexity).toList();
  }

  /** Returns the matrix with its negative eigenvalues set to zero. */
  private static DMatrixRMaj withoutConvexity(DMatrixRMaj symmetric) {
    DMatrixRMaj kept = symmetric.createLike();
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(symmetric.numRows, true, true);
    if (!MatrixFeatures_DDRM.hasUncountable(symmetric) && eigen.decompose(symmetric)) {
      for (int k = 0; k < kept.numRows; k++) {
        DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(k));
        CommonOps_DDRM.multAddTransB(
            Math.max(0, eigen.getEigenvalue(k).real), vector, vector, kept);
      }
    }
    return kept;
  }

  /**
   * Returns for each group how much of each parameter's column its effects can stand for, by least
   * squares: all of an intercept, for example. The data fix only the sum of the two, so the
   * effects' mode must follow the parameter. Only the level with the fewest groups follows, since
   * the mean of its effects is the freest.
   */
  private List<DMatrixRMaj> overlaps(EffectLevel level) {
    RegressionTerms terms = old.terms();
    int[] predictors = level.predictors();
    double[][] design =
        Arrays.stream(level.columns()).mapToObj(terms::column).toArray(double[][]::new);
    List<Map<Integer, double[]>> columns =
        Arrays.stream(predictors)
            .mapToObj(
                k ->
                    coarsest(k).equals(level)
                        ? columns(terms.predictors().get(k))
                        : Map.<Integer, double[]>of())
            .toList();
    if (columns.stream().allMatch(Map::isEmpty)) {
      return List.of();
    }
    List<DMatrixRMaj> overlaps = new ArrayList<>();
    for (int group = 0; group < level.groups().unitCount(); group++) {
      DMatrixRMaj gram = new DMatrixRMaj(design.length, design.length);
      DMatrixRMaj products = new DMatrixRMaj(design.length, old.anchor().length);
      for (int a = 0; a < design.length; a++) {
        for (int b = 0; b < design.length; b++) {
          gram.set(
              a,
              b,
              predictors[a] == predictors[b]
                  ? dot(design[a], design[b], level.groups(), group)
                  : 0);
        }
        gram.add(a, a, gram.get(a, a) > 0 ? RIDGE * gram.get(a, a) : 1);
        for (Map.Entry<Integer, double[]> column : columns.get(a).entrySet()) {
          products.set(
              a, column.getKey(), dot(design[a], column.getValue(), level.groups(), group));
        }
      }
      DMatrixRMaj overlap = products.createLike();
      overlaps.add(
          CommonOps_DDRM.solveSPD(gram, products, overlap)
                  && !MatrixFeatures_DDRM.hasUncountable(overlap)
              ? overlap
              : products.createLike());
    }
    return overlaps;
  }

  private EffectLevel coarsest(int predictor) {
    return old.terms().sampled().stream()
        .filter(level -> Arrays.stream(level.predictors()).anyMatch(each -> each == predictor))
        .min(Comparator.comparingInt(level -> level.groups().unitCount()))
        .orElseThrow();
  }

  /**
   * Returns a predictor's derivative in each parameter. A column of one number has it in every row.
   */
  private Map<Integer, double[]> columns(RegressionTerms.Linear linear) {
    Map<Integer, double[]> columns = new TreeMap<>();
    linear
        .opaque()
        .ifPresent(
            term -> columns.putAll(term.derivatives(raw, old.prior(), old.terms().y().length)));
    linear
        .intercept()
        .ifPresent(intercept -> columns.put(old.prior().indexOf(intercept), new double[] {1}));
    linear
        .terms()
        .forEach(
            term ->
                term.coefficient()
                    .ifPresent(
                        coefficient ->
                            columns.put(
                                old.prior().indexOf(coefficient),
                                old.terms().column(term.column()))));
    return columns;
  }

  private static double dot(double[] first, double[] second, Groups groups, int group) {
    double sum = 0;
    for (int place = groups.start(group); place < groups.end(group); place++) {
      int row = groups.row(place);
      sum += first[Math.min(row, first.length - 1)] * second[Math.min(row, second.length - 1)];
    }
    return sum;
  }
}
