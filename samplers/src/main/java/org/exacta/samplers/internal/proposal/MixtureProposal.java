package org.exacta.samplers.internal.proposal;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.exacta.internal.math.AffineMap;
import org.exacta.random.Randomness;

/**
 * An independence proposal in three parts: a {@link TransportProposal}, a Student mixture fitted to
 * posterior draws, and another fitted to draws from tempered posteriors.
 *
 * <p>A proposal fitted to a chain's own draws never learns of a long thin tail that the chain has
 * not entered, and the run then converges without it. Tempering gives such a tail much of the mass.
 *
 * @param folds whether the body may be a {@link FoldedMixture}, whose cost only a dear estimate
 *     hides
 */
@SuppressWarnings(
    "ArrayRecordComponent") // Never changed, and compared only to see whether it was replaced.
public record MixtureProposal(
    TransportProposal transport,
    FoldedMixture body,
    StudentMixture tempered,
    double[] shares,
    boolean folds)
    implements LearningProposal {
  /** The body fits best and so proposes most. The other two guard against its thin spots. */
  private static final double[] SHARES = {0.15, 0.6, 0.25};

  /** Mixtures need more draws than warm-up has beyond this dimension. */
  private static final int MOST_DIMENSIONS = 12;

  /** Tempered draws are often copies or neighbours, so they count as this share of their number. */
  private static final double EFFECTIVE_SHARE = 0.3;

  /** Returns the first proposal around a mode. It is a mixture only if there are tempered draws. */
  public static LearningProposal around(AffineMap map, List<double[]> tempered, boolean folds) {
    TransportProposal transport = TransportProposal.around(map);
    if (tempered.isEmpty() || map.dimension() > MOST_DIMENSIONS) {
      return transport;
    }
    StudentMixture both = StudentMixture.fit(map, tempered, EFFECTIVE_SHARE * tempered.size());
    return new MixtureProposal(transport, FoldedMixture.plain(both), both, SHARES, folds);
  }

  @Override
  public MixtureProposal refitted(
      AffineMap map, int[] drivers, List<double[]> positions, double effectiveSize) {
    return new MixtureProposal(
        transport.refitted(map, drivers, positions, effectiveSize),
        FoldedMixture.fit(map, folds ? drivers : new int[0], positions, effectiveSize),
        tempered,
        shares,
        folds);
  }

  @Override
  public double[] draw(Randomness random) {
    int part = random.choose(shares, shares.length);
    return part == 0
        ? transport.draw(random)
        : part == 1 ? body.draw(random) : tempered.draw(random);
  }

  /**
   * Only the transport map has opposites, so this first draws whether the position came from that
   * part.
   */
  @Override
  public double[] drawOpposite(double[] previous, Randomness random) {
    double[] logs = logParts(previous, new double[previous.length]);
    if (random.nextDouble() < shares[0] * Math.exp(logs[0] - logMixture(logs, shares))) {
      return transport.drawOpposite(previous, random);
    }
    return random.choose(new double[] {shares[1], shares[2]}, 2) == 0
        ? body.draw(random)
        : tempered.draw(random);
  }

  @Override
  public double logDensityInReach(double[] position, double[] scratch) {
    return reaches(position, scratch) ? normalisedLogDensity(position, scratch) : NEGATIVE_INFINITY;
  }

  @Override
  public boolean reaches(double[] position) {
    return reaches(position, new double[position.length]);
  }

  private boolean reaches(double[] position, double[] scratch) {
    return body.reaches(position, scratch) || tempered.reaches(position, scratch);
  }

  @Override
  public double normalisedLogDensity(double[] position) {
    return normalisedLogDensity(position, new double[position.length]);
  }

  /** Returns the log density of each part. */
  double[] logParts(double[] position, double[] scratch) {
    return new double[] {
      transport.normalisedLogDensity(position, scratch),
      body.logDensity(position, scratch),
      tempered.logDensity(position, scratch)
    };
  }

  MixtureProposal withShares(double... others) {
    return new MixtureProposal(transport, body, tempered, others, folds);
  }

  private double normalisedLogDensity(double[] position, double[] scratch) {
    return logMixture(logParts(position, scratch), shares);
  }

  static double logMixture(double[] logs, double[] shares) {
    double largest = Math.max(logs[0], Math.max(logs[1], logs[2]));
    double sum = 0;
    for (int part = 0; part < logs.length; part++) {
      sum += shares[part] * Math.exp(logs[part] - largest);
    }
    return largest + Math.log(sum);
  }

  @Override
  public Map<String, Object> describe() {
    Map<String, Object> values = new TreeMap<>(transport.describe());
    values.put("shares", shares);
    body.describe(values);
    values.put("outskirts", tempered.describe());
    return values;
  }
}
