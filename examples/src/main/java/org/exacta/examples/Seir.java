package org.exacta.examples;

/** {@code seir}: an {@link Outbreak} in which the infected take a while to become infectious. */
public final class Seir extends Outbreak {
  /** Creates the model, as the service loader does. */
  public Seir() {
    super(true);
  }

  @Override
  public String name() {
    return "seir";
  }

  @Override
  public String description() {
    return "A stochastic SEIR epidemic, with a latent period, from counts of its cases";
  }
}
