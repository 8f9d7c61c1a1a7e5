package org.exacta.samplers.internal.search;

import java.util.List;
import java.util.Optional;
import org.exacta.internal.math.NewtonAscent.Mode;
import org.exacta.internal.text.Message;
import org.exacta.prior.Prior;

/**
 * Notices modes that are one solution with its components relabelled, as a mixture's or a hidden
 * state's are.
 */
final class LabelSwitching {
  // Such modes have one height, to within the first number. A parameter at one has the value of
  // another at the other, to within the second in sds, and differs from its own by the third.
  private static final double SAME_HEIGHT = 0.5;
  private static final double SAME = 1;
  private static final double APART = 6;

  private LabelSwitching() {}

  static Optional<String> note(Prior prior, List<Mode> found) {
    List<Mode> modes = PosteriorModes.distinct(found);
    if (modes.size() < 2 || !(modes.get(0).logHeight() - modes.get(1).logHeight() < SAME_HEIGHT)) {
      return Optional.empty();
    }
    double[] first = modes.get(0).map().centre();
    double[] second = modes.get(1).map().centre();
    double[][] covariance = modes.get(0).map().covariance();
    for (int i = 0; i < first.length; i++) {
      double sd = Math.sqrt(covariance[i][i]);
      for (int j = 0; j < first.length && Math.abs(first[i] - second[i]) > APART * sd; j++) {
        if (Math.abs(first[i] - second[j]) < SAME * sd
            && Math.abs(first[j] - second[j]) > APART * sd) {
          return Optional.of(
              Message.of(
                  "The posterior has equal peaks at which %s and %s trade places, so their labels seem arbitrary. Their summaries will mix the components, and the run may be slow. To fix the labels, put one vector in order with prior.addOrdered.",
                  prior.names().get(i), prior.names().get(j)));
        }
      }
    }
    return Optional.empty();
  }
}
