package org.exacta.estimators.internal.units;

import java.util.function.IntFunction;
import org.exacta.estimators.internal.ScratchEstimator;
import org.exacta.internal.concurrent.IdleThreads;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.likelihood.internal.LatentPicker;
import org.exacta.likelihood.internal.PartStreams;
import org.exacta.likelihood.internal.ParticleSink;
import org.exacta.model.Groups;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * Averages each unit's weights, then multiplies the averages.
 *
 * <pre>
 * estimate = prod_u (1/N) sum_j w_uj
 * </pre>
 *
 * <p>This averages over all N^K ways to pick one particle from each of K units, at cost O(KN). It
 * is unbiased because the units' weights are independent. See Kuntz, Crucinio and Johansen,
 * "Product-form estimators", equation (32), and Lee, Tiberi and Zanella, "Unbiased approximations
 * of products of expectations", equation (2).
 *
 * <p>A large estimate is cut into parts, each with a stream of its own, and idle threads take some.
 * The parts and the order of their sum do not depend on the threads.
 */
public class ProductFormEstimator extends ScratchEstimator<ProductFormEstimator.Scratch>
    implements UnitEstimator, CorrelatedEstimator {
  /** The least work in a part, in particles. It takes longer than waking a thread does. */
  private static final int PART_WORK = 1 << 14;

  /** One thread's sums, with a place for each unit of a tile. A part is a whole number of tiles. */
  public static final class Scratch {
    final UnitSums sums;
    private final PartStreams streams = new PartStreams();
    private final double[] logSums;
    private final int partUnits;

    Scratch(UnitSums sums, double unitWork) {
      this.sums = sums;
      logSums = new double[sums.tileUnits()];
      partUnits =
          logSums.length
              * (int) Math.ceil(PART_WORK / (logSums.length * unitWork * sums.particleWork()));
    }
  }

  final Groups groups;
  final int unitCount;
  private final IntFunction<UnitSums> sums;
  private final double overhead;
  private final boolean rough;
  private final double logCount;

  /** Takes the function that makes one thread's sums for a particle count. */
  protected ProductFormEstimator(
      Groups groups, IntFunction<UnitSums> sums, double overhead, boolean rough, int count) {
    super(count, () -> new Scratch(sums.apply(count), count + overhead));
    this.groups = groups;
    this.sums = sums;
    this.overhead = overhead;
    this.rough = rough;
    unitCount = groups.unitCount();
    logCount = Math.log(count);
  }

  @Override
  public double logEstimate(Theta theta, Randomness random) {
    return logProduct(theta, random, null, null);
  }

  /** The estimate is a product of sums, so each unit picks its latent among its own terms. */
  @Override
  public LatentDraw drawLatents(Theta theta, Bookmark particles, Randomness choice) {
    LatentPicker picker = new LatentPicker(unitCount, choice);
    scratch().sums.pickWith(choice);
    return picker.draw(logProduct(theta, particles.open(), picker, null));
  }

  @Override
  public double[] logTerms(Theta theta, Randomness random) {
    return logAverages(theta, random);
  }

  @Override
  public int[] unexplained(Theta theta, Randomness random) {
    return zeros(logAverages(theta, random));
  }

  private double[] logAverages(Theta theta, Randomness random) {
    double[] terms = new double[unitCount];
    logProduct(theta, random, null, terms);
    return terms;
  }

  private double logProduct(
      Theta theta, Randomness random, @Nullable ParticleSink sink, double @Nullable [] terms) {
    Scratch own = scratch();
    int partCount = (unitCount - 1) / own.partUnits + 1;
    Bookmark source = partCount > 1 ? PartStreams.source(random) : null;
    IdleThreads idle = source == null || sink != null ? null : IdleThreads.spare();
    double sum = 0;
    if (source == null || idle == null) {
      own.sums.setParameters(theta);
      for (int part = 0; part < partCount; part++) {
        Randomness stream = source == null ? random : own.streams.open(source, part);
        sum += logPart(own, part, stream, sink, terms);
      }
      return sum;
    }
    double[] logParts = new double[partCount];
    idle.share(
        partCount,
        () -> {
          Scratch local = scratch();
          local.sums.setParameters(theta);
          return part ->
              logParts[part] = logPart(local, part, local.streams.open(source, part), null, terms);
        });
    for (double logPart : logParts) {
      sum += logPart;
    }
    return sum;
  }

  private double logPart(
      Scratch own,
      int part,
      Randomness random,
      @Nullable ParticleSink sink,
      double @Nullable [] terms) {
    double[] logSums = own.logSums;
    int end = (int) Math.min(unitCount, (part + 1L) * own.partUnits);
    double sum = 0;
    for (int first = part * own.partUnits; first < end; first += logSums.length) {
      int count = Math.min(logSums.length, end - first);
      own.sums.sum(first, count, random, logSums, sink);
      for (int u = 0; u < count; u++) {
        sum += logSums[u] - logCount;
        if (terms != null) {
          terms[first + u] = logSums[u] - logCount;
        }
      }
    }
    return sum;
  }

  @Override
  public String describe(int unit) {
    return groups.describe(unit);
  }

  @Override
  public boolean rough() {
    return rough;
  }

  @Override
  public double overheadInParticles() {
    return overhead;
  }

  @Override
  public UnitEstimator withParticleCount(int count) {
    return new ProductFormEstimator(groups, sums, overhead, rough, count);
  }

  @Override
  public Scheme scheme() {
    return Scheme.BLOCK_REFRESH;
  }

  /** Each unit has one block of random numbers. */
  @Override
  public int blockCount() {
    return unitCount;
  }
}
