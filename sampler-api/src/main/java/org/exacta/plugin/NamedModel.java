package org.exacta.plugin;

import org.exacta.model.ModelScript;

/** A model script that is chosen by name instead of by file. */
public interface NamedModel extends ModelScript, Plugin {}
