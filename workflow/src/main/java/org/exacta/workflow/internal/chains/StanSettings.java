package org.exacta.workflow.internal.chains;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/** The {@code key = value} comments at the top of a Stan CSV file. */
record StanSettings(Map<String, String> values) {
  private static final Pattern SETTING = Pattern.compile("(\\w+)\\s*=\\s*(\\S*).*");
  private static final Set<String> NOT_CHAINS =
      Set.of("optimize", "variational", "pathfinder", "laplace", "diagnose", "log_prob");

  static StanSettings of(List<String> comments) {
    Map<String, String> values = new HashMap<>();
    for (String comment : comments) {
      Matcher setting = SETTING.matcher(comment);
      if (setting.matches()) {
        values.putIfAbsent(setting.group(1), setting.group(2));
      }
    }
    return new StanSettings(values);
  }

  boolean present() {
    return values.containsKey("stan_version_major") || values.containsKey("save_warmup");
  }

  /** Exacta's chain files name the algorithm "rwm", which Stan itself does not have. */
  boolean fromExacta() {
    return present() && "rwm".equals(values.get("algorithm"));
  }

  void requireChain(Path file) {
    String method = values.getOrDefault("method", "sample");
    if (NOT_CHAINS.contains(method)) {
      throw new InputException(
          Message.of(
              "%s comes from Stan's method '%s', which is no Markov chain, so ESS and R-hat would mislead; give the output of 'sample'.",
              file, method));
    }
  }

  /**
   * Returns the number of warm-up rows. Stan's mark of their end, where there is one, also holds if
   * someone has removed them.
   */
  int warmUpRows(Path file, OptionalInt adaptationEnd, int rows, Notes notes) {
    return "generate_quantities".equals(values.get("method"))
        ? generatedWarmUpRows(file, rows, notes)
        : warmUpRows(file, adaptationEnd);
  }

  /**
   * Generated quantities have a row for each of the fit's, and only the fit's own file says whether
   * those hold warm-up.
   */
  private int generatedWarmUpRows(Path file, int rows, Notes notes) {
    String given = values.getOrDefault("fitted_params", "");
    String name = given.replaceFirst(".*[/\\\\]", "");
    File folder = file.toAbsolutePath().toFile().getParentFile();
    Optional<File> fitted =
        Stream.of(new File(folder, given), new File(folder, name)).filter(File::isFile).findFirst();
    if (fitted.isPresent()) {
      try (ChainText source = new ChainText(fitted.get().toPath())) {
        StanSettings fit = of(source.comments);
        int warmUp = fit.warmUpRows(source.path, OptionalInt.empty());
        long sampled =
            source.rest.lines().filter(line -> !line.isBlank() && !line.startsWith("#")).count()
                - warmUp;
        if (fit.present() && (rows == sampled || rows == sampled + warmUp)) {
          return (int) (rows - sampled);
        }
      } catch (IOException | UncheckedIOException | InputException unreadable) {
        // The warning below covers this too.
      }
    }
    notes.warn(
        "%s comes from generate_quantities, so it starts with warm-up if its fit saved any. Put %s beside it, or drop that share with --discard.",
        file, name.isEmpty() ? "the fit's file" : Names.quote(name));
    return 0;
  }

  private int warmUpRows(Path file, OptionalInt adaptationEnd) {
    if (!Set.of("1", "true")
            .contains(values.getOrDefault("save_warmup", "0").toLowerCase(Locale.ROOT))
        || "fixed_param".equals(values.get("algorithm"))) {
      return 0;
    }
    if (adaptationEnd.isPresent()) {
      return adaptationEnd.getAsInt();
    }
    // The second spelling is rstan's.
    String count = values.getOrDefault("num_warmup", values.getOrDefault("warmup", ""));
    String thin = values.getOrDefault("thin", "1");
    if (!count.matches("\\d{1,9}") || !thin.matches("[1-9]\\d{0,8}")) {
      throw new InputException(
          file
              + " has saved warm-up, but no num_warmup and thin that say how much; restore those lines.");
    }
    return (Integer.parseInt(count) + Integer.parseInt(thin) - 1) / Integer.parseInt(thin);
  }
}
