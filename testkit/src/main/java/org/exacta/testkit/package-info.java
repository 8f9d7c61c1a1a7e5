/** Tools for testing estimators and kernels. */
@NullMarked
package org.exacta.testkit;

import org.jspecify.annotations.NullMarked;
