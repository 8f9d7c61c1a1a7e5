package org.exacta.model;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.IntegerLaw;
import org.exacta.distribution.Law;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.internal.LatentPicker;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.jspecify.annotations.Nullable;

/**
 * Builds a model of {@link IndependentUnits}: first the units, then their latent, then what is
 * observed, then the prior. The functions given are called from several threads at once.
 *
 * <pre>{@code
 * LatentModel.groupedBy(data.groups("patient"))
 *     .latent(theta -> normal(0, theta.get(sigma)))
 *     .observe(bernoulliLogit(outcome, (theta, row) -> theta.get(intercept)))
 *     .withPrior(prior.build());
 * }</pre>
 */
public final class LatentModel {
  private final Groups groups;

  private LatentModel(Groups groups) {
    if (groups.rowCount() == 0) {
      throw new InputException("The model has no rows; give it at least one row of data.");
    }
    this.groups = groups;
  }

  /** Starts a model with one latent for each group of rows. */
  public static LatentModel groupedBy(Groups groups) {
    return new LatentModel(groups);
  }

  /** Starts a model with one latent for each row. */
  public static LatentModel perRow(int rowCount) {
    return new LatentModel(Groups.perRow(rowCount));
  }

  /** Gives each unit a number, drawn independently from one distribution or simulator. */
  public ScalarLatent latent(Function<Theta, ScalarLaw> law) {
    return new ScalarLatent(groups, new UnitLaws.Shared<>(law));
  }

  /** Gives each unit a whole number, drawn independently from one simulator. */
  public ScalarLatent integerLatent(Function<Theta, IntegerLaw> law) {
    return new ScalarLatent(groups, new UnitLaws.Shared<>(law));
  }

  /** Gives each unit a number from a law of its own. */
  public ScalarLatent latent(UnitFunction<ScalarLaw> law) {
    return new ScalarLatent(groups, new UnitLaws.Separate<>(law));
  }

  /** Gives each unit a vector or any other object, drawn independently from one law. */
  public <T> GeneralLatent<T> latentOf(Function<Theta, Law<T>> law) {
    return new GeneralLatent<>(groups, new UnitLaws.Shared<>(law), List.of());
  }

  /** Gives each unit a vector or any other object from a law of its own. */
  public <T> GeneralLatent<T> latentOf(UnitFunction<Law<T>> law) {
    return new GeneralLatent<>(groups, new UnitLaws.Separate<>(law), List.of());
  }

  private static double[] column(double[] values, Groups groups) {
    requireSameRows(values.length, groups);
    return values.clone();
  }

  static void requireSameRows(Observations observations, Groups groups) {
    requireSameRows(observations.rowCount(), groups);
  }

  private static void requireSameRows(int observations, Groups groups) {
    if (observations != groups.rowCount()) {
      throw new InputException(
          Message.of(
              "There are %s observations but the units cover %s rows; take both from the same table.",
              observations, groups.rowCount()));
    }
  }

  /** Units with a latent number, waiting for their observations. */
  public static final class ScalarLatent {
    private final Groups groups;
    private final UnitLaws<ScalarLaw> laws;

    private ScalarLatent(Groups groups, UnitLaws<ScalarLaw> laws) {
      this.groups = groups;
      this.laws = laws;
    }

    /** Observes the rows through a ready-made family, which is the fastest way. */
    public Observed observe(Observations observations) {
      requireSameRows(observations, groups);
      return new Observed(new IndependentUnits.Scalar(groups, laws, observations));
    }

    /** Observes the rows through any log likelihood. */
    public Observed observe(ScalarRowLikelihood likelihood) {
      return observe(new LambdaObservations(groups.rowCount(), theta -> likelihood, false));
    }

    /**
     * The same, with the work on the parameters, and on them and the row, outside the loop over
     * latents.
     */
    public Observed observeInStages(StagedLikelihood<DoubleUnaryOperator> stages) {
      int rowCount = groups.rowCount();
      Function<Theta, ScalarRowLikelihood> at =
          theta -> {
            RowStages<DoubleUnaryOperator> rows = new RowStages<>(stages.at(theta), rowCount);
            return (same, row, latent) -> rows.get(row).applyAsDouble(latent);
          };
      return observe(new LambdaObservations(rowCount, at, false));
    }

