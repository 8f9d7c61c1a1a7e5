package org.exacta.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every element of the API has a comment. Doclint's own rule for this also wants a tag for each
 * parameter and result, which would only repeat the comment.
 */
class JavadocTest {
  private static final List<String> MODULES =
      List.of(
          "sampler-api",
          "estimators",
          "samplers",
          "diagnostics",
          "testkit",
          "workflow",
          "examples",
          "spark");

  @Test
  void everyPublicElementHasAComment() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : MODULES) {
      try (Stream<Path> all = Files.walk(Path.of("..", module, "src", "main", "java"))) {
        all.filter(
                path -> path.toString().endsWith(".java") && !path.toString().contains("internal"))
            .forEach(sources::add);
      }
    }
    assertFalse(sources.isEmpty());
    assertEquals(List.of(), uncommented(sources));
  }

  @Test
  void aMissingCommentIsCaught(@TempDir Path folder) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("A.java"),
            "/** A. */ public interface A { void bare(); /** B. */ enum B { C } private void hidden() {} }");
    assertEquals(List.of("A.bare", "B.C"), uncommented(List.of(source)));
  }

  private static List<String> uncommented(List<Path> sources) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
      List<String> found = new ArrayList<>();
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          visit(Trees.instance(task), new TreePath(new TreePath(unit), type), found);
        }
      }
      return found;
    }
  }

  private static void visit(Trees trees, TreePath path, List<String> found) {
    Tree element = path.getLeaf();
    ModifiersTree modifiers;
    CharSequence name;
    if (element instanceof ClassTree type) {
      modifiers = type.getModifiers();
      name = type.getSimpleName();
    } else if (element instanceof MethodTree method) {
      modifiers = method.getModifiers();
      name = method.getName();
    } else if (element instanceof VariableTree field) {
      modifiers = field.getModifiers();
      name = field.getName();
    } else {
      return;
    }
    Tree owner = path.getParentPath().getLeaf();
    Set<Modifier> flags = modifiers.getFlags();
    boolean visible =
        flags.contains(Modifier.PUBLIC)
            || flags.contains(Modifier.PROTECTED)
            || (owner.getKind() == Tree.Kind.INTERFACE && !flags.contains(Modifier.PRIVATE));
    if (!visible) {
      return;
    }
    if (trees.getDocComment(path) == null && !modifiers.toString().contains("@Override")) {
      found.add((owner instanceof ClassTree type ? type.getSimpleName() + "." : "") + name);
    }
    if (element instanceof ClassTree type) {
      type.getMembers().forEach(member -> visit(trees, new TreePath(path, member), found));
    }
  }
}
