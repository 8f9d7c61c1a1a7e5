/** The parts of tuning that the workflow also uses. Not API. */
@NullMarked
package org.exacta.samplers.internal;

import org.jspecify.annotations.NullMarked;
