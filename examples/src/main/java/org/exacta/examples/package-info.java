/** The bundled models: ordinary scripts on the public API, registered by name. */
@NullMarked
package org.exacta.examples;

import org.jspecify.annotations.NullMarked;
