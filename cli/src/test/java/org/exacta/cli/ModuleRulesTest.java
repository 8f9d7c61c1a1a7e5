package org.exacta.cli;

import static org.exacta.cli.Modules.CLASSES;
import static org.exacta.cli.Modules.isInternal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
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
          "formula",
          Set.of("sampler-api", "estimators"),
          "samplers",
          Set.of("sampler-api"),
          "diagnostics",
          Set.of("sampler-api"),
          "testkit",
          Set.of("sampler-api", "diagnostics"),
          "workflow",
          Set.of("sampler-api", "estimators", "formula", "samplers", "diagnostics"),
          "examples",
          Set.of("sampler-api", "estimators", "diagnostics", "workflow"),
          "cli",
          Set.of("sampler-api", "formula", "diagnostics", "workflow", "examples"));

  /**
   * The internal classes and packages that each module uses from another. Entries may be removed,
   * but none may be added: make the thing public API, or move it to where it is used.
   */
  private static final Map<String, String> FOREIGN_INTERNALS =
      Map.of(
          "sampler-api",
          "",
          "examples",
          "",
          "formula",
          "",
          "estimators",
          """
          internal.concurrent internal.form internal.math internal.text likelihood.internal
          model.internal prior.internal random.internal statespace.internal
          """,
          "samplers",
          """
          distribution.internal internal.concurrent internal.form internal.math internal.memo
          internal.text likelihood.internal plugin.internal prior.internal random.internal
          sampling.internal
          """,
          "diagnostics",
          "distribution.internal internal.memo internal.text random.internal",
          "testkit",
          "internal.form internal.text likelihood.internal",
          "workflow",
          """
          distribution.internal internal.concurrent internal.form internal.memo internal.text
          plugin.internal prior.internal random.internal sampling.internal diagnostics.internal
          estimators.internal.filter.FilterProvider  samplers.internal.noise.ParticleTuner
          samplers.internal.warmup.Pilot
          """,
          "cli",
          """
          internal.text.Message internal.text.Names prior.internal.Faults
          workflow.internal.report.ReportFile workflow.internal.text.Numbers
          workflow.internal.text.SummaryTable workflow.internal.text.Text
          """);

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

  /** An entry that is no longer used fails too, so the list cannot keep room for a later use. */
  @Test
  void otherModulesInternalsAreUsedOnlyAsListed() {
    for (String module : ALLOWED.keySet()) {
      Set<String> listed =
          Pattern.compile("\\s+")
              .splitAsStream(FOREIGN_INTERNALS.get(module))
              .filter(entry -> !entry.isEmpty())
              .collect(Collectors.toCollection(TreeSet::new));
      Set<String> used =
          Modules.classes(module)
              .flatMap(Modules::usedBy)
              .filter(type -> isInternal(type) && !CLASSES.get(module).contain(type.getName()))
              .map(Modules::file)
              .map(name -> listed.contains(packageOf(name)) ? packageOf(name) : name)
              .collect(Collectors.toCollection(TreeSet::new));
      assertEquals(listed, used, module);
    }
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('.'));
  }

  @Test
  void noPackageIsSplitBetweenModules() {
    Map<String, String> owners = new HashMap<>();
    CLASSES.forEach(
        (module, classes) ->
            classes.forEach(
                type ->
                    assertEquals(
                        owners.computeIfAbsent(type.getPackageName(), name -> module),
                        module,
                        type.getName())));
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
                        && member.getAllInvolvedRawTypes().stream().anyMatch(Modules::isInternal))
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

  /** The descriptors are not compiled against the code, so they are held to it here. */
  @Test
  void eachDescriptorExportsAndProvidesWhatItsModuleHas() throws IOException {
    for (String module : ALLOWED.keySet().stream().filter(name -> !name.equals("cli")).toList()) {
      String descriptor =
          Files.readString(Path.of("..", module, "src/main/module/module-info.java"))
              .replaceAll("\\s+", " ");
      Modules.classes(module)
          .filter(ModuleRulesTest::isApi)
          .forEach(
              type ->
                  assertTrue(
                      descriptor.contains("exports " + type.getPackageName() + ";"),
                      type.getName()));
      for (String user : ALLOWED.keySet().stream().filter(name -> !name.equals(module)).toList()) {
        Modules.classes(user)
            .flatMap(Modules::usedBy)
            .filter(type -> isInternal(type) && CLASSES.get(module).contain(type.getName()))
            .map(JavaClass::getPackageName)
            .distinct()
            .forEach(
                name ->
                    assertTrue(
                        descriptor.matches(
                            ".*exports " + name + " to [^;]*org.exacta." + user + "[,;].*"),
                        name + " to " + user));
      }
      for (File service :
          Objects.requireNonNullElse(
              new File("../" + module + "/src/main/resources/META-INF/services").listFiles(),
              new File[0])) {
        String providers =
            Files.readAllLines(service.toPath()).stream()
                .filter(line -> line.startsWith("org."))
                .collect(Collectors.joining(", "));
        assertTrue(
            descriptor.contains("provides " + service.getName() + " with " + providers + ";"),
            service.toString());
      }
    }
  }
}
