package example;

import static org.exacta.distribution.Distributions.normal;

import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.workflow.Exacta;

/** Fits a model with the library alone. */
public final class Fits {
  private Fits() {}

  /** Prints the verdict. */
  public static void main(String[] arguments) {
    double[] y = {1.2, 0.4, 2.1};
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 1));
    Model model =
        LatentModel.perRow(y.length)
            .latent(theta -> normal(theta.get(mu), 1))
            .observe((theta, row, x) -> normal(x, 1).logDensity(y[row]))
            .withPrior(prior.build());
    System.out.println(
        "Verdict: " + Exacta.fit(model).estimator("plain-average").seed(1).run().verdict());
  }
}
