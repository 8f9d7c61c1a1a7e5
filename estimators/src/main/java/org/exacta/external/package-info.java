/** Simulators that are other programs, such as Python or R scripts. */
@NullMarked
package org.exacta.external;

import org.jspecify.annotations.NullMarked;
