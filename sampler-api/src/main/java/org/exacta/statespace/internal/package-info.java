/** The shape of a state-space model, as the filters read it. Not API. */
@NullMarked
package org.exacta.statespace.internal;

import org.jspecify.annotations.NullMarked;
