package org.exacta.manual;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the manual to code that runs: each Java block must stand, apart from its layout and
 * comments, in a test or in a script that the tests fit. Most are in this package, which sees only
 * the public API.
 */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\n(.*?)^```");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:]*)(?:#([^)]*))?\\)");

  private static List<Path> under(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(path -> path.toString().endsWith(ending)).sorted().toList();
    }
  }

  static Stream<Path> pages() throws IOException {
    return Stream.concat(
        Stream.of(ROOT.resolve("README.md")), under(ROOT.resolve("docs"), ".md").stream());
  }

  private static String bare(String code) {
    return code.replaceAll("//.*", "").replaceAll("\\s+", "");
  }

  private static boolean isRun(String block) throws IOException {
    List<String> parts =
        new ArrayList<>(IMPORT.matcher(block).results().map(found -> bare(found.group())).toList());
    parts.add(bare(IMPORT.matcher(block).replaceAll("")));
    for (String folder :
        List.of(
            "cli/src/test/java",
            "spark/src/test/java",
            "examples/src/test/java",
            "examples/scripts")) {
      for (Path source : under(ROOT.resolve(folder), ".java")) {
        String code = bare(Files.readString(source));
        if (parts.stream().allMatch(code::contains)) {
          return true;
        }
      }
    }
    return false;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyJavaBlockIsRun(Path page) throws IOException {
    for (MatchResult block : BLOCK.matcher(Files.readString(page)).results().toList()) {
      assertTrue(
          isRun(block.group(1)), "No test runs this block of " + page + ":\n" + block.group(1));
    }
  }

  @Test
  void aChangedBlockIsCaught() throws IOException {
    String block =
        BLOCK
            .matcher(Files.readString(ROOT.resolve("README.md")))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    assertTrue(isRun(block));
    assertFalse(isRun(block.replace("perRow", "eachRow")));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (MatchResult link :
        LINK.matcher(BLOCK.matcher(Files.readString(page)).replaceAll("")).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertTrue(Files.exists(target), page + link.group());
      assertTrue(
          link.group(2) == null || anchors(target).contains(link.group(2)), page + link.group());
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9 _-]", "")
                    .strip()
                    .replace(' ', '-'))
        .toList();
  }
}
