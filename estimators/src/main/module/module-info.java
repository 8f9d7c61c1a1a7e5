/** Estimators, regressions, families, reaction networks and integration. */
module org.exacta.estimators {
  requires transitive org.exacta.api;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires org.apache.commons.numbers.combinatorics;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.statistics.distribution;
  requires static org.jspecify;

  exports org.exacta.external;
  exports org.exacta.family;
  exports org.exacta.integration;
  exports org.exacta.reaction;
  exports org.exacta.regression;
  exports org.exacta.simulator;
  exports org.exacta.estimators.internal.filter to
      org.exacta.workflow;

  opens org.exacta.family to
      org.exacta.api;

  provides org.exacta.plugin.EstimatorProvider with
      org.exacta.estimators.internal.units.AdaptedProvider,
      org.exacta.estimators.internal.units.ClosedFormProvider,
      org.exacta.estimators.internal.units.ProductFormProvider,
      org.exacta.estimators.internal.units.JointProvider,
      org.exacta.estimators.internal.OwnProvider,
      org.exacta.estimators.internal.recycling.PermanentProvider,
      org.exacta.estimators.internal.recycling.RecycledProvider,
      org.exacta.estimators.internal.recycling.ShuffledProvider,
      org.exacta.estimators.internal.tensor.TensorProvider,
      org.exacta.estimators.internal.filter.FilterProvider,
      org.exacta.estimators.internal.filter.AdaptedFilterProvider,
      org.exacta.estimators.internal.units.CrossedProvider,
      org.exacta.estimators.internal.units.SummedProvider,
      org.exacta.estimators.internal.filter.ForwardProvider,
      org.exacta.estimators.internal.filter.KalmanProvider,
      org.exacta.estimators.internal.panel.PanelProvider,
      org.exacta.estimators.internal.recycling.TailsProvider;
}
