package org.exacta.estimators.internal.recycling;

import java.util.Optional;
import org.exacta.distribution.IntegerLaw;
import org.exacta.distribution.ScalarLaw;
import org.exacta.estimators.internal.BuiltInProvider;
import org.exacta.estimators.internal.observation.IntervalLikelihoods;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.model.UnitLaws;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;

/** Registers {@code recycled}, which takes the units in the data's order. */
public class RecycledProvider extends BuiltInProvider {
  /** Tuning may go this far where particles are only counted, and so take no memory. */
  private static final int MOST_COUNTED = 1 << 23;

  private static final int MOST_STORED = 1 << 19;

  /** Roughly what one unit's step costs on counts, in particles. */
  private static final double STEP_COST = 4;

  private final boolean shuffled;
  private final boolean banded;

  public RecycledProvider() {
    this(
        "recycled",
        "Every unit reuses one set of simulations; for units that share a latent law",
        false,
        false);
  }

  RecycledProvider(String name, String description, boolean shuffled, boolean banded) {
    super(name, IndependentUnits.class, description);
    this.shuffled = shuffled;
    this.banded = banded;
  }

  @Override
  public boolean allows(Model model) {
    return PooledEstimator.canPool(model);
  }

  @Override
  public Optional<String> requirement() {
    return Optional.of(
        "It needs units that share one latent law, or a common law given with dominatedBy.");
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    IndependentUnits units = (IndependentUnits) model.shape();
    int unitCount = units.groups().unitCount();
    boolean counted = counted(model, units);
    return new PooledEstimator(
        units.groups(),
        ThreadLocal.withInitial(
            () -> new RecycledWorker(PoolSource.of(units, banded), unitCount, shuffled)),
        Math.max(64, 2 * unitCount),
        (int) Math.min(1 << 29, Math.max(counted ? MOST_COUNTED : MOST_STORED, 256L * unitCount)),
        counted ? STEP_COST * unitCount : 0,
        !inBulk(model, units));
  }

  /** Tells whether, at the guess, the pool only counts its particles. This steers tuning only. */
  private static boolean counted(Model model, IndependentUnits units) {
    if (!(units instanceof IndependentUnits.Scalar scalar
        && scalar.laws() instanceof UnitLaws.Shared<ScalarLaw> shared)) {
      return false;
    }
    Theta theta = guess(model);
    try {
      return scalar.observations().evaluator(units.groups()) instanceof IntervalLikelihoods
          || shared.law().apply(theta) instanceof IntegerLaw;
    } catch (RuntimeException e) {
      throw Faults.thrownAt(theta, e);
    }
  }

  static boolean inBulk(Model model, IndependentUnits units) {
    Theta theta = guess(model);
    return Faults.guarded(
        theta, () -> units.laws().common().orElseThrow().apply(theta) instanceof Bulk);
  }
}
