/** The papers' experiments. They use the public API only, and are not API themselves. */
@NullMarked
package org.exacta.experiments;

import org.jspecify.annotations.NullMarked;
