package org.exacta.workflow.internal.source;

import java.io.File;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.model.ModelScript;
import org.exacta.workflow.internal.text.Sha256;

/** The classes of a model script by name, with the SHA-256 of its source file. */
public record CompiledScript(Map<String, byte[]> classes, String sourceHash) {
  /** Compiles a script against the class path and some jars, unless the cache has it. */
  public static CompiledScript load(Path path, List<Path> jars, ScriptCache cache) {
    ScriptText source = ScriptText.read(path);
    List<Path> classPath =
        Stream.concat(
                Pattern.compile(File.pathSeparator)
                    .splitAsStream(System.getProperty("java.class.path"))
                    .map(Path::of),
                Stream.concat(ownJars(), jars.stream()))
            .distinct()
            .toList();
    Map<String, byte[]> classes =
        cache.get(
            cacheKey(path, source, classPath),
            () -> ScriptCompiler.compile(path, source.text(), classPath));
    return new CompiledScript(classes, source.hash());
  }

  /**
   * Exacta may be on the module path, and a container such as spark-submit loads it from outside
   * the class path too.
   */
  private static Stream<Path> ownJars() {
    Stream<URI> loaded =
        CompiledScript.class.getClassLoader() instanceof URLClassLoader loader
            ? Stream.of(loader.getURLs()).map(url -> URI.create(url.toString()))
            : ModuleLayer.boot().configuration().modules().stream()
                .flatMap(module -> module.reference().location().stream())
                .sorted();
    return loaded.filter(place -> "file".equals(place.getScheme())).map(Path::of);
  }

  /** Returns a source of new instances, whose classes are loaded once. */
  public Supplier<ModelScript> instances(String path, ClassLoader parent) {
    ClassLoader loader = new ScriptLoader(classes, parent);
    return () -> instantiate(path, loader);
  }

  /** Covers all that the classes depend on, so that a stale entry is never used. */
  private static String cacheKey(Path path, ScriptText source, List<Path> classPath) {
    StringBuilder key =
        new StringBuilder()
            .append(source.hash())
            .append(path.getFileName())
            .append(Runtime.version());
    for (Path entry : classPath) {
      key.append('\n')
          .append(entry.toAbsolutePath())
          .append(' ')
          .append(entry.toFile().length())
          .append(' ')
          .append(entry.toFile().lastModified());
    }
    return Sha256.hex(key.toString().getBytes(StandardCharsets.UTF_8));
  }

  private ModelScript instantiate(String path, ClassLoader loader) {
    try {
      List<Class<?>> scripts = new ArrayList<>();
      for (String name : classes.keySet()) {
        Class<?> type = loader.loadClass(name);
        if (ModelScript.class.isAssignableFrom(type)
            && type.getEnclosingClass() == null
            && !Modifier.isAbstract(type.getModifiers())) {
          scripts.add(type);
        }
      }
      if (scripts.size() != 1) {
        throw new InputException(
            Message.of(
                "%s has %s classes that implement ModelScript; it needs exactly one.",
                path, scripts.size()));
      }
      Constructor<?> constructor = scripts.get(0).getDeclaredConstructor();
      constructor.setAccessible(true);
      return (ModelScript) constructor.newInstance();
    } catch (NoSuchMethodException e) {
      throw new InputException(
          "The class in " + path + " needs a constructor that takes no arguments.", e);
    } catch (ReflectiveOperationException | ExceptionInInitializerError e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new ModelException("The script " + path + " failed as it was created: " + cause, cause);
    }
  }

  private static final class ScriptLoader extends ClassLoader {
    private final Map<String, byte[]> classes;

    ScriptLoader(Map<String, byte[]> classes, ClassLoader parent) {
      super(parent);
      this.classes = classes;
    }

    /** The script's own classes come first, so an edited copy of a bundled model is what runs. */
    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      byte[] bytes = classes.get(name);
      if (bytes == null) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
    }
  }
}
