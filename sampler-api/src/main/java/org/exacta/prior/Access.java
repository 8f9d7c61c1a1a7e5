package org.exacta.prior;

import java.util.List;
import org.exacta.prior.internal.PriorAccess;

/** Opens this package to Exacta's other ones. */
final class Access implements PriorAccess {
  @Override
  public Prior withStandardNormals(Prior prior, int count) {
    return prior.withStandardNormals(count);
  }

  @Override
  public Prior heldFor(Prior held, Prior other) {
    return held.heldFor(other);
  }

  @Override
  public Prior withoutFactors(Prior prior) {
    return prior.withoutFactors();
  }

  @Override
  public List<String> reportedNames(Prior prior) {
    return prior.reportedNames();
  }

  @Override
  public double[] reportedValues(Prior prior, double[] position) {
    return prior.reportedValues(position);
  }

  @Override
  public double[] positionOf(Prior prior, double[] values) {
    return prior.positionOf(values);
  }

  @Override
  public double[] gradientAt(Prior prior, double[] position, double[] slopes) {
    return prior.gradientAt(position, slopes);
  }

  @Override
  public Theta with(Theta theta, int first, double[] others) {
    return theta.with(first, others);
  }

  @Override
  public Theta forUnit(Theta theta, int series, double[] latents) {
    return theta.forUnit(series, latents);
  }

  @Override
  public UnitLatent unitLatent(String name, int index) {
    return new UnitLatent(name, index);
  }
}
