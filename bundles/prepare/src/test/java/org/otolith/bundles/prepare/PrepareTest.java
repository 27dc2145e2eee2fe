package org.otolith.bundles.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Row;

/** Cases small enough to work out by hand. */
class PrepareTest {
  private static final String FISH =
      """
      year,fleet,sex,length,weight,age,count
      2001,net,F,12,1,1,1
      2001,net,F,12,1,2,1
      2001,net,F,12,1,,6
      2001,net,F,25,4,2,2
      2001,net,M,25,4,3,2
      """;

  @TempDir Path folder;

  @Test
  void keysCarryAgesToUnagedFishAndCorrectTheMeans() throws IOException {
    Prepared prepared = fish(FISH, "by_sex: true, above: {length: 15}");
    assertThat(prepared.column("age_comp", "proportion"))
        .containsExactly(new double[] {4 / 12.0, 6 / 12.0, 0, 0, 0, 2 / 12.0}, within(1e-12));
    assertThat(prepared.column("length_comp", "proportion"))
        .containsExactly(new double[] {8 / 12.0, 2 / 12.0, 0, 2 / 12.0}, within(1e-12));
    // Females of age 2: four at a midpoint of 15 that weigh 1, and two at 25 that weigh 4.
    Row two = prepared.rows("size_at_age").get(1);
    assertThat(two.number("length")).isCloseTo(55 / 3.0, within(1e-12));
    assertThat(two.number("weight")).isCloseTo(2, within(1e-12));
    // The mean is 1 / sqrt(2) SDs above 15, so the share is (1 + erf(1/2)) / 2.
    assertThat(two.number("share_above")).isCloseTo(0.7602499389, within(1e-9));
  }

  @Test
  void youngFishAreLeftOutAndOldOnesPooled() throws IOException {
    assertThat(fish(FISH, "ages: [1, 2]").column("age_comp", "proportion"))
        .containsExactly(new double[] {1 / 3.0, 2 / 3.0}, within(1e-12));
    Prepared older = fish(FISH, "ages: [2, 3], lengths: [20, 20]");
    assertThat(older.column("age_comp", "proportion")).containsExactly(0.75, 0.25);
    assertThat(older.column("length_comp", "n")).containsExactly(4);
  }

  @Test
  void aClassWithoutAgedFishBorrowsOrIsLeftOut() throws IOException {
    String records = "length,age\n10,1\n20,2\n40,\n40,\n";
    assertThat(fish(records, "").column("age_comp", "proportion")).containsExactly(0.25, 0.75);
    assertThat(fish(records, "key_gaps: omit").column("age_comp", "proportion"))
        .containsExactly(0.5, 0.5);
  }

  @Test
  void agesAloneAreARandomSampleAndForkLengthsAreConverted() throws IOException {
    assertThat(fish("age\n1\n2\n2\n2\n", "").column("age_comp", "proportion"))
        .containsExactly(0.25, 0.75);
    assertThat(
            fish("length,fork_length\n11,10\n13.2,12\n15.4,14\n,19\n", "")
                .column("length_comp", "proportion"))
        .containsExactly(0.75, 0.25);
  }

  @Test
  void theLengthWeightCurveIsCorrectedToTheMean() throws IOException {
    // Weights lie a factor 2 to either side of L^3, so sigma^2 = 4 ln(2)^2 / (4 - 2).
    Prepared prepared = fish("length,weight\n1,2\n1,0.5\n2,16\n2,4\n", "");
    double correction = Math.exp(Math.pow(Math.log(2), 2));
    assertThat(prepared.column("length_weight", "b")[0]).isCloseTo(3, within(1e-12));
    assertThat(prepared.column("biology_by_length", "weight")[0])
        .isCloseTo(125 * correction, within(1e-9));
  }

  @Test
  void yieldIsSplitBySexAndTurnedIntoNumbers() throws IOException {
    write("fish.csv", FISH);
    write("yield.csv", "year,fleet,yield,reporting_rate\n2001,net,960,80%\n2002,NET,24,\n");
    String file =
        "fish: {file: '@fish.csv', bin_width: 10, by_sex: true}\nyield: {file: '@yield.csv'";
    assertThat(Prepared.of(folder, file + "}").column("catch", "catch"))
        .containsExactly(new double[] {800, 400, 16, 8}, within(1e-9));
    assertThat(Prepared.of(folder, file + ", unit: numbers}").column("catch", "catch"))
        .containsExactly(new double[] {500, 100, 10, 2}, within(1e-9));
  }

