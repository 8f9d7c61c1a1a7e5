package org.exacta.samplers.internal.importance;

import java.util.Map;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.prior.Prior;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.exacta.samplers.internal.proposal.FittedProposal;

/** Draws each parameter from its prior. Any factors of the prior are left to the weights. */
record PriorProposal(Prior prior) implements FittedProposal {
  static PriorProposal of(Prior whole) {
    Prior prior = PriorAccess.INSTANCE.withoutFactors(whole);
    try {
      prior.sample(Randomness.seeded(0));
    } catch (InputException e) {
      throw new InputException(e.getMessage() + Message.of(" Or use --proposal=fitted."), e);
    }
    return new PriorProposal(prior);
  }

  @Override
  public double[] draw(Randomness random) {
    return prior.position(prior.sample(random));
  }

  @Override
  public double normalisedLogDensity(double[] position) {
    return prior.logDensityAt(position);
  }

  @Override
  public boolean reaches(double[] position) {
    return true;
  }

  @Override
  public Map<String, Object> describe() {
    return Map.of();
  }
}
