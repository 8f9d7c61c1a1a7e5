package org.exacta.samplers.internal.joint;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.exacta.distribution.Law;
import org.exacta.distribution.VectorDistribution;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.model.IndependentUnits;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/** The joint density of independent units whose latents are vectors with densities. */
final class VectorUnitDensity extends JointDensity {
  private final IndependentUnits.General<double[]> units;

  /** The index of each unit's first coordinate, and then the number of coordinates. */
  private final int[] starts;

  private final int[] unitOf;
  private final VectorDistribution[] laws;
  private @Nullable IntFunction<ToDoubleFunction<double[]>> likelihoods;

  private VectorUnitDensity(Prior prior, IndependentUnits.General<double[]> units, int[] starts) {
    super(prior, starts[starts.length - 1]);
    this.units = units;
    this.starts = starts;
    laws = new VectorDistribution[starts.length - 1];
    unitOf = new int[size()];
    for (int unit = 0; unit < laws.length; unit++) {
      Arrays.fill(unitOf, starts[unit], starts[unit + 1], unit);
    }
  }

  static Optional<Supplier<JointDensity>> of(
      Prior prior, IndependentUnits.General<?> units, Theta theta) {
    int[] starts = new int[units.groups().unitCount() + 1];
    IntStream all = IntStream.range(0, starts.length - 1);
    List<?> laws = Faults.guarded(theta, () -> all.mapToObj(units.laws().at(theta)).toList());
    for (int unit = 0; unit < laws.size(); unit++) {
      if (!(laws.get(unit) instanceof VectorDistribution law)) {
        return Optional.empty();
      }
      starts[unit + 1] = starts[unit] + law.searchCentre().length;
    }
    @SuppressWarnings("unchecked") // Its laws are VectorDistributions, which are Law<double[]>.
    IndependentUnits.General<double[]> vectors = (IndependentUnits.General<double[]>) units;
    return Optional.of(() -> new VectorUnitDensity(prior, vectors, starts));
  }

  @Override
  void setLaws(Theta theta) {
    IntFunction<Law<double[]>> lawOfUnit = units.laws().at(theta);
    for (int unit = 0; unit < laws.length; unit++) {
      int size = starts[unit + 1] - starts[unit];
      if (!(lawOfUnit.apply(unit) instanceof VectorDistribution law)
          || law.searchCentre().length != size) {
        throw new ModelException(
            Message.of(
                "the latent of %s changes its length or kind with the parameters. Use --sampler=pseudo-marginal.",
                units.groups().describe(unit)));
      }
      laws[unit] = law;
      System.arraycopy(law.searchCentre(), 0, centres, starts[unit], size);
      System.arraycopy(law.searchScales(), 0, scales, starts[unit], size);
      for (int i = 0; i < size; i++) {
        supports[starts[unit] + i] = law.support(i);
      }
    }
  }

  @Override
  void setData(Theta theta) {
    likelihoods = units.at(theta);
  }

  @Override
  double logLaws(double[] latents) {
    return Arrays.stream(starts, 0, laws.length).mapToDouble(i -> logLaw(i, latents)).sum();
  }

  @Override
  double logLaw(int latent, double[] latents) {
    return laws[unitOf[latent]].logDensity(vector(latent, latents));
  }

  @Override
  double logData(double[] latents) {
    return Arrays.stream(starts, 0, laws.length).mapToDouble(i -> logData(i, latents)).sum();
  }

  @Override
  double logData(int latent, double[] latents) {
    return Objects.requireNonNull(likelihoods)
        .apply(unitOf[latent])
        .applyAsDouble(vector(latent, latents));
  }

  @Override
  double draw(int latent, Randomness random) {
    throw new IllegalStateException("Every coordinate is continuous.");
  }

  private double[] vector(int latent, double[] latents) {
    return Arrays.copyOfRange(latents, starts[unitOf[latent]], starts[unitOf[latent] + 1]);
  }
}
