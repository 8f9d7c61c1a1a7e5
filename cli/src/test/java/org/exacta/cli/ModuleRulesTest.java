package org.exacta.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the dependency rules of docs/architecture.md, on the compiled classes of each module. */
class ModuleRulesTest {
  private static final Map<String, Set<String>> ALLOWED =
      Map.of(
          "sampler-api",
          Set.of(),
          "estimators",
          Set.of("sampler-api"),
          "samplers",
          Set.of("sampler-api"),
          "diagnostics",
          Set.of("sampler-api"),
          "testkit",
          Set.of("sampler-api", "diagnostics"),
          "workflow",
          Set.of("sampler-api", "estimators", "samplers", "diagnostics"),
          "examples",
          Set.of("sampler-api", "estimators", "diagnostics", "workflow"),
          "cli",
          Set.of("sampler-api", "diagnostics", "workflow", "examples"));

  private static final Map<String, JavaClasses> CLASSES =
      ALLOWED.keySet().stream()
          .collect(
              Collectors.toMap(
                  module -> module,
                  module ->
                      new ClassFileImporter().importPath(Path.of("..", module, "target/classes"))));

  private static List<String> usesOf(String module, Predicate<JavaClass> target) {
    return CLASSES.get(module).stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(dependency -> target.test(dependency.getTargetClass().getBaseComponentType()))
        .map(Dependency::getDescription)
        .toList();
  }

  @Test
  void modulesUseOnlyThoseBelowThem() {
    ALLOWED.forEach(
        (module, allowed) -> {
          for (String other : ALLOWED.keySet()) {
            if (!other.equals(module) && !allowed.contains(other)) {
              assertEquals(
                  List.of(), usesOf(module, type -> CLASSES.get(other).contain(type.getName())));
            }
          }
          assertFalse(
              usesOf(module, type -> CLASSES.get("sampler-api").contain(type.getName())).isEmpty(),
              module + " was not read");
        });
  }

  @Test
  void examplesUseThePublicApiOnly() {
    Predicate<JavaClass> internal = ModuleRulesTest::isInternal;
    assertEquals(List.of(), usesOf("examples", internal));
    assertFalse(usesOf("workflow", internal).isEmpty());
  }

  private static boolean isInternal(JavaClass type) {
    return type.getName().matches("org\\.exacta.*\\.internal\\..*");
  }

  private static boolean isApi(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !isInternal(type)
        && type.getEnclosingClass().map(ModuleRulesTest::isApi).orElse(true);
  }

  /** A user could otherwise come to depend on a type that is free to change. */
  @Test
  void noPublicSignatureNamesAnInternalType() {
    assertEquals(
        List.of(),
        CLASSES.values().stream()
            .flatMap(JavaClasses::stream)
            .filter(ModuleRulesTest::isApi)
            .flatMap(type -> type.getMembers().stream())
            .filter(
                member ->
                    member.getModifiers().contains(JavaModifier.PUBLIC)
                        && member.getAllInvolvedRawTypes().stream()
                            .anyMatch(ModuleRulesTest::isInternal))
            .map(JavaMember::getFullName)
            .toList());
  }

  @Test
  void theCommandHoldsNoStatisticsAndTheLibraryNoCommand() {
    assertEquals(List.of(), usesOf("cli", type -> type.getName().startsWith("org.apache.commons")));
    for (String module : ALLOWED.keySet()) {
      assertEquals(
          !module.equals("cli"),
          usesOf(module, type -> type.getName().matches("(picocli|me\\.tongfei)\\..*")).isEmpty(),
          module);
    }
  }

  @Test
  void everyModuleOfTheProductHasARule() {
    Set<String> modules =
        new HashSet<>(
            List.of(
                new File("..").list((root, name) -> new File(root, name + "/pom.xml").exists())));
    // These are built later. The experiments check their own rule, and the others have only their
    // poms' reach.
    modules.removeAll(Set.of("benchmarks", "experiments", "spark", "dist", "bom"));
    assertEquals(ALLOWED.keySet(), modules);
  }
}
