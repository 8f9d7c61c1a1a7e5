/** The built-in samplers. Choose one by name; the classes are public only to be registered. */
@NullMarked
package org.exacta.samplers.internal;

import org.jspecify.annotations.NullMarked;
