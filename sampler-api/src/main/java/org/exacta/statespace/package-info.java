/** Models of a hidden Markov state that is observed over time. */
@NullMarked
package org.exacta.statespace;

import org.jspecify.annotations.NullMarked;