    /**
     * Observes a column through each row's law, which also lets the model be simulated. A NaN is a
     * missing value.
     */
    public Observed observe(double[] values, ScalarRowLaw law) {
      double[] y = column(values, groups);
      ScalarRowLikelihood likelihood =
          (theta, row, latent) -> RowSampler.logDensity(law.at(theta, row, latent), y[row]);
      return new Observed(
          observe(likelihood).shape,
          new RowSampler(y, (theta, row, latent) -> law.at(theta, row, latent[0])));
    }

    /** Observes the rows through a log likelihood that has no parameters, and so may be cached. */
    public Observed observeConstant(ConstantRowLikelihood likelihood) {
      ScalarRowLikelihood general = (theta, row, latent) -> likelihood.logLikelihood(row, latent);
      return observe(new LambdaObservations(groups.rowCount(), theta -> general, true));
    }

    /**
     * Lets units with laws of their own recycle draws from a common one. Each unit's law must be a
     * {@link Distribution} whose support lies within the common one's. Choose that wider than all
     * of them.
     */
    public ScalarLatent dominatedBy(Function<Theta, Distribution> common) {
      return new ScalarLatent(groups, new UnitLaws.Dominated<>(laws, common));
    }
  }

  /** Units with a latent object, waiting for their observations. */
  public static final class GeneralLatent<T> {
    private final Groups groups;
    private final UnitLaws<Law<T>> laws;

    private final List<String> names;

    private GeneralLatent(Groups groups, UnitLaws<Law<T>> laws, List<String> names) {
      this.groups = groups;
      this.laws = laws;
      this.names = names;
    }

    /** Names a vector's coordinates in the results, which otherwise number them. */
    public GeneralLatent<T> named(String... coordinates) {
      List<String> given = List.of(coordinates);
      if (Set.copyOf(given).size() < given.size()) {
        throw new InputException(
            "The latent's coordinates are named " + given + "; give each its own name.");
      }
      return new GeneralLatent<>(groups, laws, given);
    }

    /** Observes the rows through any log likelihood. */
    public Observed observe(RowLikelihood<T> likelihood) {
      return new Observed(new IndependentUnits.General<>(groups, laws, likelihood, names));
    }

    /**
     * The same, with the work on the parameters, and on them and the row, outside the loop over
     * latents.
     */
    public Observed observeInStages(StagedLikelihood<ToDoubleFunction<T>> stages) {
      return observe(new StagedRows<>(groups.rowCount(), stages));
    }

    /**
     * Observes a column through each row's law, which also lets the model be simulated. The latent
     * must be an array.
     */
    public Observed observe(double[] values, RowLaw law) {
      double[] y = column(values, groups);
      RowLikelihood<T> likelihood =
          (theta, row, latent) ->
              RowSampler.logDensity(law.at(theta, row, LatentPicker.coordinates(latent)), y[row]);
      return new Observed(observe(likelihood).shape, new RowSampler(y, law));
    }

    /**
     * Lets units with laws of their own recycle draws from a common one. All the laws must be
     * {@link org.exacta.distribution.VectorDistribution}s, and the common one should be the widest.
     */
    public GeneralLatent<T> dominatedBy(Function<Theta, Law<T>> common) {
      return new GeneralLatent<>(groups, new UnitLaws.Dominated<>(laws, common), names);
    }
  }

  /** A whole likelihood, waiting for its prior. */
  public static final class Observed {
    private final Shape shape;

    private final @Nullable RowSampler sampler;

    private Observed(Shape shape) {
      this(shape, null);
    }

    private Observed(Shape shape, @Nullable RowSampler sampler) {
      this.shape = shape;
      this.sampler = sampler;
    }

    /** Returns the finished model. */
    public Model withPrior(Prior prior) {
      Model model = Model.of(prior, shape);
      return sampler == null ? model : model.withSampler(sampler.observed(), sampler.law());
    }
  }
}
