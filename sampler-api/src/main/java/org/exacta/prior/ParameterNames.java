package org.exacta.prior;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/**
 * The names of one builder's parameters. It also stands for that builder, as the owner of their
 * handles.
 */
final class ParameterNames {
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]*(?<!__)");

  /** The parameters that samplers move, in order. */
  final List<String> names = new ArrayList<>();

  final Map<String, String> labels = new LinkedHashMap<>();

  /** The last share of each simplex, which the other shares determine. */
  final List<Parameter> remainders = new ArrayList<>();

  private final Map<String, Parameter> handles = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>();

  void reserve(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new InputException(
          Names.quote(name)
              + " cannot name a parameter. Use an ASCII letter, then ASCII letters, digits or"
              + " underscores, and do not end in two underscores.");
    }
    if (!taken.add(name)) {
      throw new InputException("Parameter '" + name + "' is added twice; rename one.");
    }
  }

  /** Returns a name that is free, for one of some labels, and keeps the label if it differs. */
  String nameFor(String label, List<String> all) {
    String stem =
        label
            .replaceAll("[^A-Za-z0-9_]", "_")
            .replaceFirst("^(?![A-Za-z])", "x")
            .replaceFirst("__+$", "_");
    String name = stem;
    // A label that is a valid name already keeps it, wherever it stands in the list.
    for (int number = 2;
        taken.contains(name) || (!name.equals(label) && all.contains(name));
        number++) {
      name = stem + "_" + number;
    }
    if (!name.equals(label)) {
      labels.put(name, label);
    }
    return name;
  }

  Parameter append(String name) {
    Parameter parameter = new Parameter(this, names.size(), 0, name);
    names.add(name);
    handles.put(name, parameter);
    return parameter;
  }

  /** Adds the share that is left by so many of the latest parameters. */
  Parameter appendRemainder(String name, int shares) {
    Parameter parameter = new Parameter(this, names.size() - shares, shares, name);
    remainders.add(parameter);
    handles.put(name, parameter);
    return parameter;
  }

  Parameter named(String name) {
    Parameter parameter = handles.get(name);
    if (parameter == null) {
      throw Names.unknown("parameter", name, handles.keySet());
    }
    return parameter;
  }

  int indexOf(Parameter parameter) {
    if (parameter.owner != this) {
      throw new InputException(Theta.foreign(parameter));
    }
    if (parameter.remainderOf > 0) {
      throw new InputException(
          Message.of(
              "'%s' is what the other shares of its simplex leave, so it is not a free parameter; read it with theta.get.",
              parameter));
    }
    return parameter.index;
  }
}
