package org.exacta.workflow.internal.audit;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Support;
import org.exacta.distribution.internal.Rounding;
import org.exacta.prior.Prior;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.sampling.Draws;
import org.exacta.sampling.internal.Experience;

/**
 * Notices a posterior that runs into the limits of a double. Values that round to a bound cannot be
 * sampled, so under a prior such as Beta(0.01, 0.01) much of the mass may be cut off unseen.
 */
public final class RoundingCheck {
  private static final double TOLERATED_SHARE = 1e-3;

  private static final int MOST_DRAWS = 4000;
  private static final double STEP = 1;

  private RoundingCheck() {}

  public static List<String> warnings(Prior prior, Draws draws) {
    List<String> warnings = new ArrayList<>();
    List<String> names = PriorAccess.INSTANCE.reportedNames(prior);
    for (int i = 0; i < names.size(); i++) {
      // The last share of a simplex is 1 minus the others, so it is rounded as a number near 1 is.
      boolean remainder = i >= prior.dimension();
      Support support =
          remainder
              ? new Support(NEGATIVE_INFINITY, 1)
              : prior.transformed(i) ? Support.REAL : prior.densities().get(i).support();
      long near = 0;
      long count = 0;
      for (double[] chain : draws.chains(i)) {
        for (double value : chain) {
          near += Rounding.nearBound(support, remainder ? 1 - value : value) ? 1 : 0;
        }
        count += chain.length;
      }
      if (near > TOLERATED_SHARE * count || (!remainder && roundsToAMovingBound(prior, i, draws))) {
        warnings.add(
            names.get(i)
                + " comes within rounding of its bound, so part of its posterior is cut off;"
                + " use a prior with less mass there, or give the model its log or logit as the parameter.");
      }
    }
    return warnings;
  }

  /**
   * A bound that depends on other parameters is not known here, but near it a step of the position
   * hardly moves the value.
   */
  private static boolean roundsToAMovingBound(Prior prior, int index, Draws draws) {
    if (!prior.transformed(index) || prior.densities().get(index) instanceof Distribution) {
      return false;
    }
    List<double[]> positions =
        Experience.positions(
            draws,
            prior,
            Math.min(draws.drawsPerChain(), Math.max(1, MOST_DRAWS / draws.chainCount())));
    int near = 0;
    for (double[] position : positions) {
      double value = prior.constrain(position).toArray()[index];
      position[index] += STEP;
      near +=
          Math.abs(prior.constrain(position).toArray()[index] - value)
                  < Math.max(1e3 * STEP * Math.ulp(value), 1e-290)
              ? 1
              : 0;
    }
    return near > TOLERATED_SHARE * positions.size();
  }
}
