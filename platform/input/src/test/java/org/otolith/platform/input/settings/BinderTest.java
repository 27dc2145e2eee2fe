package org.otolith.platform.input.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.Fixtures;

class BinderTest {
  @Test
  void fillsDefaultsAndExpandsShorthands() {
    Settings fleets = Fixtures.bind(Fixtures.MODEL).child("fleets");
    Settings trap = fleets.child("trap");
    assertThat(trap.child("sd").toTree()).isEqualTo(Map.of("value", 0.067));
    assertThat(fleets.child("gill").child("sd").toTree()).isEqualTo(Map.of("from_data", true));
    assertThat(fleets.child("gill").numbers("ages")).containsExactly(1.0, 6.0);
    assertThat(trap.number("constant")).isEqualTo(0.5);
    assertThat(trap.isGiven("constant")).isFalse();
    assertThat(trap.has("unit")).isFalse();
    assertThat(trap.location("sd")).isEqualTo(new Location("m.yaml", 5));
    assertThat(trap.service("selectivity", Fixtures.Curve.class)).isSameAs(Fixtures.LOGISTIC);
    assertThat(trap.child("selectivity").child("midpoint").child("for").child("male").path())
        .isEqualTo("fleets.trap.selectivity.midpoint.for.male");
  }

  @Test
  void listsServicesWithThoseThatAreDefaults() {
    assertThat(Binder.servicesIn(Fixtures.bind("{format: 1, fleets: {a: }}")))
        .extracting(use -> String.join(".", use.keys()) + "=" + use.plugin().description().id())
        .containsExactly("fleets.a.selectivity=logistic", "fleets.a.selectivity.inner=flat");
  }

  @Test
  void aServiceThatMayBeAbsentMayLeaveOutItsType() {
    List<Option> options =
        List.of(
            Option.service("curve", "A curve.", Fixtures.Curve.class).typeByDefault("logistic"));
    Binder binder = new Binder(new Fixtures());
    assertThat(binder.bind(Document.parse("{}", "m"), options).has("curve")).isFalse();
    for (String text : List.of("curve:", "curve: {}", "curve: {midpoint: 3}", "curve: logistic")) {
      Settings settings = binder.bind(Document.parse(text, "m"), options);
      assertThat(settings.service("curve", Fixtures.Curve.class)).isSameAs(Fixtures.LOGISTIC);
      assertThat(settings.child("curve").child("midpoint").path()).isEqualTo("curve.midpoint");
    }
    Settings other = binder.bind(Document.parse("curve: flat", "m"), options);
    assertThat(other.child("curve").text("type")).isEqualTo("flat");
  }

  @Test
  void typesComeFromOptionsAndNotFromSpelling() {
    Settings settings =
        Fixtures.bind(
            """
            format: 1
            name: 1.10
            fleets:
              no: {constant: 1e-4, plus_group: yes}
              2020: {ages: 3}
            """);
    assertThat(settings.text("name")).isEqualTo("1.10");
    assertThat(settings.child("fleets").keys()).containsExactly("no", "2020");
    assertThat(settings.child("fleets").child("no").number("constant")).isEqualTo(1e-4);
    assertThat(settings.child("fleets").child("no").flag("plus_group")).isTrue();
    assertThat(settings.child("fleets").child("2020").numbers("ages")).containsExactly(3.0);
  }

  @Test
  void reportsEveryProblemWithItsLine() {
    String text =
        """
        format: 1
        fleets:
          trap:
            selectivty: flat
            constant: 0
            unit: wieght
            sd: 0,2
            ages: [1.5]
            selectivity: logistc
        """;
    assertThat(Fixtures.problems(() -> Fixtures.bind(text)))
        .containsExactly(
            "4: unknown key 'selectivty' in fleets.trap; did you mean 'selectivity'?",
            "5: fleets.trap.constant must be above 0, not '0'",
            "6: fleets.trap.unit must be one of weight, numbers, not 'wieght' (did you mean"
                + " 'weight'?)",
            "7: fleets.trap.sd.value must be a number, not '0,2'; write a decimal point, and no"
                + " separators",
            "8: fleets.trap.ages.1 must be a whole number, not '1.5'",
            "9: fleets.trap.selectivity is 'logistc', which no installed bundle provides (did you"
                + " mean 'logistic'?); those installed are flat, logistic");
  }

  @Test
  void bindKnownSkipsOtherKeysButNotAMisspeltNeededOne() {
    Binder binder = new Binder(new Fixtures());
    List<Option> format = Fixtures.OPTIONS.subList(0, 1);
    assertThat(binder.bindKnown(Document.parse(Fixtures.MODEL, "m"), format).keys())
        .containsExactly("format");
    assertThat(
            Fixtures.problems(
                () -> binder.bindKnown(Document.parse("a: 1\nfromat: 1", "m"), format)))
        .containsExactly("2: unknown key 'fromat'; did you mean 'format'?");
  }

  @Test
  void aResolvedModelBindsToItself() {
    String more = "name: 'a: \"b\", #c'\nextra: {k: [1, x y, '2', 'null']}";
    Settings settings = Fixtures.bind(Fixtures.MODEL + more);
    assertThat(Fixtures.bind(settings.toString()).child("fleets").toTree())
        .isEqualTo(settings.child("fleets").toTree());
    assertThat(Fixtures.bind(settings.toString()).text("name")).isEqualTo("a: \"b\", #c");
    assertThat(settings.yaml("extra")).isEqualTo("{k: [1, \"x y\", \"2\", \"null\"]}");
  }

  @Test
  void theSchemaFollowsTheOptionsAndEndsThoughServicesNest() {
    Map<String, Object> schema = JsonSchema.of(Fixtures.OPTIONS, new Fixtures());
    assertThat(schema).containsEntry("required", List.of("format"));
    assertThat(List.<Object>copyOf(((Map<?, ?>) schema.get("$defs")).keySet()))
        .containsExactly("Curve.flat", "Curve.logistic", "Parameter");
    assertThat(schema.toString()).contains("exclusiveMinimum=0", "enum=[weight, numbers]");
  }
}
