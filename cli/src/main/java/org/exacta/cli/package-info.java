/** The {@code exacta} command. It parses arguments and prints; it is not API. */
@NullMarked
package org.exacta.cli;

import org.jspecify.annotations.NullMarked;
