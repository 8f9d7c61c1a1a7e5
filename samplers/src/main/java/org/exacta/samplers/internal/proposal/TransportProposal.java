package org.exacta.samplers.internal.proposal;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.exacta.internal.math.AffineMap;
import org.exacta.random.Randomness;

/** An independence proposal. It sends heavy-tailed scores through a fitted map. */
record TransportProposal(TransportMap transport, ReferenceMixture reference)
    implements LearningProposal {
  // The body's degrees of freedom are one of these, and a middling one until there are draws.
  private static final int[] BODY_FREEDOMS = {3, 5, 8, 15, 30, 60};
  private static final int FIRST_FREEDOM = 8;

  /** It {@linkplain FittedProposal#reaches reaches} this radius, and more in more dimensions. */
  private static final double REACH = 20;

  /** Returns a proposal for a posterior known only by its normal approximation. */
  static TransportProposal around(AffineMap map) {
    return new TransportProposal(
        TransportMap.linear(map), new ReferenceMixture(map.dimension(), 0, FIRST_FREEDOM));
  }

  /** Fits the transport map, and then the degrees of freedom by maximum likelihood. */
  @Override
  public TransportProposal refitted(
      AffineMap map, int[] drivers, List<double[]> positions, double effectiveSize) {
    TransportMap fitted = TransportMap.fit(map, drivers, positions, effectiveSize);
    double[][] scores = new double[positions.size()][map.dimension()];
    for (int i = 0; i < scores.length; i++) {
      fitted.invert(positions.get(i), scores[i]);
    }
    List<ReferenceMixture> candidates = new ArrayList<>();
    List<Double> fits = new ArrayList<>();
    for (int freedom : BODY_FREEDOMS) {
      ReferenceMixture candidate = new ReferenceMixture(map.dimension(), drivers.length, freedom);
      candidates.add(candidate);
      fits.add(Arrays.stream(scores).mapToDouble(candidate::logDensity).sum());
    }
    return new TransportProposal(fitted, candidates.get(fits.indexOf(Collections.max(fits))));
  }

  @Override
  public double[] draw(Randomness random) {
    return transport.position(reference.draw(random));
  }

  @Override
  public double[] drawOpposite(double[] previous, Randomness random) {
    double[] scores = new double[previous.length];
    transport.invert(previous, scores);
    return transport.position(reference.drawOpposite(scores, random));
  }

  @Override
  public double logDensityInReach(double[] position, double[] scores) {
    double logDensity = normalisedLogDensity(position, scores);
    return inReach(scores) ? logDensity : NEGATIVE_INFINITY;
  }

  @Override
  public boolean reaches(double[] position) {
    double[] scores = new double[position.length];
    transport.invert(position, scores);
    return inReach(scores);
  }

  private static boolean inReach(double[] scores) {
    return ReferenceMixture.squaredRadius(scores) < REACH * REACH + 4 * scores.length;
  }

  @Override
  public double normalisedLogDensity(double[] position) {
    return normalisedLogDensity(position, new double[position.length]);
  }

  /** Leaves the position's scores in the second array. */
  double normalisedLogDensity(double[] position, double[] scores) {
    double logJacobian = transport.invert(position, scores) + transport.map().logVolume();
    return reference.logDensity(scores) - logJacobian;
  }

  @Override
  public Map<String, Object> describe() {
    return new TreeMap<>(
        Map.of("degrees_of_freedom", reference.freedom(), "warp", transport.describe()));
  }
}
