package org.exacta.workflow;

import static org.exacta.distribution.Distributions.gamma;
import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.exacta.distribution.Density;
import org.exacta.family.Families;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.VectorParameter;

/** Small models whose posteriors are known. */
final class Models {
  private Models() {}

  /** A Gamma(2, 1) prior and the likelihood rate³ exp(-4 rate) give Gamma(5, 5), with mean 1. */
  static Model gammaRate(double noise, double extraPower) {
    Prior.Builder prior = Prior.builder();
    Parameter rate = prior.add("rate", gamma(2, 1));
    return Model.estimated(
        prior.build(),
        (theta, random) -> {
          // The noise changes with the parameter, so a sampler that mishandles it is biased.
          double spread = noise / (1 + theta.get(rate));
          return (3 + extraPower) * Math.log(theta.get(rate))
              - 4 * theta.get(rate)
              + spread * random.nextGaussian()
              - spread * spread / 2;
        });
  }

  static Model counts() {
    Prior.Builder prior = Prior.builder();
    VectorParameter beta = prior.addVector("beta", 2, normal(0, 2));
    Parameter sigma = prior.add("sigma", halfNormal(1));
    return LatentModel.perRow(8)
        .latent(theta -> normal(0, theta.get(sigma)))
        .observe(
            Families.poissonLog(
                new int[] {0, 3, 1, 7, 2, 2, 11, 4},
                (theta, row) -> theta.dot(beta, new double[] {1, row})))
        .withPrior(prior.build());
  }

  static Model exact(Density density, DoubleUnaryOperator logLikelihood) {
    Prior.Builder prior = Prior.builder();
    Parameter x = prior.add("x", density);
    return Model.exact(prior.build(), theta -> logLikelihood.applyAsDouble(theta.get(x)));
  }

  static Progress notesInto(List<String> notes) {
    return new Progress() {
      @Override
      public void note(String remark) {
        notes.add(remark);
      }
    };
  }
}
