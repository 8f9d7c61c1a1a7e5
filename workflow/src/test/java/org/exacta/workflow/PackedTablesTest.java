package org.exacta.workflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.exacta.error.InputException;
import org.exacta.model.Inputs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks, written here part by part as Excel lays them out, and gzip. */
class PackedTablesTest {
  private static final String SPREADSHEET =
      "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  /**
   * The styles are general, a built-in date, a date with a time, a percentage, and a number with a
   * quoted unit.
   */
  private static final String STYLES =
      "<styleSheet "
          + SPREADSHEET
          + "><numFmts><numFmt numFmtId='164' formatCode='dd/mm/yyyy\\ hh:mm'/>"
          + "<numFmt numFmtId='165' formatCode='[Red]0.0&quot; days&quot;'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/>"
          + "<xf numFmtId='164'/><xf numFmtId='9'/><xf numFmtId='165'/></cellXfs></styleSheet>";

  @TempDir Path folder;

  private static String text(String place, String value) {
    return "<c r='" + place + "' t='inlineStr'><is><t>" + value + "</t></is></c>";
  }

  private static String number(String place, int style, String value) {
    return "<c r='" + place + "' s='" + style + "'><v>" + value + "</v></c>";
  }

  private static String row(int number, String... cells) {
    return "<row r='" + number + "'>" + String.join("", cells) + "</row>";
  }

  private Path workbook(boolean from1904, int paddingMebibytes, String... sheets)
      throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      list.append("<sheet name='Part %d' sheetId='%d' r:id='r%d'/>".formatted(i, i, i));
      links.append(
          "<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/sheet%d.xml'/>"
              .formatted(i, RELATIONS, i));
      parts.put(
          "xl/worksheets/sheet" + i + ".xml",
          "<worksheet "
              + SPREADSHEET
              + "><sheetData>"
              + sheets[i - 1]
              + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/workbook.xml' ContentType='"
            + TYPE
            + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='"
            + TYPE
            + "styles+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook %s xmlns:r='%s'><workbookPr date1904='%s'/><sheets>%s</sheets></workbook>"
            .formatted(SPREADSHEET, RELATIONS, from1904, list));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put("xl/styles.xml", STYLES);
    Path path = folder.resolve("data.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(path))) {
      zip.setLevel(1);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
      zip.putNextEntry(new ZipEntry("xl/padding.xml"));
      for (int i = 0; i < paddingMebibytes; i++) {
        zip.write(new byte[1 << 20]);
      }
    }
    return path;
  }

  private static void assertRefused(String cause, Executable reading) {
    String message = assertThrows(InputException.class, reading).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void cellsHaveTheirStoredValuesWhateverTheirFormat() throws IOException {
    Path path =
        workbook(
            false,
            0,
            row(1, text("A1", "A title"))
                + row(3, text("A3", "when"), text("B3", "y"), text("C3", "label"))
                + row(
                    4,
                    number("A4", 1, "45382"),
                    number("B4", 3, "0.125"),
                    text("C4", "a, &quot;b&quot;"))
                + row(5, number("A5", 2, "45383.5"), number("B5", 4, "1.234"))
                + row(
                    6,
                    number("A6", 1, "45384"),
                    "<c r='B6'><f>B5*2</f><v>2.468</v></c>",
                    "<c r='C6' t='b'><v>1</v></c>")
                + row(
                    7,
                    number("A7", 1, "45385"),
                    "<c r='B7' t='e'><f>NA()</f><v>#N/A</v></c>",
                    "<c r='C7'><f>1+1</f></c>"));
    assertEquals(
        "when,y,label\n2024-03-31,0.125,\"a, \"\"b\"\"\"\n2024-04-01T12:00,1.234,\n2024-04-02,2.468,TRUE\n2024-04-03,#N/A,#UNSAVED!\n",
        Table.read(path).toCsv().replace("\"#", "#").replace("!\"", "!"));
    assertTrue(
        Tables.read(Table.read(path), Inputs::rowCount).notices().get(0).contains("cell C7"));
    assertRefused(
        "sheet 'Part 1', row 4 (line 7), column 'y'",
        () -> Tables.read(Table.read(path), data -> data.numbers("y")));
    assertArrayEquals(
        new double[] {0.125, 1.234, 2.468, Double.NaN},
        Tables.read(
                Table.read(path, TableFormat.DETECT.withDecimal("comma")),
                data -> data.numbersWithGaps("y"))
            .value());
  }

  @Test
  void aSheetIsTheFirstWithANoteOrTheOneThatIsNamed() throws IOException {
    Path path =
        workbook(
            true,
            0,
            row(1, text("A1", "y")) + row(2, number("A2", 0, "1")),
            row(1, text("A1", "y")) + row(2, number("A2", 1, "43920")));
    assertEquals("y\n1\n", Table.read(path).toCsv());
    assertTrue(
        Tables.read(Table.read(path), Inputs::rowCount).notices().get(0).contains("'Part 2'"));
    for (String sheet : List.of("part 2", "2")) {
      assertEquals(
          "y\n2024-03-31\n", Table.read(path, TableFormat.DETECT.withSheet(sheet)).toCsv());
    }
    assertRefused(
        "Valid: Part 1, Part 2", () -> Table.read(path, TableFormat.DETECT.withSheet("3")));
  }

  @Test
  void aSmallFileWithVastContentIsRefused() throws IOException {
    String corners =
        row(1, text("A1", "y"), text("XFD1", "z")) + row(1_048_576, number("A1048576", 0, "1"));
    assertRefused("limit of 1 GiB", () -> Table.read(workbook(false, 0, corners)));
  }

  @Test
  @Tag("long")
  void soIsOneThatUnpacksPastTheLimit() {
    assertRefused(
        "once unpacked, is larger",
        () -> Table.read(workbook(false, 1025, row(1, text("A1", "y")))));
  }

  @Test
  void gzipHoldsTablesAndChainsAndMustBeWhole() throws IOException {
    Path path = folder.resolve("data.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(path))) {
      out.write("a;b\n1,5;2\n2,5;3\n".getBytes(UTF_8));
    }
    assertEquals("a,b\n1.5,2\n2.5,3\n", Table.read(path).toCsv());
    assertArrayEquals(new double[] {1.5, 2.5}, Exacta.read(List.of(path)).draws().pooled("a"));
    Files.write(path, Arrays.copyOf(Files.readAllBytes(path), (int) Files.size(path) - 6));
    assertRefused("cut short", () -> Table.read(path));
    assertThrows(InputException.class, () -> Exacta.read(List.of(path)));
  }
}