  @Test
  void densitiesTakeTheSpeciesShareOfTheNearestSample() throws IOException {
    write("d.csv", "year,x,y,density,share_above\n1,0,0,60,\n1,0,0,80,0.5\n1,9,0,50,\n2,0,0,10,\n");
    write(
        "s.csv",
        """
        Year,X,Y,Species,Length,Count
        1,1,1,Cisco,300,8
        1,1,1,kiyi,300,2
        1,1,1,smelt,90,99
        1,7,0,cisco,300,2
        1,7,0,kiyi,300,8
        1,9,0,smelt,90,5
        """);
    String file =
        "acoustics: {densities: '@d.csv', samples: '@s.csv', species: cisco, area: 1000, above:"
            + " 250}";
    assertThat(Prepared.of(folder, file).column("index", "value"))
        .containsExactly(
            new double[] {1000 * (100 * 0.8 + 50 * 0.2) / 2, 1000 * 10 * 0.5}, within(1e-9));
  }

  @Test
  void aDegreeOfLongitudeIsShortInTheNorth() {
    Position here = new Position(0, 70, true);
    assertThat(here.remoteness(new Position(2, 70, true)))
        .isLessThan(here.remoteness(new Position(0, 71, true)));
  }

  @Test
  void incrementsComeFromTheLastFullYear() throws IOException {
    write(
        "r.csv",
        """
        id,capture_length,capture_radius,age,radius
        A,100,1,1,0.8
        B,200,2,2,1.5
        B,200,2,1,1
        C,300,3,1,1
        C,300,3,2,2
        C,300,3,3,2.7
        """);
    Prepared prepared = Prepared.of(folder, "growth: {file: '@r.csv'}");
    assertThat(prepared.column("growth_increments", "length"))
        .containsExactly(new double[] {100, 200}, within(1e-9));
    assertThat(prepared.column("growth_increments", "increment"))
        .containsExactly(new double[] {50, 70}, within(1e-9));
  }

  @Test
  void negativeLengthsNameTheInterceptAndAMethodThatHasNone() throws IOException {
    // R = 1 + L / 100, so a radius under 1 is a length under 0.
    StringBuilder radii = new StringBuilder("id,capture_length,capture_radius,age,radius\n");
    for (int i = 1; i <= 12; i++) {
      radii.append("%d,%d,%d,1,1.5\n".formatted(i, 100 * i, 1 + i));
    }
    write("r.csv", radii.toString().replace("1,100,2,1,1.5", "1,100,2,1,0.5"));
    Prepared few = Prepared.of(folder, "growth: {file: '@r.csv'}");
    assertThat(few.result().warnings())
        .singleElement()
        .asString()
        .contains("r.csv:2", "1 of 12", "negative", "length of -100.0", "to dahl-lea");
    assertThat(few.rows("back_calculated")).filteredOn(row -> !row.has("length")).hasSize(1);
    assertThat(few.column("back_calculated_means", "mean_length")[0]).isCloseTo(50, within(1e-9));

    write("r.csv", radii.toString().replace("1.5", "0.5"));
    assertThatThrownBy(() -> Prepared.of(folder, "growth: {file: '@r.csv'}"))
        .hasMessageContainingAll("12 of 12", "intercept", "growth.method");
  }

  @Test
  void weightThatFallsWithLengthIsWarnedOf() throws IOException {
    assertThat(fish("length,weight\n10,8\n20,4\n40,2\n", "").result().warnings())
        .anyMatch(warning -> warning.contains("to the power -1.00"));
  }

  @Test
  void aSexThatWasNotAgedHasNoRowsOfAges() throws IOException {
    assertThat(fish("sex,length,age\nF,10,1\nF,20,2\nM,20,\n", "by_sex: true").rows("age_comp"))
        .extracting(row -> row.text("sex"))
        .containsExactly("female", "female");
  }

  @Test
  void refusesImpossibleFishByLine() {
    assertThatThrownBy(() -> fish("length,age\n0,1\n5,1.5\n", ""))
        .hasMessageContaining("fish.csv:2: length must be above 0")
        .hasMessageContaining("fish.csv:3: age must be a whole number");
    assertThatThrownBy(() -> fish("length\n1\n1e12\n", "")).hasMessageContaining("length classes");
  }

  @Test
  void warnsOfColumnsThatItIgnores() throws IOException {
    assertThat(fish("Length,Sex,Frequency\n12,1,5\n", "").result().warnings())
        .anyMatch(warning -> warning.contains("[Frequency] are ignored"));
  }

  @Test
  void anImmatureFishHasNoSex() throws IOException {
    assertThat(fish(FISH + "2001,net,Immature,12,1,1,3\n", "by_sex: true").result().warnings())
        .contains("3 fish have no sex, and are left out");
  }

  @Test
  void warnsOfAGapInTheReportingRates() throws IOException {
    write("y.csv", "year,yield,reporting_rate\n2001,9,0.9\n2002,9,\n");
    assertThat(Prepared.of(folder, "yield: {file: '@y.csv'}").result().warnings())
        .anyMatch(warning -> warning.contains("1 of the yields have no reporting rate"));
  }

  private Prepared fish(String records, String keys) throws IOException {
    write("fish.csv", records);
    return Prepared.of(folder, "fish: {file: '@fish.csv', bin_width: 10, " + keys + "}");
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }
}
