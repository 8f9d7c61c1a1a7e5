package org.exacta.estimators.internal.units;

import java.util.List;
import java.util.Optional;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.prior.Theta;

/**
 * The product of {@link DiscreteSums}. A window is quick to find, but may miss a mode that stands
 * alone, and no noise would show that. So warm-up has it scan all the plausible values at a few
 * points, and if that finds more mass, every estimate scans them.
 */
final class SummedEstimator extends ProductFormEstimator implements LearningEstimator {
  /** Roughly what a unit's sum costs, in particles. */
  private static final double OVERHEAD = 16;

  /** Each point checks up to so many units, and the next point others. */
  private static final int MOST_CHECKED = 1000;

  private final IndependentUnits.Scalar units;
  private final boolean scans;

  SummedEstimator(IndependentUnits.Scalar units, boolean scans, boolean rough, int count) {
    super(units.groups(), each -> new DiscreteSums(units, scans, each), OVERHEAD, rough, count);
    this.units = units;
    this.scans = scans;
  }

  @Override
  public Optional<LearningEstimator> correctedAt(List<Theta> points) {
    int stride = (unitCount - 1) / MOST_CHECKED + 1;
    for (int point = 0; !scans && point < points.size(); point++) {
      try {
        DiscreteSums sums = new DiscreteSums(units, false, 1);
        sums.setParameters(points.get(point));
        for (int unit = point % stride; unit < unitCount; unit += stride) {
          Interruption.check();
          if (sums.missesMass(unit)) {
            return Optional.of(new SummedEstimator(units, true, rough(), particleCount()));
          }
        }
      } catch (RuntimeException e) {
        Interruption.check(
            e); // The model need not be defined here. A fault is reported if a chain meets it.
      }
    }
    return Optional.empty();
  }

  @Override
  public UnitEstimator withParticleCount(int count) {
    return new SummedEstimator(units, scans, rough(), count);
  }
}
