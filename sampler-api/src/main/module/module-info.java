/** Parameters, priors, models, and the interfaces of estimators and samplers. */
module org.exacta.api {
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires org.apache.commons.numbers.combinatorics;
  requires org.apache.commons.numbers.gamma;
  requires transitive org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.statistics.distribution;
  requires static org.jspecify;

  exports org.exacta.distribution;
  exports org.exacta.error;
  exports org.exacta.likelihood;
  exports org.exacta.model;
  exports org.exacta.plugin;
  exports org.exacta.prior;
  exports org.exacta.random;
  exports org.exacta.sampling;
  exports org.exacta.statespace;
  exports org.exacta.distribution.internal to
      org.exacta.samplers,
      org.exacta.diagnostics,
      org.exacta.workflow;
  exports org.exacta.internal.concurrent to
      org.exacta.estimators,
      org.exacta.samplers,
      org.exacta.workflow;
  exports org.exacta.internal.form to
      org.exacta.estimators,
      org.exacta.samplers,
      org.exacta.testkit,
      org.exacta.workflow;
  exports org.exacta.internal.math to
      org.exacta.estimators,
      org.exacta.samplers;
  exports org.exacta.internal.memo to
      org.exacta.samplers,
      org.exacta.diagnostics,
      org.exacta.workflow;
  exports org.exacta.internal.text to
      org.exacta.estimators,
      org.exacta.samplers,
      org.exacta.diagnostics,
      org.exacta.testkit,
      org.exacta.workflow,
      org.exacta.cli;
  exports org.exacta.likelihood.internal to
      org.exacta.estimators,
      org.exacta.samplers,
      org.exacta.testkit;
  exports org.exacta.model.internal to
      org.exacta.estimators;
  exports org.exacta.plugin.internal to
      org.exacta.samplers,
      org.exacta.workflow;
  exports org.exacta.prior.internal to
      org.exacta.estimators,
      org.exacta.samplers,
      org.exacta.workflow,
      org.exacta.cli;
  exports org.exacta.random.internal to
      org.exacta.estimators,
      org.exacta.samplers,
      org.exacta.diagnostics,
      org.exacta.workflow;
  exports org.exacta.sampling.internal to
      org.exacta.samplers,
      org.exacta.workflow;
  exports org.exacta.statespace.internal to
      org.exacta.estimators;
}
