/** The bundled models. */
module org.exacta.examples {
  requires transitive org.exacta.api;
  requires transitive org.exacta.estimators;
  requires transitive org.exacta.workflow;
  requires static org.jspecify;

  exports org.exacta.examples;
  exports org.exacta.examples.plugin;

  provides org.exacta.plugin.EstimatorProvider with
      org.exacta.examples.BurstRecurrenceProvider;
  provides org.exacta.plugin.NamedModel with
      org.exacta.examples.BinomialGlmm,
      org.exacta.examples.PoissonGlmm,
      org.exacta.examples.HierarchicalNormal,
      org.exacta.examples.GAndK,
      org.exacta.examples.PoissonBeta,
      org.exacta.examples.NestedPoissonGlmm,
      org.exacta.examples.LocalLevel,
      org.exacta.examples.StochasticVolatility,
      org.exacta.examples.Occupancy,
      org.exacta.examples.NMixture,
      org.exacta.examples.Sir,
      org.exacta.examples.Seir;
}
