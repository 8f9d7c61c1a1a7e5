package org.exacta.workflow;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.exacta.workflow.TableFormat.DETECT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.model.Inputs;
import org.exacta.workflow.Tables.Reading;
import org.exacta.workflow.internal.table.FormatFlags;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people save them: each is read rightly, or refused with its cause. */
class TableFormsTest {
  private static final double GAP = Double.NaN;

  @TempDir Path folder;

  private Table table(byte[] bytes, TableFormat format) {
    try {
      return Table.read(Files.write(folder.resolve("data.csv"), bytes), format);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Table table(String text) {
    return table(text.getBytes(UTF_8), DETECT);
  }

  private <T> Reading<T> read(String text, Function<Inputs, T> reader) {
    return Tables.read(table(text), reader);
  }

  private double[] y(String text, TableFormat format) {
    return Tables.read(table(text.getBytes(UTF_8), format), data -> data.numbers("y")).value();
  }

  private static void assertRefused(String cause, Executable reading) {
    String message = assertThrows(InputException.class, reading).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static void assertNotice(String words, Reading<?> reading) {
    assertEquals(1, reading.notices().size(), reading.notices()::toString);
    assertTrue(reading.notices().get(0).contains(words), reading.notices()::toString);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "g;y\na;1,5\nb;-20\nc;0,25\n",
        "g;y\na;1.5\nb;-20\nc;.25\n",
        "g\ty\tnote\na\t1,5\t\nb\t-20\t\"x\"\nc\t0,25\tsee a, b; c\n",
        "g\tempty\ty\n\"a\"\t\t\"1.5\"\n\"b\"\t\t\"-20\"\n\"c\"\t\t\"0.25\"\n",
        "g|y\na|1.5\nb|-20\nc|0.25\n",
        "  g     y\n  a   1.5  \n \"b\" \t -20\n  c  0.25\n",
        "g y\na 1,5\nb -20,0\nc 0,25\n",
        "g,y\na,\"1,5\"\nb,-20\nc,\"0,25\"\n",
        "g,y,tags\na,1.5,p;q\nb,-20,r;s\nc,0.25,t;u\n",
        "g,y,seen on\na,1.5,May 1\nb,-20,May 2\nc,0.25,May 3\n",
        "g;y;mass, kg\na;1,5;1\nb;-20,0;2\nc;0,25;3\n",
        "sep=;\ng;y\na;1,5\nb;-20\nc;0,25\n",
        "\"sep=:\"\r\ng:y\r\na:1.5\r\nb:-20\r\nc:0.25\r\n",
        "g,y\na,0.15D+01\nb,\u221220\nc,25d\u22122\n",
        "g,y\r\r\na,1.5\r\r\nb,-20\r\r\nc,0.25\r\r\n\u001A",
        "Cows, Geneva\n\ng,y\na,1.5\nb,-20\nc,0.25\n",
        "\"Big\" study, 5\" pots\ng,y\na,1.5\nb,-20\nc,0.25\n",
        "\"Unclosed title\ng,y\na,1.5\nb,-20\nc,0.25\n",
        "Report;;\n;;\nRows;3;\ng;y;z\na;1,5;1\nb;-20;2\nc;0,25;3\n",
        "Two words\ng y\na 1.5\nb -20\nc 0.25\n",
        "# made by x, y\n# 1,2\ng,y\na,1.5\nb,-20\nc,0.25\n",
        "# g y\na 1.5\nb -20\nc 0.25\n",
        "#g,y\na,1.5\nb,-20\nc,0.25\n",
        "#,g,y\n1,a,1.5\n2,b,-20\n3,c,0.25\n",
        "who,what,\ng,y,z\na,1.5,1\nb,-20,2\nc,0.25,3\n",
        "g,y,\"body\nmass\"\na,1.5,1\nb,-20,2\nc,0.25,3\n",
        "g,y,note\na,1.5,\"two\nlines\"\nb,-20,\nc,0.25,\n",
        "g,y,2019\na,1.5,1\nb,-20,2\nc,0.25,3\n",
        "g,y\n\n,\na,1.5\n \nb,-20\n,\nc,0.25\n,\n\n",
        "g,y,\na,1.5,\nb,-20,\nc,0.25,\n",
        "g,y,,\na,1.5\nb,-20\nc,0.25\n",
        "g,y\na,1.5,\nb,-20,\nc,0.25,\n",
        "g,y\na,1.5,\nb,-20\nc,0.25,,\n",
        ",g,y\n0,a,1.5\n1,b,-20\n2,c,0.25\n",
        "\"\",\"g\",\"y\"\n\"1\",\"a\",1.5\n\"2\",\"b\",-20\n\"3\",\"c\",0.25\n",
        "\"g\" \"y\"\n\"1\" \"a\" 1.5\n\"2\" \"b\" -20\n\"3\" \"c\" 0.25\n",
        "\"g\",\"y\"\n\"4\",\"a\",1.5\n\"9\",\"b\",-20\n\"7\",\"c\",0.25\n",
        "\"g\"\t\"y\"\n\"p q\"\t\"a\"\t1,5\n\"r\"\t\"b\"\t-20\n\"s\"\t\"c\"\t0,25\n",
        " G\u00A0, Y \na,1.5\nb,-20\nc,0.25\n",
        "g,Y,y\na,0,1.5\nb,0,-20\nc,0,0.25\n"
      })
  void readsOneTableInManyForms(String text) {
    assertArrayEquals(new double[] {1.5, -20, 0.25}, y(text, DETECT));
    assertEquals(List.of("a", "b", "c"), read(text, data -> data.texts("g")).value());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y\n1,5\n-20,0\n0,05\n",
        "y\n\"1,5\"\n-20\n\"0,05\"\n",
        "y;\n1,5;\n-20;\n0,05;\n",
        "y,\n1.5,\n-20,\n0.05,\n",
        "River flow, by year\n\ny\n\n1.5\n-20\n0.05\n\n",
        "\"y\"\n\"1\" 1.5\n\"2\" -20\n\"3\" 0.05\n",
        "\"y\"\n\"1\",1.5\n\"2\",-20\n\"3\",0.05\n",
        ",y\n0,1.5\n1,-20\n2,0.05\n",
        "# y\n1.5\n-20\n0.05\n"
      })
  void readsOneColumnInManyForms(String text) {
    assertArrayEquals(new double[] {1.5, -20, 0.05}, y(text, DETECT));
  }

  static Stream<Arguments> ambiguous() {
    TableFormat point = DETECT.withDecimal("point");
    TableFormat comma = DETECT.withDecimal(",");
    TableFormat rowNames = DETECT.withRowNames();
    return Stream.of(
        arguments("g;y\na;1,234\nb;5\n", "withDecimal(\"comma\") if it is 1.234", comma, 1.234, 5),
        arguments("g\ty\na\t1,234\nb\t5\n", "withDecimal(\"point\") if it is 1234", point, 1234, 5),
        arguments("g,y\na,\"1,234\"\nb,5\n", "withDecimal(", point, 1234, 5),
        arguments("g;y\na;1.234\nb;5\n", "withDecimal(", comma, 1234, 5),
        arguments("x\ty\n0,5\t1.234\n1\t5\n", "withDecimal(", comma, 1234, 5),
        arguments("x;y\n0.5;1,234\n1;5\n", "withDecimal(", point, 1234, 5),
        arguments("g;y\na;1,234\nb;2.5\n", "withDecimal(", point, 1234, 2.5),
        arguments("y\n1.120\n963\n", "withDecimal(", comma, 1120, 963),
        arguments("y\n1,120\n1,050\n", "withDecimal(", point, 1120, 1050),
        arguments("y\n1,5\n2,7\n", "withDecimal(\"comma\")", comma, 1.5, 2.7),
        arguments("y\n1,5\n2,7\n", "withRowNames()", rowNames, 5, 7),
        arguments("y\n3\n2,7\n", "one number or two cells", DETECT.withSeparator("none"), 3, 2.7),
        arguments("x\ty\n1\t5\t6\n2\t7\t8\n", "withRowNames()", rowNames, 6, 8),
        arguments("x,y\n1,5,6\n2,7,8\n", "withRowNames()", rowNames, 6, 8),
        arguments("\"y\" \"z\"\n\"1\" 5 \"\"\n\"2\" 7 \"\"\n", "withRowNames()", rowNames, 5, 7),
        arguments("g:y\na:1\nb:2\n", "withSeparator()", DETECT.withSeparator(":"), 1, 2),
        arguments("Rows,2\n\ng,y\na,1\nb,2\n", "withHeaderLine(", DETECT.withHeaderLine(3), 1, 2),
        arguments("y\n9\n8\n\ny,g\n1,a\n2,b\n", "withHeaderLine(", DETECT.withHeaderLine(5), 1, 2));
  }

  @ParameterizedTest
  @MethodSource("ambiguous")
  void anAmbiguousFileNamesTheFlagThatSettlesIt(
      String text, String flag, TableFormat format, double first, double second) {
    assertRefused(flag, () -> y(text, DETECT));
    assertArrayEquals(new double[] {first, second}, y(text, format));
  }

  @Test
  void otherCellsSettleWhatOneCannot() {
    assertArrayEquals(new double[] {1.234, 0.5}, y("g;y\na;1,234\nb;0,5\n", DETECT));
    assertArrayEquals(new double[] {1.234, 5}, y("x;y\n0,5;1,234\n1;5\n", DETECT));
    assertArrayEquals(new double[] {1.234, 5}, y("x;y\n0.5;1.234\n1;5\n", DETECT));
    assertArrayEquals(new double[] {1234, 2000.5}, y("g;y\na;1.234\nb;2.000,5\n", DETECT));
    assertArrayEquals(new double[] {1234, 1e6}, y("g\ty\na\t1,234\nb\t1,000,000\n", DETECT));
    assertArrayEquals(new double[] {1.12, 2.345}, y("y\n1.120\n2.345\n", DETECT));
    assertArrayEquals(new double[] {1.12, 963}, y("g,y\na,1.120\nb,963\n", DETECT));
  }

  static Stream<Arguments> faulty() {
    return Stream.of(
        arguments("g;y\na;1,5\nb;2.5\n", "row 2 (line 3), column 'y': '2.5' and '1,5' in row 1"),
        arguments("y\n(1.5)\n2\n3\n", "row 1 (line 2), column 'y': '(1.5)' is not"),
        arguments("g;y\na;1,23,4\n", "not a finite number"),
        arguments("g;y\na;1 234\n", "without units or thousands separators"),
        arguments("y\n1 120\n2 160\n", "2 values under a header of 1"),
        arguments("g,y\na,.\nb,1\n", "row 1 (line 2), column 'y': the value is missing"),
        arguments("g,y\na,NA\nb,1\nc,2\n", "row 1 (line 2), column 'y': the value is missing"),
        arguments("g,y\na,1\nb,NaN\n", "row 2 (line 3), column 'y': the value is missing"),
        arguments("g,y\na,yes\nb,maybe\n", "not a finite number"),
        arguments("1,2\n3,4\n", "line 1: the table starts with numbers"),
        arguments("My data\n\n1,2,3\n4,5,6\n", "line 3: the table starts with numbers"),
        arguments("My data\na,2\nb,4\n", "name every column on line 1"),
        arguments("x,y\nkg,m\n1,2\n3,4\n", "if line 2 holds units"),
        arguments("g,y\na,1\ng,y\nb,2\n", "row 2 (line 3): the column names come again"),
        arguments("g,y\na,1\n\ng,y,z\nb,2,1\nc,3,1\nd,4,1\n", "keep one table in the file"),
        arguments("g,y,x,x\na,1,2,3\n", "more than one column named 'x', in places 3 and 4"),
        arguments("Y,#y\n1,2\n", "could be either"),
        arguments("g,y\na,1\nb,2,3\nc,4\nd,5\n", "row 2 (line 3): 3 values under a header of 2"),
        arguments("g,y,note\na,1,\nb,2,5,\nc,4,\n", "row 2 (line 3): 4 values"),
        arguments("g,y,\na,1,\nb,2,5\nc,4\n", "row 3 (line 4): 2 values"),
        arguments("g,y\na,1\n# checked\nb,2\n", "comments may stand only above the header"),
        arguments("y,g\n1,\"a\n2,b\n3,c\"\n4,d\n", "row 1 (line 2): a quote that opens here"),
        arguments("g,y\n\"a,1\nb,2\nc\",3\nd,4\n", "row 1 (line 2): a quote that opens here"),
        arguments("g,y\na,1\nb,\"2\"5\n", "line 3: a quote"),
        arguments("g,y\na,1\nb,2\nTotal,3\n", "row 3 (line 4): the row 'Total' holds the totals"),
        arguments("g;y\na;1,25\nb;2,25\nSumme:;3,5\nMean;1,75\n", "'Summe:' holds the totals"),
        arguments("g,y\na,1\nb,2\nAverage,1.5\n", "holds the means"),
        arguments("g,y,n\n" + "a,1,2\n".repeat(5) + ",5,10\n", "row 6 (line 7): the row holds"),
        arguments("PK\3\4....xl/workbook.xml", "cannot be read as an Excel workbook"),
        arguments("PK\3\4mimetypeapplication/vnd.oasis.opendocument.spreadsheet", "(.ods)"),
        arguments("\u00D0\u00CF\u0011\u00E0\u00A1", "(.xls)"),
        arguments("\u001F\u008B\b", "gzip"),
        arguments("g,y\na,1\nb,\0\n", "line 3, is not a table of text"),
        arguments("g,y\n\u00C3\u00A9,1\n\u00E9,2\n", "line 3: this is not UTF-8, although"),
        arguments("g,y\n\u0081,1\n", "withEncoding()"));
  }

  @ParameterizedTest
  @MethodSource("faulty")
  void aFaultyFileIsRefusedWithItsCause(String bytes, String cause) {
    assertRefused(
        cause, () -> Tables.read(table(bytes.getBytes(ISO_8859_1), DETECT), in -> in.numbers("y")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void encodingsAreToldApartAndAGuessIsNoticed(String encoding) {
    Charset charset = Charset.forName(encoding);
    String text = "g\ty\rŒil €\t1\rGenève\t2\r";
    List<String> labels = List.of("Œil €", "Genève");
    if (encoding.startsWith("UTF")) {
      assertEquals(
          new Reading<>(labels, List.of()),
          Tables.read(table(("\uFEFF" + text).getBytes(charset), DETECT), in -> in.texts("g")));
    }
    assertEquals(
        new Reading<>(labels, List.of()),
        Tables.read(
            table(text.getBytes(charset), DETECT.withEncoding(encoding)), in -> in.texts("g")));
    if (!encoding.matches("UTF-(8|32LE)")) {
      Reading<List<String>> guessed =
          Tables.read(table(text.getBytes(charset), DETECT), in -> in.texts("g"));
      assertEquals(labels, guessed.value());
      assertNotice("read as " + encoding, guessed);
    }
  }

  @Test
  void whatWasSkippedOrMayNotBeDataIsNoticed() {
    assertEquals(List.of(), read("g,y\na,1\n\nb,2\n", data -> data.groups("g")).notices());
    assertNotice("from 'Cows' on", read("Cows\ng,y\na,1\n", Inputs::rowCount));
    assertNotice("two groups", read("g,y\n7,1\n7.0,2\n", data -> data.groups("g")));
    assertNotice(
        "'2?' was read as a group",
        read("g\n1\n2\n3\n4\n5\n6\n7\n8\n9\n2?\n", data -> data.groups("g")));
    assertNotice("after the last named column", read("g,y,\na,1,5\n", Inputs::rowCount));
    assertNotice("before the first value", read("y\n\n1\n", Inputs::rowCount));
    assertNotice("equals the sum", read("y\n1\n2\n3\n4\n5\n15\n", Inputs::rowCount));
    assertNotice("'Total' was read as data", read("g,y\na,1\nb,2\nTotal,7\n", Inputs::rowCount));
    assertEquals(4, read("g,y\nTotal,1\nb,1\nb,1\nTotal,3\n", Inputs::rowCount).value());
  }

  @Test
  void aRowThatStartsWithAHashIsData() {
    Reading<List<String>> some = read("g,y\n#1,1\nb,2\n#3,4\n", data -> data.texts("g"));
    assertEquals(List.of("#1", "b", "#3"), some.value());
    assertNotice("line 2: '#1' starts with #", some);
    assertEquals(
        new Reading<>(List.of("#1", "#2"), List.of()),
        read("g,y\n#1,1\n#2,2\n", data -> data.texts("g")));
  }

  @Test
  void anEmptyLineIsAGapOnlyInASingleColumn() {
    Reading<double[]> single = read("y\n1\n\n.\n2\n\n", data -> data.numbersWithGaps("y"));
    assertArrayEquals(new double[] {1, GAP, GAP, 2}, single.value());
    assertNotice("the empty line 3 was read as a missing value", single);
    assertArrayEquals(
        new double[] {GAP, 1, GAP},
        read("y\n\"\"\n1\n\"\"\n", data -> data.numbersWithGaps("y")).value());
    assertArrayEquals(
        new double[] {1, 2},
        read("y\r\r\n1\r\r\n2\r\r\n", data -> data.numbersWithGaps("y")).value());
    assertArrayEquals(
        new double[] {GAP, 5, GAP, 7},
        read("t,y\n1,\n2,5\n\n3,\n4,7\n,\n", data -> data.numbersWithGaps("y")).value());
    assertRefused(
        "after every value",
        () -> read("y\n1\n\n2\n\n4\n\n3\n", data -> data.numbersWithGaps("y")));
  }

  @Test
  void logicalWordsAreCountsAndStillLevels() {
    String text = "a,b,c\nYes,TRUE,3.0\nno,false,0\nyes,True,1e1\n";
    assertArrayEquals(
        new int[][] {{1, 0, 1}, {1, 0, 1}, {3, 0, 10}},
        read(text, data -> Stream.of("a", "b", "c").map(data::counts).toArray(int[][]::new))
            .value());
    assertTrue(read(text, data -> data.isText("a")).value());
    assertEquals(List.of("Yes", "no", "Yes"), read(text, data -> data.texts("a")).value());
  }

  @Test
  void percentagesAreNotTakenForCategories() {
    assertFalse(read("x,y\n5%,1\n7.5%,2\n", data -> data.isText("x")).value());
  }

  @Test
  void oneColumnCannotPassForTwo() {
    assertRefused(
        "'y' and 'Y' are the same column",
        () -> read("y\n1\n", data -> List.of(data.counts("y"), data.numbers("Y"))));
  }

  @Test
  void aFormatSurvivesItsMapAndRefusesNonsense() {
    TableFormat format =
        DETECT
            .withSeparator("\t")
            .withDecimal(",")
            .withEncoding("cp1252")
            .withHeaderLine(2)
            .withRowNames();
    assertEquals(
        "{decimal=comma, encoding=windows-1252, header-line=2, row-names=true, separator=tab}",
        format.flags.flags().toString());
    assertEquals(format.flags, FormatFlags.parse(format.flags.flags()));
    assertEquals(Map.of(), DETECT.flags.flags());
    for (String flag : List.of("separator", "decimal", "encoding", "header-line", "row-names")) {
      assertRefused(
          Message.option(flag) + " is 'x y'", () -> FormatFlags.parse(Map.of(flag, "x y")));
    }
    assertRefused("nothing on line 9", () -> y("y\n1\n", DETECT.withHeaderLine(9)));
    assertRefused("byte-order mark", () -> y("\uFEFFy\n1\n", DETECT.withEncoding("latin1")));
  }

  @Test
  void standardInputKeepsItsBytes() {
    byte[] bytes = ("y\n" + "1\n".repeat(100_000)).getBytes(UTF_8);
    InputStream standard = System.in;
    Table piped;
    try {
      System.setIn(new ByteArrayInputStream(bytes));
      piped = Table.read(Path.of("-"));
    } finally {
      System.setIn(standard);
    }
    Table file = table(bytes, DETECT);
    assertArrayEquals(bytes, piped.data.streamed().orElseThrow());
    assertTrue(file.data.streamed().isEmpty());
    assertEquals(
        List.of("-", file.data.sha256(), 100_000),
        List.of(piped.data.path(), piped.data.sha256(), piped.rowCount()));
  }

  @Test
  void columnHashesShowWhichColumnChanged() {
    Map<String, String> before = table(",z,a\n0,1,23\n1,2,4\n").data.columnHashes();
    Map<String, String> after = table("z;a\n1;2\n2;34\n").data.columnHashes();
    assertEquals(List.of("z", "a"), List.copyOf(before.keySet()));
    assertEquals(before.get("z"), after.get("z"));
    assertNotEquals(before.get("a"), after.get("a"));
  }

  @Test
  void tablesPastALimitAreRefused() throws IOException {
    assertRefused("more columns than the limit", () -> table("a,".repeat(100_000) + "a\n1\n"));
    assertRefused("line 2: the line is longer", () -> table("y\n" + "1".repeat(4_000_001)));
    assertRefused("line 3: a quote", () -> table("y\n1\n\"2\n" + "123456789\n".repeat(900_000)));
    Path sparse = folder.resolve("large.csv");
    try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
      file.setLength((1 << 30) + 1);
    }
    assertRefused("limit of 1 GiB", () -> Table.read(sparse));
  }

  @Test
  void chainFilesPastALimitAreRefused() throws IOException {
    Path file = folder.resolve("chain.csv");
    Files.writeString(file, "a,".repeat(1_000_000) + "a\n1\n");
    assertRefused("line 1: there are more columns", () -> Exacta.read(List.of(file)));
    Files.writeString(file, "a,b\r\n1,2\r\n" + ("1".repeat(999_999) + ",").repeat(33));
    assertRefused("line 3: the line is longer", () -> Exacta.read(List.of(file)));
  }
}
