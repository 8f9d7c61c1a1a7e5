package org.exacta.workflow.internal.report;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import org.exacta.workflow.internal.text.Sha256;

/**
 * Fills in the page. The template escapes all that it is given, and the page's content policy lets
 * only our own script run and nothing be fetched.
 */
final class Template {
  /** The build copies D3 here, since a module cannot see the files of another. */
  private static final String D3 = "d3/";

  private static final String SCRIPT =
      "/* D3 is included under its licence.\n"
          + read(D3 + "LICENSE")
          + "*/\n"
          + read(D3 + "d3.min.js")
          + "\n"
          + read("report.js");
  private static final String STYLE = read("report.css");
  private static final String SCRIPT_HASH =
      Base64.getEncoder().encodeToString(Sha256.of(SCRIPT.getBytes(StandardCharsets.UTF_8)));
  private static final Mustache PAGE =
      new DefaultMustacheFactory(name -> new StringReader(read(name))).compile("report.mustache");

  private Template() {}

  static String fill(Map<String, Object> view) {
    StringWriter page = new StringWriter();
    PAGE.execute(
        page,
        new Object[] {
          view, Map.of("ownScript", SCRIPT, "ownStyle", STYLE, "scriptHash", SCRIPT_HASH)
        });
    return page.toString();
  }

  /** A browser hashes a script after it has made every line break a line feed. */
  private static String read(String name) {
    try (InputStream in = Objects.requireNonNull(Template.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
