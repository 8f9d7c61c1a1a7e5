package org.exacta.estimators.internal.modes;

import java.util.List;

/** One unit's law times its likelihood at one θ, on the unconstrained scales of its latent. */
public interface UnitIntegrand {
  /** Returns the log integrand. A fault counts as a zero; it is reported if a particle meets it. */
  double probe(double[] z);

  /** Searches from scratch, and returns the modes that matter, narrowest first. */
  List<NormalFit> modes();
}
