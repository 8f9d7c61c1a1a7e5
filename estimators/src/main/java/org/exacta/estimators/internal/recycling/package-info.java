/**
 * The estimators of Lee, Tiberi and Zanella, "Unbiased approximations of products of expectations".
 * In the paper's terms, a unit's likelihood given its latent is a <em>potential</em> G_p, there are
 * n units, and N particles are drawn in all. Choose these estimators by name: the classes are not
 * API.
 */
@NullMarked
package org.exacta.estimators.internal.recycling;

import org.jspecify.annotations.NullMarked;
