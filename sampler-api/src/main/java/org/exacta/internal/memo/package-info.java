/** Stores what a computation has done, so that it can go on after a crash. Not for users. */
@NullMarked
package org.exacta.internal.memo;

import org.jspecify.annotations.NullMarked;
