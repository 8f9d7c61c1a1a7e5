package org.exacta.experiments;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** Holds this module's rule in docs/architecture.md. */
class PublicApiOnlyTest {
  @Test
  void experimentsUseThePublicApiOnly() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.exacta..internal..")
        .check(new ClassFileImporter().importPath("target/classes"));
  }
}
