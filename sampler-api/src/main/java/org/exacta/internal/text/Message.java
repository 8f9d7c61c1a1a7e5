package org.exacta.internal.text;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Words an error, a warning or a remark, the same way in every locale.
 *
 * <p>A template names an option by its flag, as {@code --particles}, or with a value as {@code
 * --sampler=gibbs}. The command's user reads {@code --sampler gibbs}, and a program reads {@code
 * sampler("gibbs")}. Only the template is translated, so a user's own text stays as it is.
 */
public final class Message {
  private static final Pattern OPTION =
      Pattern.compile("--([a-z][a-z-]*)(?:=([a-z0-9%-]+))?|'exacta [a-z]+'");

  /** What a program uses, where that is not a builder's method with the flag's own name. */
  private static final Map<String, String> IRREGULAR =
      Map.ofEntries(
          Map.entry("--plugin", "plugins()"),
          Map.entry("--set", "the setting"),
          Map.entry("--discard", "the discard of Exacta.read"),
          Map.entry("--latents", "latents(true)"),
          Map.entry("--force", "force(true)"),
          Map.entry("--keep-chains", "keepChains(true)"),
          Map.entry("--moves=random-walk", "moves(Moves.RANDOM_WALK)"),
          Map.entry("--proposal=fitted", "proposal(ProposalKind.FITTED)"),
          Map.entry("--correlation=off", "correlation(Correlation.OFF)"),
          Map.entry("'exacta resume'", "Exacta.resume"),
          Map.entry("'exacta summary'", "Exacta.read"),
          Map.entry("'exacta list'", "Plugins.models()"));

  private static final Set<String> TABLE_FORMAT =
      Set.of("separator", "decimal", "encoding", "header-line", "row-names", "sheet");

  private static final Set<String> FORMULA = Set.of("family", "link", "prior");

  /** A process is either the command or a user's program, so one value serves all its threads. */
  private static volatile boolean forCommand;

  private Message() {}

  /** Fills a template as {@link String#format} does. */
  @FormatMethod
  public static String of(String template, @Nullable Object... arguments) {
    String worded =
        OPTION
            .matcher(template)
            .replaceAll(option -> forCommand ? option.group().replace('=', ' ') : method(option));
    return String.format(Locale.ROOT, worded, arguments);
  }

  /** Names an option for the reader, given its flag without the dashes. */
  public static String option(String name) {
    return forCommand ? "--" + name : OPTION.matcher("--" + name).replaceAll(Message::method);
  }

  /** Tells whether messages are worded for the command's user. */
  public static boolean forCommand() {
    return forCommand;
  }

  public static void forCommand(boolean command) {
    forCommand = command;
  }

  private static String method(MatchResult option) {
    String irregular = IRREGULAR.get(option.group());
    if (irregular != null) {
      return irregular;
    }
    String flag = option.group(1);
    String name =
        (TABLE_FORMAT.contains(flag) ? "TableFormat.with-" : FORMULA.contains(flag) ? "with-" : "")
            + flag;
    String value = Objects.requireNonNullElse(option.group(2), "");
    return Pattern.compile("-(.)")
            .matcher(name)
            .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT))
        + (value.matches("|%d|\\d+") ? "(" + value + ")" : "(\"" + value + "\")");
  }
}
