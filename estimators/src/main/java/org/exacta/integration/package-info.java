/**
 * Integrates against products of distributions, with standard errors. The methods are those of
 * Kuntz, Crucinio and Johansen, "Product-form estimators: exploiting independence to scale up Monte
 * Carlo", and numbers of equations and theorems are that paper's. Start from {@link
 * org.exacta.integration.Product}.
 */
@NullMarked
package org.exacta.integration;

import org.jspecify.annotations.NullMarked;
