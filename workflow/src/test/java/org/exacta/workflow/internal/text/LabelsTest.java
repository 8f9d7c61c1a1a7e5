package org.exacta.workflow.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class LabelsTest {
  @Property(seed = "1", tries = 3000)
  void everyLabelHasASafeCellOfItsOwn(
      @ForAll
          @Chars({'\'', '=', '-', ' ', '1', '\\', 'u', '0', 'B', '\u001B', '\n', '\u202E'})
          @StringLength(max = 8)
          String label) {
    String cell = CsvText.cell(label);
    assertEquals(label, CsvText.text(cell));
    assertEquals(cell, Text.oneLine(cell));
    assertFalse(cell.strip().startsWith("="));
  }

  @Test
  void anEscapeThatWasTypedIsNotTheCharacter() {
    assertNotEquals(CsvText.cell("\u001B"), CsvText.cell("\\" + "u001B"));
    assertEquals(
        List.of("'=1+1", "''=1+1", "-5"),
        Stream.of("=1+1", "'=1+1", "-5").map(CsvText::cell).toList());
  }

  @Test
  void aLongLabelLosesItsMiddleUnlessThatTellsItFromAnother() {
    String half = "x".repeat(100);
    List<List<String>> rows =
        Stream.of("mu", half + "end", half + "a" + half, half + "b" + half)
            .map(name -> List.of(name, "1"))
            .toList();
    assertEquals(
        List.of(54, 54, 54, 207, 207),
        SummaryTable.aligned(List.of("name", "mean"), rows).lines().map(String::length).toList());
  }
}
