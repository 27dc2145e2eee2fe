package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/**
 * What every service must do: describe itself, be registered, and hold no state.
 *
 * @param <T> the type of service
 */
public abstract class PluginContract<T extends Plugin> {
  private final Class<T> type;

  /** Makes the contract of a type of service. */
  protected PluginContract(Class<T> type) {
    this.type = type;
  }

  /** Returns the service to test. */
  protected abstract T plugin();

  /** Returns the options to test it with, as a YAML mapping. */
  protected String options() {
    return "{}";
  }

  /** Returns the services that the options may name. */
  protected TestPlugins plugins() {
    return TestPlugins.onClassPath().with(plugin());
  }

  /** Returns the options, checked and with their defaults. */
  protected final Settings settings() {
    return plugins().settings(plugin(), options());
  }

  /** Returns the service with its options, as a model file would name it. */
  protected final String asYaml() {
    Settings settings = settings();
    return Stream.concat(
            Stream.of("type: " + plugin().description().id()),
            settings.keys().stream()
                .filter(settings::isGiven)
                .map(key -> key + ": " + settings.yaml(key)))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  @Test
  void describesItself() {
    Description description = plugin().description();
    assertThat(description.summary()).as("the summary").isNotBlank();
    assertThat(description.options())
        .as("type is the key of the service's own id")
        .noneMatch(option -> option.name().equals("type"));
    assertDocumented(description.options());
  }

  @Test
  void isRegisteredAsAComponent() {
    String name = plugin().getClass().getName();
    assertThat(TestPlugins.declarations())
        .as("%s needs @Component(service = %s.class), and bnd", name, type.getSimpleName())
        .anyMatch(
            each -> each.implementation().equals(name) && each.services().contains(type.getName()));
  }

  @Test
  void holdsNoState() {
    for (Class<?> owner = plugin().getClass(); owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        assertThat(field.isSynthetic() || Modifier.isFinal(field.getModifiers()))
            .as("one instance serves every run and thread, so %s must be final", field)
            .isTrue();
      }
    }
  }

  static void assertDocumented(List<Option> options) {
    assertThat(options.stream().map(Option::name)).doesNotHaveDuplicates();
    for (Option option : options) {
      assertThat(option.name()).as("an option's name").matches("[a-z][a-z0-9]*(_[a-z0-9]+)*");
      assertThat(option.help()).as("the help of %s", option.name()).isNotBlank();
      assertDocumented(option.children());
    }
  }
}
