package org.otolith.api.plugin;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.model.ParameterOptions;

/**
 * One key that a service reads. Without a default it is optional unless {@link #required()}.
 * Immutable.
 */
public final class Option {
  /** What an option's value is. */
  public enum Type {
    NUMBER,
    INTEGER,
    FLAG,
    TEXT,
    /** One of {@link #choices()}. */
    CHOICE,
    /** A file or folder, relative to the file that names it. */
    PATH,
    /** A number, {@code estimate}, {@code data}, or a mapping of {@link ParameterOptions#ALL}. */
    PARAMETER,
    /** A service's id, or a mapping of {@code type} and that service's options. */
    SERVICE,
    /** A mapping of {@link #children()}. */
    GROUP,
    /** A sequence of the one child; a lone value counts as a sequence of one. */
    LIST,
    /** A mapping from the user's own names to the one child. */
    MAP,
    /** Any value, unchecked, to be read by {@link Settings#yaml}. */
    ANY
  }

  private final String name;
  private final Type type;
  private final String help;
  private List<Option> children = List.of();
  private List<String> choices = List.of();
  private @Nullable Class<? extends Plugin> service;
  private @Nullable String defaultYaml;
  private @Nullable String defaultType;
  private boolean required;
  private double minimum = Double.NEGATIVE_INFINITY;
  private double maximum = Double.POSITIVE_INFINITY;

  private Option(String name, Type type, String help) {
    this.name = name;
    this.type = type;
    this.help = help;
  }

  /** Returns an option that is a finite number. */
  public static Option number(String name, String help) {
    return new Option(name, Type.NUMBER, help);
  }

  /** Returns an option that is a whole number. */
  public static Option integer(String name, String help) {
    return new Option(name, Type.INTEGER, help);
  }

  /** Returns an option that is true or false, and false by default. */
  public static Option flag(String name, String help) {
    return new Option(name, Type.FLAG, help).orElse(false);
  }

  /** Returns an option that is any text. */
  public static Option text(String name, String help) {
    return new Option(name, Type.TEXT, help);
  }

  /** Returns an option that names a file or folder; {@link Settings#file} reads it. */
  public static Option path(String name, String help) {
    return new Option(name, Type.PATH, help);
  }

  /** Returns an option of any shape; {@link Settings#yaml} reads it. */
  public static Option any(String name, String help) {
    return new Option(name, Type.ANY, help);
  }

  /** Returns a model parameter, which is estimated by default. */
  public static Option parameter(String name, String help) {
    return new Option(name, Type.PARAMETER, help).orElse("estimate");
  }

  /** Returns an option that is one of some words; {@link Settings#text} reads it. */
  public static Option choice(String name, String help, String... choices) {
    Option option = new Option(name, Type.CHOICE, help);
    option.choices = List.of(choices);
    return option;
  }

  /** Returns an option that names a service of a type. */
  public static Option service(String name, String help, Class<? extends Plugin> service) {
    Option option = new Option(name, Type.SERVICE, help);
    option.service = service;
    return option;
  }

  /** Returns a mapping of other options; {@link Settings#child} reads it. */
  public static Option group(String name, String help, Option... children) {
    return new Option(name, Type.GROUP, help).with(children);
  }

  /** Returns a sequence of an option's values, under its name and help. */
  public static Option listOf(Option item) {
    return new Option(item.name, Type.LIST, item.help).with(item);
  }

  /** Returns a mapping from the user's names to an option's values, under its name and help. */
  public static Option mapOf(Option item) {
    return new Option(item.name, Type.MAP, item.help).with(item);
  }

  /** Returns this group with further children. */
  public Option with(Option... more) {
    Option copy = copy();
    copy.children = Stream.concat(children.stream(), Stream.of(more)).toList();
    return copy;
  }

  /** Returns this option with a default: a number, a boolean, or text in YAML's flow style. */
  public Option orElse(Object value) {
    Option copy = copy();
    copy.defaultYaml = value.toString();
    return copy;
  }

  /**
   * Returns this service option with the id that stands for a {@code type} that its mapping leaves
   * out. The option itself may still be absent.
   */
  public Option typeByDefault(String id) {
    Option copy = copy();
    copy.defaultType = id;
    return copy;
  }

  /** Returns this option without a default, so that it may be absent. */
  public Option optional() {
    Option copy = copy();
    copy.defaultYaml = null;
    copy.required = false;
    return copy;
  }

  /** Returns this option as one that must be given. */
  public Option required() {
    Option copy = optional();
    copy.required = true;
    return copy;
  }

  /** Returns this number or integer limited to a range, ends included. */
  public Option between(double lowest, double highest) {
    Option copy = copy();
    copy.minimum = lowest;
    copy.maximum = highest;
    return copy;
  }

  /** Returns this number or integer with a lowest value. */
  public Option atLeast(double lowest) {
    return between(lowest, maximum);
  }

  /** Returns this number limited to values above 0: its minimum is {@link Double#MIN_VALUE}. */
  public Option positive() {
    return atLeast(Double.MIN_VALUE);
  }

  /** Returns its key. */
  public String name() {
    return name;
  }

  /** Returns what its value is. */
  public Type type() {
    return type;
  }

  /** Returns a sentence or two for the user. */
  public String help() {
    return help;
  }

  /** Returns a group's options, or the one item of a list or map. */
  public List<Option> children() {
    return children;
  }

  /** Returns the words that a choice may be. */
  public List<String> choices() {
    return choices;
  }

  /** Returns the type of service that it names, if it names one. */
  public Optional<Class<? extends Plugin>> serviceType() {
    return Optional.ofNullable(service);
  }

  /** Returns its default, if it has one. */
  public Optional<String> defaultYaml() {
    return Optional.ofNullable(defaultYaml);
  }

  /** Returns the id of {@link #typeByDefault}, if it has one. */
  public Optional<String> defaultType() {
    return Optional.ofNullable(defaultType);
  }

  /** Returns whether it must be given. */
  public boolean isRequired() {
    return required;
  }

  /** Returns the lowest number allowed. */
  public double minimum() {
    return minimum;
  }

  /** Returns the highest number allowed. */
  public double maximum() {
    return maximum;
  }

  private Option copy() {
    Option copy = new Option(name, type, help);
    copy.children = children;
    copy.choices = choices;
    copy.service = service;
    copy.defaultYaml = defaultYaml;
    copy.defaultType = defaultType;
    copy.required = required;
    copy.minimum = minimum;
    copy.maximum = maximum;
    return copy;
  }
}
