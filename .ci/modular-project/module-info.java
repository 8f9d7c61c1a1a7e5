/** A user's project on the module path. .ci/check-install runs it. */
module example.modular {
  requires org.exacta.workflow;
}
