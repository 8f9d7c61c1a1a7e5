package org.exacta.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class GroupsTest {
  @Property(seed = "1", tries = 200)
  void everyRowIsOnceInTheUnitOfItsLabel(
      @ForAll @Size(max = 30) List<@IntRange(max = 5) Integer> keys) {
    List<String> labels = keys.stream().map(String::valueOf).toList();
    Groups groups = Groups.of(labels);
    Set<Integer> rows = new HashSet<>();
    for (int unit = 0; unit < groups.unitCount(); unit++) {
      for (int place = groups.start(unit); place < groups.end(unit); place++) {
        assertEquals(groups.label(unit), labels.get(groups.row(place)));
        assertTrue(rows.add(groups.row(place)));
      }
    }
    assertEquals(labels.size(), rows.size());
    assertEquals(
        labels.stream().distinct().toList(),
        IntStream.range(0, groups.unitCount()).mapToObj(groups::label).toList());
  }
}
