package org.exacta.estimators.internal.tensor;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.exacta.distribution.DiscreteDistribution;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Normal;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.estimators.internal.array.LogisticLattice;
import org.exacta.internal.form.GraphTerms;
import org.exacta.random.Randomness;

/**
 * Each latent's weighted points: a logistic lattice, placed by the graph's Laplace approximation.
 *
 * <p>Where the tables allow it, the lattice is centred on the latent's conditional mean given its
 * separator, with the conditional width. That is a change of variables, to ones in which the
 * posterior is nearly a product, so nested effects need only a few points each. Elsewhere it covers
 * the marginal. In a {@link GraphPlan#defensive} graph the lattice stops at {@link #REACH} widths,
 * and draws from the law count beyond it, so that heavy tails keep a finite variance. A discrete
 * latent has all of its values, if there are enough points for that. Any other that could not be
 * fitted has only draws from its law. An instance serves one thread.
 */
final class LatentPoints {
  private static final double REACH = 8;

  /** The value of each latent that has been placed. */
  final double[] values;

  private final ArrayMath math = new ArrayMath();
  private final GraphPlan graph;
  private final GraphTerms terms;
  private final GraphLaplace laplace;
  private final LogisticLattice lattice;
  private final int particles;
  private final int width;
  private final double logParticles;
  private final double[] points;
  private final double[] logInverseDensities;
  private final double[] draws;
  private final double[] logWidths;

  /** The log weights of the points that are not on a lattice. */
  private final double[] logDrawWeights;

  /** How far each placed latent is from its mode, in standard units. */
  private final double[] deviations;

  LatentPoints(GraphPlan graph, GraphTerms terms, int particles) {
    this.graph = graph;
    this.terms = terms;
    this.particles = particles;
    laplace = new GraphLaplace(graph, terms);
    lattice = new LogisticLattice(particles, graph.defensive ? REACH : POSITIVE_INFINITY);
    width = graph.width(particles);
    logParticles = Math.log(particles);
    values = new double[graph.size()];
    deviations = new double[values.length];
    logWidths = new double[values.length];
    points = new double[values.length * particles];
    logInverseDensities = new double[points.length];
    draws = new double[values.length * width];
    logDrawWeights = new double[draws.length];
  }

  /** Fits and draws, at the parameters that the terms have. */
  void draw(Randomness random) {
    laplace.fit();
    math.log(laplace.widths, logWidths, values.length);
    if (laplace.anyFitted()) {
      lattice.draw(values.length, particles, random, points, logInverseDensities);
    }
    for (int latent = 0; latent < values.length; latent++) {
      int onLattice = onLattice(latent);
      int from = latent * width;
      if (terms.law(latent) instanceof DiscreteDistribution law
          && law.highest() - law.lowest() < width) {
        for (int j = 0; j < width; j++) {
          draws[from + j] = law.lowest() + j;
          logDrawWeights[from + j] =
              draws[from + j] <= law.highest()
                  ? law.logProbability(draws[from + j])
                  : NEGATIVE_INFINITY;
        }
      } else if (onLattice < width) {
        terms.law(latent).sample(random, draws, from + onLattice, width - onLattice);
        Arrays.fill(logDrawWeights, from, from + width, -Math.log(width - onLattice));
      }
    }
  }

  /** Sets a latent to its point j, given its separator, and tells whether the point has weight. */
  boolean place(int latent, int j) {
    return weigh(latent, j, centre(latent)) > NEGATIVE_INFINITY;
  }

  /** Writes all of a latent's points and their log weights. Its separator must be placed. */
  void fill(int latent, double[] latents, double[] logWeights, int from) {
    double centre = centre(latent);
    int j = 0;
    if (onLattice(latent) > 0 && terms.law(latent) instanceof Normal normal) {
      double spread = laplace.widths[latent];
      double logConstant = logWidths[latent] - logParticles - StandardScale.LOG_ROOT_TWO_PI;
      for (int first = latent * particles; j < particles; j++) {
        double standard = centre + spread * points[first + j];
        latents[from + j] = normal.mean() + normal.standardDeviation() * standard;
        logWeights[from + j] =
            logConstant + logInverseDensities[first + j] - 0.5 * standard * standard;
      }
    }
    for (; j < width; j++) {
      logWeights[from + j] = weigh(latent, j, centre);
      latents[from + j] = values[latent];
    }
  }

  /** Returns how many of a latent's points are on its lattice. The rest are draws from its law. */
  private int onLattice(int latent) {
    return laplace.fitted(latent) ? particles : 0;
  }

  private double centre(int latent) {
    boolean follows = graph.conditioned[latent] && laplace.fitted(latent);
    return laplace.modes[latent] + (follows ? laplace.shift(latent, deviations) : 0);
  }

  /** Places a latent at its point j, and returns the log weight. */
  private double weigh(int latent, int j, double centre) {
    int onLattice = onLattice(latent);
    if (j >= onLattice) {
      values[latent] = draws[latent * width + j];
      return onLattice > 0 && withinReach(latent, centre)
          ? NEGATIVE_INFINITY
          : logDrawWeights[latent * width + j];
    }
    Distribution law = (Distribution) terms.law(latent);
    double standard = centre + laplace.widths[latent] * points[latent * particles + j];
    deviations[latent] = standard - laplace.modes[latent];
    values[latent] = StandardScale.value(law, standard);
    return StandardScale.logDensity(law, standard)
        + logWidths[latent]
        + logInverseDensities[latent * particles + j]
        - logParticles;
  }

  /** Also records the draw's deviation, bounded so that it cannot move other lattices too far. */
  private boolean withinReach(int latent, double centre) {
    double standard = StandardScale.of((Distribution) terms.law(latent), values[latent]);
    double reach = REACH * laplace.widths[latent];
    deviations[latent] =
        Math.min(Math.max(standard, centre - 4 * reach), centre + 4 * reach)
            - laplace.modes[latent];
    return Math.abs(standard - centre) < reach;
  }
}
