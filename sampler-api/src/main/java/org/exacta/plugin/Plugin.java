package org.exacta.plugin;

import java.util.List;

/** Something chosen by name, and shown by {@code exacta list}. */
public interface Plugin {
  /** Returns the name that selects it. */
  String name();

  /** Returns one line on what it does. */
  String description();

  /** Returns other names that select it. */
  default List<String> aliases() {
    return List.of();
  }
}
