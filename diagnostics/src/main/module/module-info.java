/** Diagnostics of chains, weights and estimators. */
module org.exacta.diagnostics {
  requires transitive org.exacta.api;
  requires HdrHistogram;
  requires commons.math3;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.statistics.distribution;
  requires static org.jspecify;

  exports org.exacta.diagnostics;
  exports org.exacta.diagnostics.internal to
      org.exacta.workflow;
}
