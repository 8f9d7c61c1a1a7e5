/** Everything for a fit. */
module org.exacta.workflow {
  requires transitive org.exacta.api;
  requires transitive org.exacta.estimators;
  requires transitive org.exacta.formula;
  requires transitive org.exacta.samplers;
  requires transitive org.exacta.diagnostics;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.jr.ob;
  requires com.github.mustachejava;
  requires commons.math3;
  requires de.siegmar.fastcsv;
  requires java.compiler;
  requires static org.apache.commons.compress;
  requires static org.apache.commons.io;
  requires static org.dhatim.fastexcel.reader;
  requires static org.jspecify;

  exports org.exacta.workflow;
  exports org.exacta.workflow.internal.report to
      org.exacta.cli;
  exports org.exacta.workflow.internal.text to
      org.exacta.cli;

  opens org.exacta.workflow.internal.report to
      com.github.mustachejava;

  uses org.exacta.plugin.EstimatorProvider;
  uses org.exacta.plugin.NamedModel;
  uses org.exacta.plugin.Sampler;
}
