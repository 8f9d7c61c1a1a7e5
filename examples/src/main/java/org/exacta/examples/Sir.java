package org.exacta.examples;

/** {@code sir}: an {@link Outbreak} in which the infected are infectious at once. */
public final class Sir extends Outbreak {
  /** Creates the model, as the service loader does. */
  public Sir() {
    super(false);
  }

  @Override
  public String name() {
    return "sir";
  }

  @Override
  public String description() {
    return "A stochastic SIR epidemic, from counts of its cases";
  }
}
