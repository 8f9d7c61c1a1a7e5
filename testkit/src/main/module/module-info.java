/** Contracts for estimators and samplers. */
module org.exacta.testkit {
  requires transitive org.exacta.api;
  requires transitive org.exacta.diagnostics;
  requires transitive net.jqwik.api;
  requires org.apache.commons.numbers.gamma;
  requires static org.jspecify;

  exports org.exacta.testkit;
}
