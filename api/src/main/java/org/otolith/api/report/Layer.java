package org.otolith.api.report;

import java.util.Arrays;
import java.util.List;
import org.otolith.api.math.Quantiles;

/**
 * One set of marks in a panel of a {@link Figure}. Start from a factory method. A mark with a
 * number that is not finite is left out, which breaks a line. The arrays are shared, and must not
 * be changed.
 *
 * @param y one array for each height that a mark has, lowest first
 * @param values the size of each bubble or the colour of each tile; otherwise empty
 * @param series its name in the legend; layers of one name share a colour. May be empty
 * @param labels a text beside each point, or one beside a reference line or band; may be empty
 */
public record Layer(
    Kind kind,
    double[] x,
    List<double[]> y,
    double[] values,
    String series,
    Style style,
    List<String> labels) {
  /** The kinds of mark. */
  public enum Kind {
    LINE,
    RIBBON,
    POINTS,
    ERROR_BARS,
    BARS,
    BUBBLES,
    TILES,
    BOXES,
    /** A reference line or band across the panel; it has no x. */
    HORIZONTAL,
    /** A reference line or band up the panel; it has no y. */
    VERTICAL,
    /** The reference line y = x. */
    DIAGONAL
  }

  /** How much attention a layer draws. */
  public enum Style {
    NORMAL,
    /** Thick lines and large points. */
    EMPHASISED,
    /** Thin, pale lines and small, pale points, as for one of many draws. */
    FAINT,
    /** Dashed lines and hollow points. */
    DASHED
  }

  private static final double[] NONE = {};

  public Layer {
    y = List.copyOf(y);
    labels = List.copyOf(labels);
    for (double[] heights : y) {
      if (kind != Kind.HORIZONTAL && heights.length != x.length) {
        throw new IllegalArgumentException(x.length + " x values, but " + heights.length + " y");
      }
    }
    if ((kind == Kind.BUBBLES || kind == Kind.TILES) && values.length != x.length) {
      throw new IllegalArgumentException(x.length + " places, but " + values.length + " values");
    }
  }

  /** Returns a line through points, in their order. */
  public static Layer line(double[] x, double[] y) {
    return of(Kind.LINE, x, NONE, y);
  }

  /** Returns a translucent area. Several of one series, overlaid, make a fan chart. */
  public static Layer ribbon(double[] x, double[] lower, double[] upper) {
    return of(Kind.RIBBON, x, NONE, lower, upper);
  }

  /** Returns a dot at each point. */
  public static Layer points(double[] x, double[] y) {
    return of(Kind.POINTS, x, NONE, y);
  }

  /** Returns an upright interval at each x. */
  public static Layer errorBars(double[] x, double[] lower, double[] upper) {
    return of(Kind.ERROR_BARS, x, NONE, lower, upper);
  }

  /** Returns bars from 0. On a categorical axis, those of several layers stand side by side. */
  public static Layer bars(double[] x, double[] y) {
    return of(Kind.BARS, x, NONE, y);
  }

  /** Returns the density of the finite values of a sample, as bars of equal width. */
  public static Layer histogram(double[] sample, int bins) {
    double[] sorted = finiteAscending(sample);
    if (sorted.length == 0) {
      return bars(NONE, NONE);
    }
    double lowest = sorted[0];
    double range = sorted[sorted.length - 1] - lowest;
    if (range == 0) {
      return bars(new double[] {lowest}, new double[] {1});
    }
    double width = range / bins;
    double[] centres = new double[bins];
    double[] density = new double[bins];
    for (int i = 0; i < bins; i++) {
      centres[i] = lowest + (i + 0.5) * width;
    }
    for (double value : sorted) {
      density[Math.min(bins - 1, (int) ((value - lowest) / width))] += 1 / (width * sorted.length);
    }
    return bars(centres, density);
  }

  /** Returns circles whose areas show the size of values, and whose colours show their sign. */
  public static Layer bubbles(double[] x, double[] y, double[] values) {
    return of(Kind.BUBBLES, x, values, y);
  }

  /** Returns the cells of a grid, by their centres, coloured by {@link Figure#colour()}. */
  public static Layer tiles(double[] x, double[] y, double[] values) {
    return of(Kind.TILES, x, values, y);
  }

  /**
   * Returns box plots. Those of several layers stand side by side.
   *
   * @param summaries for each x: lower whisker, lower quartile, median, upper quartile and upper
   *     whisker
   */
  public static Layer boxes(double[] x, double[][] summaries) {
    double[][] heights = new double[5][summaries.length];
    for (int i = 0; i < summaries.length; i++) {
      for (int k = 0; k < heights.length; k++) {
        heights[k][i] = summaries[i][k];
      }
    }
    return of(Kind.BOXES, x, NONE, heights);
  }

  /** Returns a box plot of each sample at 0, 1, 2, ..., with whiskers at 5% and 95%. */
  public static Layer boxesOf(List<double[]> samples) {

    double[] x = new double[samples.size()];
    double[][] summaries = new double[x.length][];
    for (int i = 0; i < x.length; i++) {
      x[i] = i;
      summaries[i] = Quantiles.of(finiteAscending(samples.get(i)), 0.05, 0.25, 0.5, 0.75, 0.95);
    }
    return boxes(x, summaries);
  }

  /** Returns a reference line across the panel. */
  public static Layer horizontalLine(double y) {
    return of(Kind.HORIZONTAL, NONE, NONE, new double[] {y});
  }

  /** Returns a reference band across the panel. */
  public static Layer horizontalBand(double lower, double upper) {
    return of(Kind.HORIZONTAL, NONE, NONE, new double[] {lower, upper});
  }

  /** Returns a reference line up the panel. */
  public static Layer verticalLine(double x) {
    return of(Kind.VERTICAL, new double[] {x}, NONE);
  }

  /** Returns a reference band up the panel. */
  public static Layer verticalBand(double lower, double upper) {
    return of(Kind.VERTICAL, new double[] {lower, upper}, NONE);
  }

  /** Returns the line y = x, as for a Q-Q plot. */
  public static Layer diagonal() {
    return of(Kind.DIAGONAL, NONE, NONE);
  }

  /** Returns this layer as part of a series in the legend. */
  public Layer named(String name) {
    return new Layer(kind, x, y, values, name, style, labels);
  }

  /** Returns these points with a text each, or this reference line or band with one. */
  public Layer labelled(List<String> texts) {
    return new Layer(kind, x, y, values, series, style, texts);
  }

  /** Returns this reference line or band with a text. */
  public Layer labelled(String text) {
    return labelled(List.of(text));
  }

  /** Returns this layer in the style {@link Style#EMPHASISED}. */
  public Layer emphasised() {
    return styled(Style.EMPHASISED);
  }

  /** Returns this layer in the style {@link Style#FAINT}. */
  public Layer faint() {
    return styled(Style.FAINT);
  }

  /** Returns this layer in the style {@link Style#DASHED}. */
  public Layer dashed() {
    return styled(Style.DASHED);
  }

  private Layer styled(Style other) {
    return new Layer(kind, x, y, values, series, other, labels);
  }

  private static Layer of(Kind kind, double[] x, double[] values, double[]... y) {
    return new Layer(kind, x, Arrays.asList(y), values, "", Style.NORMAL, List.of());
  }

  private static double[] finiteAscending(double[] sample) {
    return Arrays.stream(sample).filter(Double::isFinite).sorted().toArray();
  }
}
