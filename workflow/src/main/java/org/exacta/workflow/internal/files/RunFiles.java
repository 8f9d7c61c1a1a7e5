package org.exacta.workflow.internal.files;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exacta.workflow.internal.text.FileErrors;

/** Tells the files that Exacta wrote from a user's own with the same names. */
final class RunFiles {
  private static final int HEAD = 1024;

  /** These may be damaged or have no signature, so any checkpoint beside them vouches for them. */
  private static final Pattern PRIVATE =
      Pattern.compile(
          "checkpoint(-start|-warm-up|-checks|-weights|-latents-[0-9]+|-data-[0-9a-f]+)?(-previous)?\\.bin");

  private static final Map<String, String> STARTS =
      Map.of(
          RunFolder.SUMMARY,
          String.join(",", SummaryCsv.COLUMNS) + "(,label)?\n",
          RunFolder.RECORD,
          "\\{\\s*\"format_version\" ?: \\d+,\\s*\"exacta_version\"",
          RunFolder.REPORT,
          "<!DOCTYPE html>.*<meta name=\"generator\" content=\"Exacta\">",
          RunFolder.WEIGHTED,
          "repeat__,log_weight__,",
          RunFolder.LATENTS,
          "unit,mean,sd,q5,q50,q95(,series,time)?\n",
          RunFolder.SERIES,
          String.join(",", SeriesCsv.COLUMNS),
          RunFolder.LATENT_DRAWS,
          "chain__,draw__,");
  private static final String CHAIN_START =
      "# model = \\S+\n# method = sample\n# num_samples = \\d+ +\n.*# algorithm = rwm\n";

  private RunFiles() {}

  /** Tells whether a run may use a name. */
  static boolean reserved(String name) {
    return STARTS.containsKey(name)
        || RunFolder.CHAIN.matcher(name).matches()
        || PRIVATE.matcher(name).matches();
  }

  /** Takes a file with a reserved name. */
  static boolean ours(Path path) {
    String name = String.valueOf(path.getFileName());
    if (!Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    if (PRIVATE.matcher(name).matches()) {
      return name.matches("checkpoint-data-[0-9a-f]{12}\\.bin")
          || Stream.of("", "-previous", "-start", "-start-previous", "-warm-up")
              .map(part -> path.resolveSibling("checkpoint" + part + ".bin"))
              .anyMatch(file -> Files.isRegularFile(file) && head(file).startsWith("EXACTACK"));
    }
    String head = head(path);
    return head.isEmpty()
        || Pattern.compile(STARTS.getOrDefault(name, CHAIN_START), Pattern.DOTALL)
            .matcher(head.replace("\r", ""))
            .lookingAt();
  }

  static String head(Path path) {
    try (InputStream in = new FileInputStream(path.toFile())) {
      return new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw FileErrors.cannot("read", path, e);
    }
  }
}
