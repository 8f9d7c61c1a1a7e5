package org.exacta.spark;

import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.exacta.error.InputException;
import org.exacta.workflow.Engine;

/**
 * Starts a context for {@code exacta batch --master}. System properties named {@code spark.*}
 * apply.
 */
public final class SparkProvider implements Engine.Provider {
  private static final String LOGGING = "log4j2.configurationFile";

  @Override
  public Engine connect(String master) {
    boolean submitted = System.getProperty("SPARK_SUBMIT") != null;
    if (!submitted && System.getProperty(LOGGING) == null) {
      System.setProperty(LOGGING, "classpath:org/exacta/spark/log4j2.properties");
    }
    SparkConf settings = new SparkConf().setMaster(master).setIfMissing("spark.app.name", "exacta");
    if (!submitted) {
      settings.setIfMissing("spark.ui.enabled", "false").setJars(ownJars());
    }
    if (master.startsWith("local")) {
      settings
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          .setIfMissing("spark.driver.host", "127.0.0.1");
    }
    try {
      return new SparkEngine(start(settings), true);
    } catch (UnsupportedOperationException | ExceptionInInitializerError | IllegalAccessError e) {
      // Hadoop's login in older releases calls a method that Java 24 took away.
      throw new InputException(
          "Spark "
              + org.apache.spark.package$.MODULE$.SPARK_VERSION()
              + " cannot start on Java "
              + Runtime.version().feature()
              + " ("
              + Objects.requireNonNullElse(e.getCause(), e)
              + "). Set JAVA_HOME to a JDK 17 or 21, or SPARK_HOME to a newer Spark.",
          e);
    } catch (SparkException | IllegalArgumentException | IllegalStateException e) {
      throw new InputException(
          "Spark cannot start: "
              + e.getMessage()
              + ". Give a --master such as local[2] or spark://host:7077.",
          e);
    }
  }

  /** Scala throws this without declaring it. */
  private static JavaSparkContext start(SparkConf settings) throws SparkException {
    return new JavaSparkContext(settings);
  }

  /** Returns the jars of the class path that lie beside this one, or beside the workflow's. */
  private static String[] ownJars() {
    Set<File> folders =
        Stream.of(SparkProvider.class, Engine.class)
            .map(
                type ->
                    new File(
                            URI.create(
                                type.getProtectionDomain()
                                    .getCodeSource()
                                    .getLocation()
                                    .toString()))
                        .toPath()
                        .resolveSibling(".")
                        .normalize()
                        .toFile())
            .collect(Collectors.toSet());
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> entry.endsWith(".jar"))
        .map(entry -> Path.of(entry).toAbsolutePath().normalize())
        .filter(jar -> folders.contains(jar.toFile().getParentFile()))
        .map(jar -> jar.toUri().toString())
        .toArray(String[]::new);
  }
}
