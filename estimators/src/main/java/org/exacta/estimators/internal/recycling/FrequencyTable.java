package org.exacta.estimators.internal.recycling;

import java.util.Arrays;
import org.exacta.distribution.IntegerLaw;
import org.exacta.error.ModelException;
import org.exacta.random.Randomness;

/** The distinct values among draws of whole numbers, in rising order, with their counts. */
final class FrequencyTable {

  /** Values in this range are counted in an array. Any others are kept and sorted. */
  private static final int LOWEST = -(1 << 14);

  private static final int RANGE = 1 << 17;

  double[] values = new double[0];
  double[] counts = new double[0];
  int size;

  private double[] batch = new double[0];
  private int[] places = new int[0];
  private int[] slots = new int[0];
  private double[] others = new double[0];
  private int otherCount;
  private int firstSlot = RANGE;
  private int lastSlot = -1;

  void draw(IntegerLaw law, int count, Randomness random) {
    // Cleared here rather than after use, since the last draw may have ended in a fault.
    if (slots.length == 0) {
      slots = new int[RANGE];
    } else if (firstSlot <= lastSlot) {
      Arrays.fill(slots, firstSlot, lastSlot + 1, 0);
    }
    firstSlot = RANGE;
    lastSlot = -1;
    otherCount = 0;
    if (batch.length != PoolBlocks.batchSize(law)) {
      batch = new double[PoolBlocks.batchSize(law)];
      places = new int[batch.length];
    }
    for (int left = count; left > 0; left -= batch.length) {
      PoolBlocks.sample(law, random, batch, count - left, Math.min(batch.length, left), count);
      add(Math.min(batch.length, left));
    }
    list(count);
  }

  private void add(int count) {
    int first = firstSlot;
    int last = lastSlot;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int whole = (int) batch[i];
      int slot = whole - LOWEST;
      if (whole == batch[i] && (slot & -RANGE) == 0) {
        places[kept++] = slot;
        first = Math.min(first, slot);
        last = Math.max(last, slot);
      } else {
        addOther(batch[i]);
      }
    }
    firstSlot = first;
    lastSlot = last;
    for (int i = 0; i < kept; i++) {
      slots[places[i]]++;
    }
  }

  private void addOther(double value) {
    if (value != Math.rint(value)) {
      throw new ModelException(
          "the simulator returned "
              + value
              + ", which is not a whole number. Round it, or declare the latent with latent(...) instead of integerLatent(...).");
    }
    if (otherCount == others.length) {
      others = Arrays.copyOf(others, 2 * otherCount + 16);
    }
    others[otherCount++] = value;
  }

  private void list(int count) {
    int most = Math.min(count, otherCount + Math.max(0, lastSlot - firstSlot + 1));
    if (values.length < most) {
      values = new double[most];
      counts = new double[most];
    }
    Arrays.sort(others, 0, otherCount);
    size = 0;
    int other = 0;
    for (; other < otherCount && others[other] < 0; other++) {
      append(others[other], 1);
    }
    for (int slot = firstSlot; slot <= lastSlot; slot++) {
      if (slots[slot] > 0) {
        append(slot + LOWEST, slots[slot]);
      }
    }
    for (; other < otherCount; other++) {
      append(others[other], 1);
    }
  }

  private void append(double value, int count) {
    if (size > 0 && values[size - 1] == value) {
      counts[size - 1] += count;
    } else {
      values[size] = value;
      counts[size++] = count;
    }
  }
}
