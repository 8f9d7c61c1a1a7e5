package org.exacta.workflow.internal.source;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.plugin.NamedModel;
import org.exacta.plugin.Plugin;
import org.exacta.plugin.Sampler;
import org.exacta.plugin.internal.BuiltIns;
import org.exacta.workflow.internal.text.FileErrors;

/** Finds models, estimators and samplers by name, on the class path and in some jars. */
public record Registry(List<Path> jars, ClassLoader loader) {
  public static final Registry INSTALLED = new Registry(List.of(), Registry.class.getClassLoader());

  /** Opens the jars, and reports a broken one at once, before there is any output. */
  public static Registry with(List<Path> jars) {
    if (jars.isEmpty()) {
      return INSTALLED;
    }
    URL[] urls = new URL[jars.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        new JarFile(jars.get(i).toFile()).close();
        urls[i] = jars.get(i).toUri().toURL();
      } catch (IOException e) {
        throw FileErrors.cannot("open the plugin jar", jars.get(i), e);
      }
    }
    Registry registry = new Registry(List.copyOf(jars), new URLClassLoader(urls, INSTALLED.loader));
    List.of(NamedModel.class, EstimatorProvider.class, Sampler.class).forEach(registry::all);
    return registry;
  }

  NamedModel model(String name) {
    return named("model", name, all(NamedModel.class));
  }

  public Sampler sampler(String name) {
    return named("sampler", name, all(Sampler.class));
  }

  /** Returns the estimator that will run: the one asked for, the model's, or the default. */
  public EstimatorProvider estimator(Model model, Optional<String> requested) {
    return estimator(model, requested, BuiltIns.DEFAULT_ESTIMATORS);
  }

  /** The same, with another order of preference among the defaults. */
  public EstimatorProvider estimator(Model model, Optional<String> requested, List<String> order) {
    List<EstimatorProvider> all = all(EstimatorProvider.class);
    List<String> allowed =
        all.stream().filter(each -> each.allows(model)).map(Plugin::name).toList();
    Stream<String> defaults =
        order.stream()
            .filter(allowed::contains)
            .filter(each -> named("estimator", each, all).fallback(model).isEmpty());
    Optional<String> name =
        requested
            .or(model::preferredEstimator)
            .or(defaults::findFirst)
            .or(allowed.stream()::findFirst);
    String shape = model.shape().description();
    if (name.isEmpty()) {
      throw new InputException(
          Message.of("No estimator handles a model with %s; load one with --plugin.", shape));
    }
    EstimatorProvider provider = named("estimator", name.get(), all);
    if (!provider.allows(model)) {
      String needs = provider.requirement().map(text -> text + " ").orElse("");
      throw new InputException(
          Message.of(
              "The estimator '%s' does not apply to this model, which has %s. %sValid for it: %s.",
              name.get(), shape, needs, String.join(", ", allowed)));
    }
    return provider.fallback(model).map(other -> named("estimator", other, all)).orElse(provider);
  }

  public boolean allows(String estimator, Model model) {
    return named("estimator", estimator, all(EstimatorProvider.class)).allows(model);
  }

  /** Returns new instances of the plugins of one kind, in the order of their names. */
  public <T extends Plugin> List<T> all(Class<T> type) {
    try {
      return ServiceLoader.load(type, loader).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(Plugin::name))
          .toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException(
          "Cannot load a plugin: "
              + e.getMessage()
              + ". Check the class names in its META-INF/services, and build it against this version of Exacta.",
          e);
    }
  }

  private <T extends Plugin> T named(String kind, String name, List<T> plugins) {
    List<T> matches = plugins.stream().filter(each -> names(each).anyMatch(name::equals)).toList();
    if (matches.isEmpty()) {
      InputException unknown =
          Names.unknown(kind, name, plugins.stream().flatMap(Registry::names).toList());
      String hint = " A plugin jar must list its classes under META-INF/services.";
      throw jars.isEmpty() ? unknown : new InputException(unknown.getMessage() + hint);
    }
    if (matches.size() > 1) {
      throw new InputException(
          Message.of(
              "The %s name '%s' is taken by both %s and %s; rename one, or load only one.",
              kind,
              name,
              matches.get(0).getClass().getName(),
              matches.get(1).getClass().getName()));
    }
    return matches.get(0);
  }

  private static Stream<String> names(Plugin plugin) {
    return Stream.concat(Stream.of(plugin.name()), plugin.aliases().stream());
  }
}
