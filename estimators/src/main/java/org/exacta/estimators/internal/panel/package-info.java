/** The estimator for many series that share their parameters. Not API. */
@NullMarked
package org.exacta.estimators.internal.panel;

import org.jspecify.annotations.NullMarked;
