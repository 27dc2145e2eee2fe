package org.otolith.bundles.reporthtml.chart;

import org.otolith.bundles.reporthtml.text.Markup;

/** SVG being written. Text can only enter it escaped, and coordinates are rounded to 0.1. */
final class Svg {
  /** The size of tick labels, and of other small text. */
  static final int SMALL = 11;

  /** Text is not measured: this is a generous mean width of a small character. */
  static final double CHARACTER = 6.1;

  private final StringBuilder out = new StringBuilder(1 << 14);

  /** Returns about how wide small text is. */
  static double width(String text) {
    return text.length() * CHARACTER;
  }

  /** Returns text that fits a width, with its middle left out if need be. */
  static String shortened(String text, double width) {
    int room = Math.max(5, (int) (width / CHARACTER));
    if (text.length() <= room) {
      return text;
    }
    int kept = (room - 1) / 2;
    return text.substring(0, kept) + "…" + text.substring(text.length() - kept);
  }

  /** Adds markup, which must never come from a user. */
  Svg raw(String markup) {
    out.append(markup);
    return this;
  }

  Svg escaped(String text) {
    return raw(Markup.escape(text));
  }

  Svg number(double number) {
    int tenths = (int) (Math.abs(number) * 10 + 0.5);
    if (number < 0) {
      out.append('-');
    }
    out.append(tenths / 10);
    if (tenths % 10 != 0) {
      out.append('.').append((char) ('0' + tenths % 10));
    }
    return this;
  }

  Svg set(String attribute, double value) {
    out.append(' ').append(attribute).append("=\"");
    return number(value).raw("\"");
  }

  Svg set(String attribute, String value) {
    out.append(' ').append(attribute).append("=\"");
    return escaped(value).raw("\"");
  }

  /** Starts a path, whose steps follow and which {@link #stroke} or {@link #fill} ends. */
  Svg path() {
    return raw("<path d=\"");
  }

  /** Adds a step of a path, such as {@code M} or {@code L}. */
  Svg to(char step, double x, double y) {
    out.append(step);
    number(x);
    out.append(' ');
    return number(y);
  }

  Svg segment(double x, double y, double toX, double toY) {
    return to('M', x, y).to('L', toX, toY);
  }

  /** Adds a rectangle, by two opposite corners, to a path. */
  Svg box(double x, double y, double toX, double toY) {
    return to('M', x, y).raw("H").number(toX).raw("V").number(toY).raw("H").number(x).raw("z");
  }

  void stroke(String colour, double width, String dashes) {
    raw("\" fill=\"none\" stroke=\"").raw(colour).raw("\"").set("stroke-width", width);
    (dashes.isEmpty() ? this : set("stroke-dasharray", dashes)).raw("/>");
  }

  void fill(String colour, double opacity) {
    raw("\" fill=\"").raw(colour).raw("\"");
    (opacity == 1 ? this : set("fill-opacity", opacity)).raw("/>");
  }

  void circle(double x, double y, double radius) {
    raw("<circle cx=\"").number(x).raw("\" cy=\"").number(y).raw("\" r=\"").number(radius);
    raw("\"/>");
  }

  /** Adds text whose baseline is at y, and whose start, middle or end is at x. */
  void text(double x, double y, String anchor, String text) {
    raw("<text").set("x", x).set("y", y);
    (anchor.equals("start") ? this : set("text-anchor", anchor)).raw(">").escaped(text);
    raw("</text>");
  }

  /** Adds text that is turned anticlockwise about its anchor. */
  void turnedText(double x, double y, int degrees, String anchor, String text) {
    raw("<text transform=\"translate(").number(x).raw(" ").number(y).raw(") rotate(");
    number(-degrees).raw(")\"").set("text-anchor", anchor).raw(">").escaped(text).raw("</text>");
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
