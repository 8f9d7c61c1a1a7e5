package org.exacta.likelihood.internal;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.LatentDraw;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * Picks each unit's latent in proportion to its weight, and keeps the weighted moments. Particles
 * come in batches and are not stored: each batch makes its own pick, and one of two picks survives
 * in proportion to the batches' total weights. An instance serves one draw.
 */
public final class LatentPicker implements ParticleSink {
  private final Randomness choice;
  private final Unit[] units;
  private double[] weights = new double[0];

  public LatentPicker(int unitCount, Randomness choice) {
    this.choice = choice;
    units = new Unit[unitCount];
  }

  @Override
  public void offer(
      int unit, double[] logWeights, int from, int count, IntFunction<Object> latents) {
    double largest = NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, logWeights[from + i]);
    }
    if (!Double.isFinite(largest)) {
      return;
    }
    if (weights.length < count) {
      weights = new double[count];
    }
    double total = 0;
    for (int i = 0; i < count; i++) {
      weights[i] = Math.exp(logWeights[from + i] - largest);
      total += weights[i];
    }
    Object picked = latents.apply(choice.choose(weights, count));
    Unit batch = new Unit(coordinates(picked), largest + Math.log(total));
    double seen = 0;
    for (int i = 0; i < count; i++) {
      if (weights[i] > 0) {
        seen += weights[i];
        batch.mix(coordinates(latents.apply(i)), null, weights[i] / seen);
      }
    }
    units[unit] = units[unit] == null ? batch : merged(units[unit], batch);
  }

  /** Returns the picks, or an estimate of zero if some unit was offered no positive weight. */
  public LatentDraw draw(double logEstimate) {
    if (Arrays.asList(units).contains(null)) {
      return new LatentDraw(NEGATIVE_INFINITY, new double[0]);
    }
    double[] values = joined(unit -> unit.value);
    return new LatentDraw(
        logEstimate, values, joined(unit -> unit.mean), joined(unit -> unit.variance));
  }

  /** Returns the coordinates of a latent that is a number or an array. */
  public static double[] coordinates(Object latent) {
    if (latent instanceof double[] vector) {
      return vector;
    }
    if (latent instanceof int[] counts) {
      return Arrays.stream(counts).asDoubleStream().toArray();
    }
    if (latent instanceof Number number) {
      return new double[] {number.doubleValue()};
    }
    throw new InputException(
        Message.of(
            "A latent is a %s, which cannot be summarised or predicted from; make it a number, a double[] or an int[], or leave out --latents.",
            latent.getClass().getSimpleName()));
  }

  private double[] joined(Function<Unit, double[]> part) {
    double[] all = new double[Stream.of(units).mapToInt(unit -> unit.value.length).sum()];
    int next = 0;
    for (Unit unit : units) {
      System.arraycopy(part.apply(unit), 0, all, next, unit.value.length);
      next += unit.value.length;
    }
    return all;
  }

  private Unit merged(Unit first, Unit second) {
    Unit larger = first.logTotal >= second.logTotal ? first : second;
    Unit smaller = first.logTotal >= second.logTotal ? second : first;
    double odds = Math.exp(smaller.logTotal - larger.logTotal);
    larger.mix(smaller.mean, smaller.variance, odds / (1 + odds));
    larger.logTotal += Math.log1p(odds);
    if (choice.choose(new double[] {1, odds}, 2) == 1) {
      larger.value = smaller.value;
    }
    return larger;
  }

  private static final class Unit {
    final double[] mean;
    final double[] variance;
    double[] value;
    double logTotal;

    Unit(double[] value, double logTotal) {
      this.value = value.clone();
      this.logTotal = logTotal;
      mean = new double[value.length];
      variance = new double[value.length];
    }

    /** Changes the moments to those of a mixture in which another law has this share. */
    void mix(double[] otherMean, double @Nullable [] otherVariance, double share) {
      if (otherMean.length != mean.length) {
        throw new ModelException(
            Message.of(
                "a unit's latents have %s and %s coordinates. Give them one length, or leave out --latents.",
                mean.length, otherMean.length));
      }
      for (int i = 0; i < mean.length; i++) {
        double gap = otherMean[i] - mean[i];
        mean[i] += share * gap;
        variance[i] =
            (1 - share) * (variance[i] + share * gap * gap)
                + (otherVariance == null ? 0 : share * otherVariance[i]);
      }
    }
  }
}
