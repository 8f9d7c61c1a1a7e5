/** Named parameters, their values and their joint prior. */
@NullMarked
package org.exacta.prior;

import org.jspecify.annotations.NullMarked;
