package org.otolith.api.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.input.Location;

class AssumptionTest {
  private static Assumption gap(String fleet, int... years) {
    return Assumption.of(Assumption.Kind.ZERO, "catch", "The catch of " + fleet, "is taken as 0")
        .in(IntStream.of(years).mapToObj(year -> Cell.ofYear(year).withFleet(fleet)).toList())
        .changedBy("years", "Set years.");
  }

  @Test
  void itNamesItsCellsAndItsKey() {
    assertThat(
            gap("trawl", 2001, 2002, 2003, 2007, 2008).at(new Location("catch.csv", 2)).message())
        .isEqualTo(
            "catch.csv:2: The catch of trawl in 2001 to 2003, 2007 and 2008 is taken as 0. Set"
                + " years.");
    assertThat(gap("trawl", 1, 3, 5, 7, 9, 11, 13).cellsInWords())
        .isEqualTo("in 1 to 13 (7 of them)");
  }

  @Test
  void likeOnesAreJoinedWithoutLosingACell() {
    List<Assumption> merged =
        Assumption.merged(
            List.of(
                gap("a", 1),
                gap("b", 1, 2).material(true),
                gap("a", 2).material(true),
                gap("c", 1)));
    assertThat(merged)
        .extracting(Assumption::message)
        .containsExactly(
            "The catch of a and b in 1 and 2 is taken as 0. Set years.",
            "The catch of c in 1 is taken as 0. Set years.");
    assertThat(merged.get(0).cells()).hasSize(4);
    assertThat(merged).extracting(Assumption::material).containsExactly(true, false);
  }
}
