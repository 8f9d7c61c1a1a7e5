package org.exacta.samplers;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.exacta.internal.Frame;
import org.exacta.random.Randomness;

/**
 * Proposes without regard to the current position, from a mixture of two multivariate Student t
 * distributions: a body fitted to the posterior, and a wide, heavy tail so that a chain far out is
 * not stuck there.
 */
final class IndependenceProposal implements Proposal {
  private static final int[] BODY_FREEDOMS = {3, 5, 8, 15, 30, 60};
  private static final double[] SHARES = {0.94, 0.06};

  /**
   * Moves to or from beyond this many standard deviations are forbidden, which keeps detailed
   * balance. It spares models absurd values; the random walk can still go anywhere.
   */
  private static final double REACH = 30;

  private final Frame frame;
  private final Component body;
  private final Component tail;

  IndependenceProposal(Frame frame, int freedom) {
    this.frame = frame;
    // The body's covariance is a little above the frame's, since too narrow costs more than too
    // wide.
    body =
        new Component(
            frame.dimension(),
            freedom,
            (1 + 0.1 / Math.sqrt(frame.dimension())) * (freedom - 2) / freedom,
            SHARES[0]);
    tail = new Component(frame.dimension(), 3, 1.5, SHARES[1]);
  }

  /** Returns the proposal under which these positions are most likely. */
  static IndependenceProposal fit(Frame frame, List<double[]> positions) {
    double[] radii = positions.stream().mapToDouble(frame::squaredRadius).toArray();
    IndependenceProposal best = new IndependenceProposal(frame, BODY_FREEDOMS[0]);
    double bestFit = NEGATIVE_INFINITY;
    for (int freedom : BODY_FREEDOMS) {
      IndependenceProposal candidate = new IndependenceProposal(frame, freedom);
      double fit = Arrays.stream(radii).map(candidate::logDensity).sum();
      if (fit > bestFit) {
        best = candidate;
        bestFit = fit;
      }
    }
    return best;
  }

  int freedom() {
    return body.freedom;
  }

  @Override
  public double[] draw(double[] from, Randomness random) {
    Component component = random.choose(SHARES, 2) == 0 ? body : tail;
    double chiSquared =
        AhrensDieterMarsagliaTsangGammaSampler.of(random, component.freedom / 2.0, 2).sample();
    return frame.point(
        RandomWalk.gaussian(from.length, Math.sqrt(component.spread / chiSquared), random));
  }

  @Override
  public double logCorrection(double[] from, double[] to) {
    double fromRadius = frame.squaredRadius(from);
    double toRadius = frame.squaredRadius(to);
    return Math.max(fromRadius, toRadius) < REACH * REACH + 4 * from.length
        ? logDensity(fromRadius) - logDensity(toRadius)
        : NEGATIVE_INFINITY;
  }

  private double logDensity(double squaredRadius) {
    double first = body.logDensity(squaredRadius);
    double second = tail.logDensity(squaredRadius);
    return Math.max(first, second) + Math.log(1 + Math.exp(-Math.abs(first - second)));
  }

  private static final class Component {
    final int freedom;

    /** The degrees of freedom times the squared scale. */
    final double spread;

    private final double power;
    private final double logConstant;

    Component(int dimension, int freedom, double squaredScale, double share) {
      this.freedom = freedom;
      spread = freedom * squaredScale;
      power = (freedom + dimension) / 2.0;
      logConstant =
          Math.log(share)
              + LogGamma.value(power)
              - LogGamma.value(freedom / 2.0)
              - dimension / 2.0 * Math.log(Math.PI * spread);
    }

    double logDensity(double squaredRadius) {
      return logConstant - power * Math.log(1 + squaredRadius / spread);
    }
  }
}
