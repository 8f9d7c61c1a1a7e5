package org.exacta.prior;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.exacta.distribution.Support;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/** Values that a user gave by name, checked against a prior. */
record NamedValues(
    ParameterNames owner, PositionMap map, BitSet transformed, Map<String, Double> given) {
  NamedValues {
    // The last share of a simplex may be given with the others, as results show it. It is not read.
    Map<String, Double> free = new LinkedHashMap<>(given);
    owner.remainders.forEach(remainder -> free.remove(remainder.name()));
    given = free;
    given.forEach(
        (name, value) -> {
          int index = Names.indexOf("parameter", name, map.names());
          Support support =
              transformed.get(index) ? Support.REAL : map.densities().get(index).support();
          if (!support.contains(value)) {
            throw new InputException(
                Message.of(
                    "%s = %s is outside its prior; choose a value strictly between %s and %s.",
                    name, value, support.lower(), support.upper()));
          }
        });
  }

  /** Returns the values in order, if every parameter has one. */
  double[] all() {
    double[] ordered = new double[map.names().size()];
    for (int i = 0; i < ordered.length; i++) {
      Double value = given.get(map.names().get(i));
      if (value == null) {
        String problem = "No value for parameter '" + map.names().get(i) + "'. ";
        throw new InputException(
            problem + "Give one for each of: " + String.join(", ", map.names()) + ".");
      }
      ordered[i] = value;
    }
    if (!map.transforms().isEmpty()) {
      position(); // Refuses values that the transforms cannot give.
    }
    return ordered;
  }

  /** Returns the position, with the search centre for a parameter that has no value. */
  double[] position() {
    List<String> names = map.names();
    double[] centres = map.centres();
    double[] all = map.values(centres);
    Arrays.setAll(all, i -> given.getOrDefault(names.get(i), all[i]));
    for (Transform transform : map.transforms()) {
      if (transform instanceof Dependent dependent
          && !given.containsKey(names.get(dependent.index()))) {
        all[dependent.index()] = centres[dependent.index()];
        dependent.forward(all);
      }
    }
    double[] position = map.positionOf(all);
    for (int i = 0; i < position.length; i++) {
      if (!given.containsKey(names.get(i))) {
        position[i] = centres[i];
      } else if (transformed.get(i) && !Double.isFinite(position[i])) {
        throw new InputException(
            Message.of(
                "%s = %s is outside its prior, given the other values. Ordered values must rise, shares must leave room for the last, and correlations must form a positive definite matrix.",
                names.get(i), all[i]));
      }
    }
    return position;
  }
}
