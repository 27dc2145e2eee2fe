package org.otolith.api.report;

import java.util.ArrayList;
import java.util.List;

/**
 * A chart, stated as data: panels of {@link Layer}s on common {@link Axis axes}. The report writer
 * chooses sizes, ticks and colours.
 *
 * <pre>{@code
 * Figure.builder("yield-per-recruit", "Yield per recruit, with its 95% interval.")
 *     .x(Axis.of("Fishing mortality", "per year"))
 *     .y(Axis.of("Yield", "kg").including(0))
 *     .add(Layer.ribbon(f, lower, upper), Layer.line(f, yield))
 *     .add(Layer.verticalLine(fMax).labelled("Fmax"))
 *     .build();
 * }</pre>
 *
 * @param id names its file. Any text is turned into lower-case letters, digits and hyphens, and the
 *     writer numbers those that then coincide
 * @param colour the scale of tiles, or the name of the values of bubbles
 * @param columns how many panels stand in a row; 0 leaves it to the writer
 * @param orderedSeries whether the series have an order, as years do, that their colours show
 */
public record Figure(
    String id,
    String caption,
    Axis x,
    Axis y,
    Axis colour,
    List<Panel> panels,
    int columns,
    Shape shape,
    boolean orderedSeries)
    implements Block {
  /** The room that a figure takes. */
  public enum Shape {
    /** The width of the page. */
    WIDE,
    /** Half of it, so that two stand side by side. */
    HALF,
    /** Wide, with a unit of x as long as a unit of y, as on a map. */
    MAP
  }

  /** One of a figure's small multiples. Later layers cover earlier ones. */
  public record Panel(String title, List<Layer> layers) {
    public Panel {
      layers = List.copyOf(layers);
    }
  }

  private static final int LONGEST_ID = 80;

  public Figure {
    id = fileSafe(id);
    panels = List.copyOf(panels);
    if (columns < 0) {
      throw new IllegalArgumentException("a figure cannot have " + columns + " columns");
    }
  }

  /** Starts a figure. */
  public static Builder builder(String id, String caption) {
    return new Builder(id, caption);
  }

  private static String fileSafe(String text) {
    StringBuilder safe = new StringBuilder();
    boolean gap = false;
    for (int i = 0; i < text.length() && safe.length() < LONGEST_ID; i++) {
      char c = Character.toLowerCase(text.charAt(i));
      boolean plain = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
      if (plain) {
        safe.append(gap && !safe.isEmpty() ? "-" : "").append(c);
      }
      gap = !plain;
    }
    return safe.isEmpty() ? "figure" : safe.toString();
  }

  /** Collects the parts of a figure. */
  public static final class Builder {
    private final String id;
    private final String caption;
    private Axis x = Axis.of("");
    private Axis y = Axis.of("");
    private Axis colour = Axis.of("");
    private final List<String> titles = new ArrayList<>();
    private final List<List<Layer>> layers = new ArrayList<>();
    private int columns;
    private Shape shape = Shape.WIDE;
    private boolean orderedSeries;

    private Builder(String id, String caption) {
      this.id = id;
      this.caption = caption;
    }

    /** Sets the horizontal axis. */
    public Builder x(Axis axis) {
      x = axis;
      return this;
    }

    /** Sets the vertical axis. */
    public Builder y(Axis axis) {
      y = axis;
      return this;
    }

    /** Sets the scale of tiles, or names the values of bubbles. */
    public Builder colour(Axis axis) {
      colour = axis;
      return this;
    }

    /** Starts a panel, which takes the layers that follow. A figure of one panel needs no call. */
    public Builder panel(String title) {
      titles.add(title);
      layers.add(new ArrayList<>());
      return this;
    }

    /** Adds layers to the latest panel. */
    public Builder add(Layer... more) {
      if (layers.isEmpty()) {
        panel("");
      }
      layers.get(layers.size() - 1).addAll(List.of(more));
      return this;
    }

    /** Sets how many panels stand in a row. */
    public Builder columns(int count) {
      columns = count;
      return this;
    }

    /** Sets the room that it takes; {@link Shape#WIDE} by default. */
    public Builder shape(Shape other) {
      shape = other;
      return this;
    }

    /** Colours the series along a ramp, in the order in which they first appear. */
    public Builder orderedSeries() {
      orderedSeries = true;
      return this;
    }

    /** Returns the figure. */
    public Figure build() {
      List<Panel> panels = new ArrayList<>();
      for (int i = 0; i < titles.size(); i++) {
        panels.add(new Panel(titles.get(i), layers.get(i)));
      }
      return new Figure(id, caption, x, y, colour, panels, columns, shape, orderedSeries);
    }
  }
}
