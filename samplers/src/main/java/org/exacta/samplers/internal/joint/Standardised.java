package org.exacta.samplers.internal.joint;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import org.exacta.sampling.ChainState;

/** A state seen in a {@link Standardiser}'s coordinates, with its density in them. */
final class Standardised {
  private final JointSpace space;
  private final Standardiser standardiser;
  private final ChainState state;
  private final double[] coordinates;
  private final double logJacobian;

  private Standardised(
      JointSpace space,
      Standardiser standardiser,
      ChainState state,
      double[] coordinates,
      double logJacobian) {
    this.space = space;
    this.standardiser = standardiser;
    this.state = state;
    this.coordinates = coordinates;
    this.logJacobian = logJacobian;
  }

  static Standardised of(JointSpace space, Standardiser standardiser, ChainState state) {
    double[] position = state.position();
    double[] coordinates = state.latents();
    double logJacobian =
        space.with(
            position,
            density -> {
              density.lawsAt(position);
              return standardiser.standardise(density, coordinates);
            });
    return new Standardised(space, standardiser, state, coordinates, logJacobian);
  }

  /** Returns the state at another position and other coordinates. */
  Standardised moved(double[] position, double[] newCoordinates) {
    double[] latents = newCoordinates.clone();
    double newLogJacobian =
        space.prior().logDensityAt(position) == NEGATIVE_INFINITY
            ? NEGATIVE_INFINITY
            : space.with(
                position,
                density -> {
                  density.lawsAt(position);
                  return standardiser.restore(density, latents);
                });
    return new Standardised(
        space,
        standardiser,
        Double.isFinite(newLogJacobian) && Arrays.stream(latents).allMatch(Double::isFinite)
            ? space.state(position, latents)
            : new ChainState(position, NEGATIVE_INFINITY, NEGATIVE_INFINITY),
        newCoordinates,
        newLogJacobian);
  }

  ChainState state() {
    return state;
  }

  double[] coordinates() {
    return coordinates.clone();
  }

  double logDensity() {
    return state.logTarget() + logJacobian;
  }
}
