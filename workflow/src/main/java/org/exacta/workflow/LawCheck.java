package org.exacta.workflow;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.distribution.DiscreteDistribution;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.ScalarLaw;
import org.exacta.internal.Faults;
import org.exacta.internal.GraphLayout;
import org.exacta.internal.GraphTerms;
import org.exacta.internal.Names;
import org.exacta.model.IndependentUnits;
import org.exacta.model.LatentGraph;
import org.exacta.model.Model;
import org.exacta.model.UnitLaws;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.Imbalance;

/**
 * Notices a latent law of the user's own whose draws do not follow its density. Estimators use
 * either or both, so the posterior would depend on the estimator. It cannot see a wrong constant.
 */
final class LawCheck {
  private static final int MOST_LAWS = 8;
  private static final int DRAWS = 20_000;
  private static final int SUPPORT_DRAWS = 200;

  private LawCheck() {}

  static Optional<String> warning(Model model, Theta theta, StreamKey key) {

    if (model.shape() instanceof IndependentUnits.Scalar units) {
      int count = units.laws() instanceof UnitLaws.Shared ? 1 : units.groups().unitCount();
      return Faults.guarded(theta, () -> look(units.laws().at(theta), count, theta, key));
    }
    if (!(model.shape() instanceof LatentGraph graph)) {
      return Optional.empty();
    }
    GraphLayout layout = new GraphLayout(graph);
    GraphTerms terms = new GraphTerms(layout);
    return Faults.guarded(
        theta,
        () -> {
          terms.setLaws(theta);
          return look(terms::law, layout.latentCount(), theta, key);
        });
  }

  private static Optional<String> look(
      IntFunction<ScalarLaw> laws, int count, Theta theta, StreamKey key) {
    List<ScalarLaw> own =
        IntStream.range(0, count)
            .mapToObj(laws)
            .filter(law -> law instanceof Distribution || law instanceof DiscreteDistribution)
            .filter(
                law ->
                    !law.getClass().getPackageName().equals(Distributions.class.getPackageName()))
            .toList();
    int tested = Math.min(own.size(), MOST_LAWS);
    Randomness random = key.open();
    return IntStream.range(0, tested)
        .mapToObj(i -> own.get((int) ((long) i * own.size() / tested)))
        .filter(law -> disagrees(law, random))
        .findFirst()
        .map(
            law ->
                "At "
                    + theta
                    + ", the draws of the latent law "
                    + Names.quote(law.getClass().getName())
                    + " do not follow its density. Look for a variance given as a standard deviation, or a rate as a scale.");
  }

  private static boolean disagrees(ScalarLaw law, Randomness random) {
    ToDoubleFunction<double[]> logDensity =
        law instanceof Distribution continuous
            ? x ->
                continuous.support().contains(x[0])
                    ? continuous.logDensity(x[0])
                    : NEGATIVE_INFINITY
            : x -> ((DiscreteDistribution) law).logProbability(x[0]);
    Supplier<double[]> draw = () -> new double[] {law.sample(random)};
    // Some draws of a sound law may round to its bound, but not nearly all.
    return Stream.generate(draw)
            .limit(SUPPORT_DRAWS)
            .allMatch(x -> logDensity.applyAsDouble(x) == NEGATIVE_INFINITY)
        || Imbalance.measure(draw, logDensity, !(law instanceof Distribution), DRAWS, random)
            .get(0)
            .significant();
  }
}
