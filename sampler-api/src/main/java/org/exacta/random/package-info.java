/** Randomness that is passed in, keyed by its use, and replaceable in tests. */
@NullMarked
package org.exacta.random;

import org.jspecify.annotations.NullMarked;
