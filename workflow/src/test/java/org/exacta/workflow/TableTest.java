package org.exacta.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.model.Inputs;
import org.exacta.model.ModelScript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @TempDir Path folder;

  private <T> T read(String text, Charset charset, Function<Inputs, T> reader) throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), text, charset);
    return Tables.read(Table.read(file), reader).value();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y,g\n1.5,a\n-2e1,b\n",
        "\uFEFFy,g\r\n1.5,a\r\n-20,b",
        "y,g\r1.5,a\r-20.,b\r\r",
        "\n \"y\" , g\n\n+1.5 ,\"a,\n\"\"\"\n\"-20\",#b\n"
      })
  void readsCommonSpellingsOfOneTable(String text) throws IOException {
    assertArrayEquals(
        new double[] {1.5, -20}, read(text, StandardCharsets.UTF_8, data -> data.numbers("y")));
    assertArrayEquals(
        new double[] {1.5, -20},
        read(text.replace("\uFEFF", ""), StandardCharsets.UTF_16, data -> data.numbers("y")));
  }

  static Stream<Arguments> badTables() {
    return Stream.of(
        Arguments.of("", "has no rows"),
        Arguments.of("y\n", "has no rows"),
        Arguments.of("y\n1\n\n2\n", "row 2 (line 3), column 'y': the value is missing"),
        Arguments.of("y\nNA\n", "the value is missing"),
        Arguments.of("y\n#DIV/0!\n", "the value is missing"),
        Arguments.of("y\n1d\n", "'1d' is not a finite number"),
        Arguments.of("y\n-Inf\n", "read the column with bounds"),
        Arguments.of("y\n1e999\n", "is not a finite number"),
        Arguments.of("y\n2.5\n", "'2.5' is not a count"),
        Arguments.of("y\n3000000000\n", "is not a count"),
        Arguments.of("y,g\n1,a\n2\n", "row 2 (line 3): 1 values under a header of 2"),
        Arguments.of("y,g\n1,\"a\n2,b\n", "line 2: a quote is never closed"),
        Arguments.of("y,y\n1,2\n", "more than one column named 'y'"));
  }

  @ParameterizedTest
  @MethodSource("badTables")
  void refusesWhatItCannotReadWithCertainty(String text, String cause) {
    String message =
        assertThrows(
                InputException.class,
                () -> read(text, StandardCharsets.ISO_8859_1, data -> data.counts("y")))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void boundsMayBeInfiniteButNotMissing() throws IOException {
    double infinity = Double.POSITIVE_INFINITY;
    assertArrayEquals(
        new double[] {-infinity, -2.5, infinity, infinity},
        read("y\n-Inf\n-2.5\ninf\n+Infinity\n", StandardCharsets.UTF_8, data -> data.bounds("y")));
    for (String cell : List.of("NA", "NaN", "", "info")) {
      String message =
          assertThrows(
                  InputException.class,
                  () -> read("id,y\n1," + cell, StandardCharsets.UTF_8, data -> data.bounds("y")))
              .getMessage();
      assertTrue(message.contains("row 1") && message.contains("write Inf or -Inf"), message);
    }
  }

  @Test
  void aSeriesKeepsItsGapsInPlace() throws IOException {
    double gap = Double.NaN;
    assertArrayEquals(
        new double[] {1, gap, gap, gap, 2},
        read("y\n1\n\nNA\nNaN\n2\n", StandardCharsets.UTF_8, data -> data.numbersWithGaps("y")));
    for (String text : List.of("y\n1\nInf\n", "y\n1\nabc\n", "y\nNA\nNA\n", "x,y\n1,2\n,\n3,4\n")) {
      assertThrows(
          InputException.class,
          () -> read(text, StandardCharsets.UTF_8, data -> data.numbersWithGaps("y")),
          text);
    }
  }

  @Test
  void oneNumberKeepsAColumnFromBeingTakenAsText() throws IOException {
    assertEquals(
        List.of(true, false, false),
        read(
            "a,b,c\nx,x,\"1,5\"\ny,2,\"2,5\"\n",
            StandardCharsets.UTF_8,
            data -> Stream.of("a", "b", "c").map(data::isText).toList()));
  }

  @Test
  void labelsThatLookAlikeAreOneGroupAndEmptyRowsAreNone() throws IOException {
    String text = "g,y\n\u00e91,0\ne\u03011,0\n\u00e9\uff11\u00a0,0\n,\n";
    assertEquals(
        Collections.nCopies(3, "é1"), read(text, StandardCharsets.UTF_8, data -> data.texts("g")));
  }

  @Test
  void aScriptsSettingsAreThoseThatItReads() throws IOException {
    Table table = Table.read(Files.writeString(folder.resolve("data.csv"), "y\n1\n"));
    ModelScript script = data -> Models.gammaRate(data.numericSetting("noise"), 0);
    assertEquals(
        List.of("rate"), Problem.of(script, table, Map.of("noise", "0.5")).model().prior().names());
    Map.of(
            Map.of("noise", "x"),
            "write a number",
            Map.of("nose", "1"),
            "Is 'nose' a misspelling",
            Map.of("noise", "1", "zzz", "1"),
            "Unknown setting 'zzz'. Valid: noise.")
        .forEach(
            (settings, cause) ->
                assertTrue(
                    assertThrows(InputException.class, () -> Problem.of(script, table, settings))
                        .getMessage()
                        .contains(cause),
                    cause));
  }

  @Test
  void notApplicableMayBeACategoryButNotAGroup() throws IOException {
    assertEquals(
        List.of("low", "N/A"),
        read("g\nlow\nN/A\n", StandardCharsets.UTF_8, data -> data.texts("g")));
    assertThrows(
        InputException.class,
        () -> read("g\nlow\nN/A\n", StandardCharsets.UTF_8, data -> data.groups("g")));
  }
}
