/** Ready-made simulators that draw whole arrays at a time. */
@NullMarked
package org.exacta.simulator;

import org.jspecify.annotations.NullMarked;
