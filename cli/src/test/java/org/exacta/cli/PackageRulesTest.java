package org.exacta.cli;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.exacta.cli.Modules.filesWith;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exacta.model.Shape;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.plugin.Sampler;
import org.exacta.workflow.Plugins;
import org.junit.jupiter.api.Test;

/** Holds the rules of docs/architecture.md that apply inside the modules. */
class PackageRulesTest {
  /**
   * Counts a package of sampler-api and its own {@code internal} as one, since an interface's
   * factory returns an internal class that implements it.
   */
  private static final class Packages implements SliceAssignment {
    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
      String name = type.getPackageName();
      if (!name.startsWith("org.exacta.")) {
        return SliceIdentifier.ignore();
      }
      boolean shared = Modules.CLASSES.get("sampler-api").contain(type.getName());
      return SliceIdentifier.of(shared ? name.replaceFirst("\\.internal$", "") : name);
    }

    @Override
    public String getDescription() {
      return "packages";
    }
  }

  @Test
  void noPackagesFormACycle() {
    Modules.CLASSES
        .values()
        .forEach(slices().assignedFrom(new Packages()).should().beFreeOfCycles()::check);
  }

  @Test
  void eachLayerUsesOnlyThoseBelowIt() {
    assertLayers(
        "workflow",
        "batch",
        "fit read check",
        "predict compare",
        "folder posterior",
        "report chains",
        "files",
        "store run",
        "outcome",
        "audit plan",
        "source",
        "table",
        "text");
    assertLayers(
        "samplers", "internal joint importance", "warmup", "search", "noise proposal", "kernel");
    assertLayers(
        "estimators",
        "panel",
        "units filter recycling tensor",
        "internal",
        "elimination modes observation regression",
        "density",
        "array");
  }

  /** Takes the internal packages from the top down. Those in one layer may not use each other. */
  private static void assertLayers(String module, String... layers) {
    Modules.classes(module)
        .filter(Modules::isInternal)
        .forEach(
            type ->
                Modules.usedBy(type)
                    .filter(used -> used.getName().startsWith("org.exacta." + module + "."))
                    .filter(used -> !used.getPackageName().equals(type.getPackageName()))
                    .forEach(
                        used ->
                            assertTrue(
                                depth(used, layers) > depth(type, layers),
                                type.getName() + " uses " + used.getName())));
  }

  private static int depth(JavaClass type, String[] layers) {
    String name = type.getPackageName().replaceFirst(".*\\.", "");
    for (int depth = 0; depth < layers.length; depth++) {
      if (List.of(layers[depth].split(" ")).contains(name)) {
        return depth;
      }
    }
    assertFalse(Modules.isInternal(type), "Give " + type.getPackageName() + " a layer.");
    return -1;
  }

  @Test
  void theFrontDoorHoldsOnlyPublicTypes() {
    Predicate<JavaClass> atTheDoor =
        type -> type.getPackageName().equals("org.exacta.workflow") && type.isTopLevelClass();
    assertEquals(
        Set.of("package-info"),
        filesWith(atTheDoor.and(type -> !type.getModifiers().contains(JavaModifier.PUBLIC))));
  }

  /** The examples' providers are estimators, and a series may look at its own kind. */
  @Test
  void onlyTheModelFormAndEstimatorsTestAShape() {
    Predicate<JavaClass> testsAShape =
        type ->
            type.getInstanceofChecks().stream()
                .anyMatch(check -> check.getRawType().isAssignableTo(Shape.class));
    assertEquals(
        Set.of(
            "ModelForm",
            "SeriesForm",
            "UnitGenerator",
            "SeriesGenerator",
            "AntitheticProvider",
            "BurstRecurrenceProvider"),
        filesWith(
            testsAShape,
            "sampler-api",
            "samplers",
            "diagnostics",
            "testkit",
            "workflow",
            "examples",
            "cli"));
  }

  /** A class may return its own name. Chain files call their algorithm "rwm", whatever it was. */
  @Test
  void onlyOneTableKnowsThePluginsByName() {
    Plugins plugins = Plugins.installed();
    List<String> names =
        Stream.concat(
                plugins.samplers().stream().map(Sampler::name),
                plugins.estimators().stream().map(EstimatorProvider::name))
            .toList();
    Pattern named = Pattern.compile("(?<!return )\"(" + String.join("|", names) + ")\"");
    Set<String> files = new TreeSet<>();
    Modules.sources("sampler-api", "samplers", "diagnostics", "workflow", "cli")
        .forEach(
            (file, code) -> {
              if (named.matcher(code).find()) {
                files.add(file.getFileName().toString());
              }
            });
    assertEquals(Set.of("BuiltIns.java", "StanSettings.java"), files);
  }

  @Test
  void onlyListedClassesReadTheSystemsTime() {
    String reads =
        "java\\.lang\\.System\\.(nanoTime|currentTimeMillis).*|java\\.time\\..*\\.now\\(.*|.*\\.Clock\\.SYSTEM";
    assertEquals(
        Set.of("Clock", "Interruption", "Options", "ResumeBuilder", "TimeFlag"),
        filesWith(type -> accesses(type, reads)));
  }

  /** Three carry a run's context past a user's interfaces, and the rest hold scratch arrays. */
  @Test
  void onlyListedClassesHaveThreadLocals() {
    assertEquals(
        Set.of(
            "Memo",
            "IdleThreads",
            "EstimateWatch",
            "Batch",
            "StateFamilies",
            "ExactRegression",
            "RegressionRows",
            "RegressionEstimator",
            "ScratchEstimator",
            "PooledEstimator",
            "PermanentProvider",
            "RecycledProvider",
            "JointSpace",
            "SharedParticles",
            "JointImportanceSampler"),
        filesWith(
            type ->
                accesses(type, "java\\.lang\\.ThreadLocal\\.(withInitial|<init>).*")
                    || type.getFields().stream()
                        .anyMatch(field -> field.getRawType().isAssignableTo(ThreadLocal.class))));
  }

  @Test
  void oneClassKnowsTheLimitsOfAParticleCount() {
    assertEquals(
        Set.of("ParticleCount"),
        filesWith(
            type -> accesses(type, ".*\\.(most|fewest)Particles\\(\\)"),
            "sampler-api",
            "samplers",
            "diagnostics",
            "workflow",
            "cli"));
  }

  private static boolean accesses(JavaClass type, String member) {
    return type.getAccessesFromSelf().stream()
        .anyMatch(access -> access.getTarget().getFullName().matches(member));
  }
}
