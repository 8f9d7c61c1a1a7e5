/** JMH benchmarks. Compare the results of one run with each other, not with another run's. */
@NullMarked
package org.exacta.benchmarks;

import org.jspecify.annotations.NullMarked;
