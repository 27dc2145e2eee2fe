package org.otolith.api.report;

import java.util.ArrayList;
import java.util.List;

/**
 * How a figure turns numbers into positions or colours. Its range follows the data.
 *
 * @param unit may be empty
 * @param categories the names of the positions 0, 1, 2, ... of a categorical axis
 * @param included values that it covers whatever the data are
 * @param symmetric whether it reaches as far below 0 as above; as colours, it then diverges from 0
 * @param free whether each panel has a range of its own
 */
public record Axis(
    String label,
    String unit,
    Type type,
    List<String> categories,
    List<Double> included,
    boolean symmetric,
    boolean free) {
  /** The kinds of axis. */
  public enum Type {
    LINEAR,
    /** Linear, with ticks only at whole numbers, written plainly: for years and ages. */
    WHOLE,
    /** Logarithmic; values that are not positive are left out. */
    LOG,
    CATEGORICAL
  }

  public Axis {
    categories = List.copyOf(categories);
    included = List.copyOf(included);
  }

  /** Returns a linear axis without a unit. */
  public static Axis of(String label) {
    return of(label, "");
  }

  /** Returns a linear axis. */
  public static Axis of(String label, String unit) {
    return new Axis(label, unit, Type.LINEAR, List.of(), List.of(), false, false);
  }

  /** Returns an axis of calendar years. */
  public static Axis years() {
    return of("Year").whole();
  }

  /** Returns an axis on which the first name is at 0, the second at 1, and so on. */
  public static Axis categorical(String label, List<String> names) {
    return new Axis(label, "", Type.CATEGORICAL, names, List.of(), false, false);
  }

  /** Returns this axis with ticks only at whole numbers. */
  public Axis whole() {
    return new Axis(label, unit, Type.WHOLE, categories, included, symmetric, free);
  }

  /** Returns this axis on a logarithmic scale. */
  public Axis log() {
    return new Axis(label, unit, Type.LOG, categories, included, symmetric, free);
  }

  /** Returns this axis stretched to cover a value, usually 0. */
  public Axis including(double value) {
    List<Double> more = new ArrayList<>(included);
    more.add(value);
    return new Axis(label, unit, type, categories, more, symmetric, free);
  }

  /** Returns this axis centred on 0. */
  public Axis aboutZero() {
    return new Axis(label, unit, type, categories, included, true, free);
  }

  /** Returns this axis with a range of its own in each panel. */
  public Axis perPanel() {
    return new Axis(label, unit, type, categories, included, symmetric, true);
  }

  /** Returns the label with its unit, such as {@code Yield (t)}. */
  public String title() {
    return unit.isEmpty() ? label : label + " (" + unit + ")";
  }
}
