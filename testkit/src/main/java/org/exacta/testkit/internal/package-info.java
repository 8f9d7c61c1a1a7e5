/** Helpers that Exacta's own tests share. Not API. */
@NullMarked
package org.exacta.testkit.internal;

import org.jspecify.annotations.NullMarked;
