package org.exacta.workflow.internal.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about a table's format. What is null is detected.
 *
 * @param separator a character, where a space stands for any run of spaces and tabs
 * @param headerLine counted from 1
 * @param rowNames whether each row starts with a name that has no heading
 */
public record Hints(
    @Nullable Character separator,
    @Nullable Character decimal,
    @Nullable Charset encoding,
    @Nullable Integer headerLine,
    boolean rowNames) {
  /** The separator of a file with one column. No text holds this control character. */
  public static final char NO_SEPARATOR = '\u001F';
}
