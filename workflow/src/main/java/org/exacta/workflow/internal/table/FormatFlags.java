package org.exacta.workflow.internal.table;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/** What the user said of a table's format, by the names of the flags. A run folder keeps it so. */
public record FormatFlags(Map<String, String> flags) {
  public static final FormatFlags NONE = new FormatFlags(Map.of());

  public static final String SEPARATOR = "separator";
  public static final String DECIMAL = "decimal";
  public static final String ENCODING = "encoding";
  public static final String HEADER_LINE = "header-line";
  public static final String ROW_NAMES = "row-names";
  public static final String SHEET = "sheet";

  private static final Map<String, Character> SEPARATORS =
      Map.ofEntries(
          Map.entry("comma", ','),
          Map.entry("semicolon", ';'),
          Map.entry("tab", '\t'),
          Map.entry("space", ' '),
          Map.entry("pipe", '|'),
          Map.entry("none", Hints.NO_SEPARATOR));
  private static final Map<String, Character> DECIMALS = Map.of("point", '.', "comma", ',');

  /** Checks flags that were stored. */
  public static FormatFlags parse(Map<String, String> stored) {
    FormatFlags format = NONE;
    for (Map.Entry<String, String> flag : stored.entrySet()) {
      format = format.with(flag.getKey(), flag.getValue());
    }
    return format;
  }

  /** Checks a value, and returns the flags with it in its usual spelling. */
  public FormatFlags with(String flag, String value) {
    Map<String, String> changed = new TreeMap<>(flags);
    changed.put(flag, checked(flag, value));
    return new FormatFlags(Collections.unmodifiableMap(changed));
  }

  private static String checked(String flag, String value) {
    return switch (flag) {
      case SEPARATOR -> separator(value.equals("\\t") ? "tab" : value);
      case DECIMAL ->
          nameOf(value, DECIMALS).orElseThrow(() -> invalid(flag, value, "point or comma"));
      case ENCODING -> encoding(value);
      case HEADER_LINE -> line(value);
      case SHEET -> value;
      case ROW_NAMES ->
          Optional.of(value)
              .filter("true"::equals)
              .orElseThrow(() -> invalid(flag, value, "true, or leave it out"));
      default ->
          throw Names.unknown(
              "format flag",
              flag,
              List.of(SEPARATOR, DECIMAL, ENCODING, HEADER_LINE, ROW_NAMES, SHEET));
    };
  }

  private static String separator(String value) {
    String valid =
        "comma, semicolon, tab, space, pipe, none, or one punctuation mark other than a quote";
    return nameOf(value, SEPARATORS)
        .or(() -> Optional.of(value).filter(text -> text.matches("[\\p{Punct}&&[^\"]]")))
        .orElseThrow(() -> invalid(SEPARATOR, value, valid));
  }

  private static String encoding(String value) {
    try {
      return Charset.forName(value).name();
    } catch (IllegalArgumentException e) {
      throw invalid(ENCODING, value, "a name such as UTF-8, windows-1250 or Shift_JIS");
    }
  }

  private static String line(String value) {
    if (!value.matches("-?\\d{1,10}") || Long.parseLong(value) > Integer.MAX_VALUE) {
      throw invalid(HEADER_LINE, value, "a whole number");
    }
    if (Long.parseLong(value) < 1) {
      throw new InputException(Message.of("--header-line is %s; it must be at least 1.", value));
    }
    return Long.toString(Long.parseLong(value));
  }

  private static Optional<String> nameOf(String text, Map<String, Character> choices) {
    return choices.entrySet().stream()
        .filter(
            choice ->
                choice.getKey().equals(text.toLowerCase(Locale.ROOT))
                    || choice.getValue().toString().equals(text))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static InputException invalid(String flag, String value, String valid) {
    return new InputException(
        Message.of("%s is %s; give %s.", Message.option(flag), Names.quote(value), valid));
  }

  /** Returns the words that say this on the command line. */
  public List<String> arguments() {
    List<String> words = new ArrayList<>();
    flags.forEach(
        (flag, value) ->
            words.addAll(
                flag.equals(ROW_NAMES) ? List.of("--" + flag) : List.of("--" + flag, value)));
    return words;
  }

  Hints hints() {
    return new Hints(
        flag(SEPARATOR).map(name -> SEPARATORS.getOrDefault(name, name.charAt(0))).orElse(null),
        flag(DECIMAL).map(DECIMALS::get).orElse(null),
        flag(ENCODING).map(Charset::forName).orElse(null),
        flag(HEADER_LINE).map(Integer::valueOf).orElse(null),
        flags.containsKey(ROW_NAMES));
  }

  Optional<String> flag(String name) {
    return Optional.ofNullable(flags.get(name));
  }
}
