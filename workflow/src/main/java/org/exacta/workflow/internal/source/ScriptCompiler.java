package org.exacta.workflow.internal.source;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.exacta.error.InputException;
import org.exacta.workflow.internal.text.FileErrors;

/** Compiles one source file in memory. */
final class ScriptCompiler {
  private static final int OLDEST_JAVA = 17;

  private ScriptCompiler() {}

  /**
   * Returns the bytes of each class, by binary name. They are for Java 17, so that any executor can
   * load them, unless the script needs this JDK's newer language or classes.
   */
  static Map<String, byte[]> compile(Path path, String source, List<Path> classPath) {
    if (Runtime.version().feature() > OLDEST_JAVA) {
      try {
        return compile(
            path, source, classPath, List.of("--release", Integer.toString(OLDEST_JAVA)));
      } catch (IllegalArgumentException needsNewer) {
        // A true mistake comes again below.
      }
    }
    return compile(path, source, classPath, List.of());
  }

  private static Map<String, byte[]> compile(
      Path path, String source, List<Path> classPath, List<String> target) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException(
          "Compiling "
              + path
              + " needs a JDK, and this Java has no compiler; set JAVA_HOME to a JDK.");
    }
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    List<String> options =
        List.of(
            "-proc:none",
            "-implicit:none",
            "-g",
            "-sourcepath",
            "",
            "-classpath",
            classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    try (Output output =
        new Output(
            compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8))) {
      if (!compiler
          .getTask(
              new StringWriter(),
              output,
              diagnostics,
              Stream.concat(target.stream(), options.stream()).toList(),
              null,
              List.of(new Source(path, source)))
          .call()) {
        throw new InputException(describe(path, diagnostics));
      }
      Map<String, byte[]> classes = new TreeMap<>();
      output.classes.forEach((name, bytes) -> classes.put(name, bytes.toByteArray()));
      return classes;
    } catch (IOException e) {
      throw FileErrors.cannot("compile", path, e);
    }
  }

  private static String describe(Path path, DiagnosticCollector<JavaFileObject> diagnostics) {
    List<Diagnostic<? extends JavaFileObject>> errors =
        diagnostics.getDiagnostics().stream()
            .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
            .toList();
    if (errors.isEmpty()) {
      return path + " does not compile; try it with javac for details.";
    }
    Diagnostic<? extends JavaFileObject> first = errors.get(0);
    String message =
        first.getMessage(Locale.ROOT).replaceAll("\\s*\\R\\s*", "; ").replaceAll(" +", " ");
    String count = errors.size() > 1 ? " (first of " + errors.size() + " errors)" : "";
    return path + ":" + first.getLineNumber() + ": " + message + count;
  }

  private static final class Source extends SimpleJavaFileObject {
    private final String text;

    Source(Path path, String text) {
      super(path.toUri(), Kind.SOURCE);
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** A script's file may have any name, so that a copy of one still runs. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind wanted) {
      return wanted == Kind.SOURCE && !simpleName.endsWith("-info");
    }
  }

  private static final class Output extends ForwardingJavaFileManager<JavaFileManager> {
    final Map<String, ByteArrayOutputStream> classes = new HashMap<>();

    Output(JavaFileManager files) {
      super(files);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(URI.create("memory:/class" + classes.size()), kind) {
        @Override
        public OutputStream openOutputStream() {
          return classes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
        }
      };
    }
  }
}
