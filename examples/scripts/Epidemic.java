import static org.exacta.distribution.Distributions.binomial;
import static org.exacta.distribution.Distributions.logNormal;

import java.util.List;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.statespace.StateSpaceModel;

/**
 * A stochastic SIR epidemic, for data/epidemic.csv. On the days with a count, each infected pupil
 * is found with a known probability.
 */
public class Epidemic implements ModelScript {
  private static final int PUPILS = 200;
  private static final int FIRST_CASES = 3;
  private static final double FOUND = 0.5;

  private static final int S = 0;
  private static final int I = 1;

  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter contact = prior.add("contact_rate", logNormal(0, 1));
    Parameter recovery = prior.add("recovery_rate", logNormal(-1, 1));

    return StateSpaceModel.atTimes(data.numbers("day"))
        .vectorState(
            List.of("susceptible", "infected"),
            theta ->
                (state, random) -> {
                  state[S] = PUPILS - FIRST_CASES;
                  state[I] = FIRST_CASES;
                })
        .transition(
            (theta, step) -> {
              double force = theta.get(contact) / PUPILS;
              double recovers = -Math.expm1(-theta.get(recovery));
              return (state, random) -> {
                for (int day = 0; day < step.elapsed(); day++) {
                  double infections =
                      binomial((int) state[S], -Math.expm1(-force * state[I])).sample(random);
                  state[S] -= infections;
                  state[I] += infections - binomial((int) state[I], recovers).sample(random);
                }
              };
            })
        .observe(
            data.numbersWithGaps("found"),
            (theta, step) ->
                (found, state) -> binomial((int) state[I], FOUND).logProbability(found))
        .withPrior(prior.build());
  }
}
