package org.exacta.family;

import java.util.Arrays;
import org.exacta.model.Groups;

/**
 * Rows ordered by unit and then by a key, and cut into short runs that share both. A <em>place</em>
 * is an index into that order.
 */
final class Segments {
  static final int LONGEST = 8;

  /** The row at each place. */
  final int[] rows;

  /** The first place of each segment, and then the number of places. */
  final int[] starts;

  /** The unit of each segment. */
  final int[] units;

  /** The first segment of each unit, and then the number of segments. */
  final int[] firstOfUnit;

  Segments(Groups groups, int[] keys) {
    rows = new int[groups.rowCount()];
    firstOfUnit = new int[groups.unitCount() + 1];
    int[] allStarts = new int[rows.length + 1];
    int[] allUnits = new int[rows.length];
    int count = 0;
    for (int unit = 0; unit < groups.unitCount(); unit++) {
      int first = groups.start(unit);
      long[] sorted = sortedByKey(groups, unit, keys);
      for (int place = first; place < groups.end(unit); place++) {
        rows[place] = (int) sorted[place - first];
        if (place == first
            || keys[rows[place]] != keys[rows[place - 1]]
            || place - allStarts[count - 1] == LONGEST) {
          allStarts[count] = place;
          allUnits[count++] = unit;
        }
      }
      firstOfUnit[unit + 1] = count;
    }
    allStarts[count] = rows.length;
    starts = Arrays.copyOf(allStarts, count + 1);
    units = Arrays.copyOf(allUnits, count);
  }

  /** Returns a unit's rows in order, each with its key in the upper half. Keys are not negative. */
  static long[] sortedByKey(Groups groups, int unit, int[] keys) {
    long[] sorted = new long[groups.end(unit) - groups.start(unit)];
    for (int i = 0; i < sorted.length; i++) {
      int row = groups.row(groups.start(unit) + i);
      sorted[i] = ((long) keys[row] << 32) | row;
    }
    Arrays.sort(sorted);
    return sorted;
  }
}
