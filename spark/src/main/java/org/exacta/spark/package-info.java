/** Runs batches, chains and calibrations on Apache Spark. */
@NullMarked
package org.exacta.spark;

import org.jspecify.annotations.NullMarked;
