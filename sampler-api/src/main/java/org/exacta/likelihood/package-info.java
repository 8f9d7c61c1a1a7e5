/** The plugin interface for likelihood estimators, and the optional abilities they may add. */
@NullMarked
package org.exacta.likelihood;

import org.jspecify.annotations.NullMarked;
