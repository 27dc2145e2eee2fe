package org.otolith.bundles.reporthtml.chart;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Numbers;
import org.otolith.bundles.reporthtml.text.Phrases;

/** An axis with its range settled and its ticks chosen. */
final class Ruler {
  /** A label, and the fraction of the way along the axis at which it stands. */
  record Tick(double fraction, String label) {}

  private final Axis axis;
  private final double low;
  private final double span;
  private final List<Tick> ticks = new ArrayList<>();

  /** Chooses round ticks, no more than there is room for. */
  Ruler(Extent extent, double room) {
    axis = extent.axis();
    low = extent.low();
    span = extent.high() - low;
    if (axis.type() == Axis.Type.CATEGORICAL) {
      int every = (int) Math.ceil(span / Math.max(1, room));
      for (int i = 0; i < axis.categories().size(); i += every) {
        ticks.add(new Tick(fraction(i), axis.categories().get(i)));
      }
    } else if (axis.type() != Axis.Type.LOG) {
      evenTicks(low, extent.high(), room);
    } else if (span < 1) {
      evenTicks(Math.pow(10, low), Math.pow(10, extent.high()), room);
    } else {
      decadeTicks(Math.max(2, room));
    }
  }

  Axis axis() {
    return axis;
  }

  /** Returns the length of the axis, in its own measure. */
  double span() {
    return span;
  }

  List<Tick> ticks() {
    return ticks;
  }

  /** Returns how far along the axis a value lies, kept within it; NaN if it cannot be shown. */
  double fraction(double value) {
    double fraction = (Extent.measure(axis, value) - low) / span;
    return fraction < 0 ? 0 : fraction > 1 ? 1 : fraction;
  }

  /** Returns the value that lies a fraction of the way along the axis. */
  double value(double fraction) {
    double measured = low + fraction * span;
    return axis.type() == Axis.Type.LOG ? Math.pow(10, measured) : measured;
  }

  double widestLabel() {
    double widest = 0;
    for (Tick tick : ticks) {
      widest = Math.max(widest, Svg.width(tick.label()));
    }
    return widest;
  }

  private void evenTicks(double from, double to, double room) {
    double least = (to - from) / Math.max(2.5, room);
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double ratio = least / power;
    double step = power * (ratio <= 1.2 ? 1 : ratio <= 2.5 ? 2 : ratio <= 6 ? 5 : 10);
    boolean whole = axis.type() == Axis.Type.WHOLE;
    step = whole ? Math.max(1, step) : step;
    double size = Math.max(to, -from);
    int decimals = (int) Math.ceil(-Math.log10(step) - 1e-9);
    int digits = Math.min(12, (int) Math.floor(Math.log10(size)) + decimals + 1);
    double first = Math.ceil(from / step - 1e-9);
    for (int i = 0; i < 100 && (first + i) * step <= to + 1e-9 * step; i++) {
      double value = (first + i) * step;
      String label;
      if (whole && size < 1e5) {
        label = Long.toString(Math.round(value));
      } else if (size >= 2e4 || size < 1e-3) {
        label = Phrases.compact(value, Math.max(1, digits));
      } else {
        label = value == 0 ? "0" : Numbers.fixed(value, Math.max(0, decimals));
      }
      ticks.add(new Tick(fraction(value), label));
    }
  }

  private void decadeTicks(double room) {
    int every = (int) Math.ceil(span / room);
    int[] multiples =
        3 * span <= room + 1 ? new int[] {1, 2, 5} : span < 2 ? new int[] {1, 3} : new int[] {1};
    for (int decade = (int) Math.floor(low); decade <= low + span; decade++) {
      for (int multiple : multiples) {
        double place = (decade + Math.log10(multiple) - low) / span;
        if (decade % every == 0 && place >= 0 && place <= 1) {
          ticks.add(new Tick(place, Phrases.compact(multiple * Math.pow(10, decade), 1)));
        }
      }
    }
  }
}
