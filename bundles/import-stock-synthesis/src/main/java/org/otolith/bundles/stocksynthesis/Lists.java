package org.otolith.bundles.stocksynthesis;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.otolith.api.importing.NumberStream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/** Reads the lists of Stock Synthesis, which end with a row that starts with -9999. */
final class Lists {
  private static final int END = -9999;

  private Lists() {}

  /** Passes each row to a reader, whose refusals then name that row's line. */
  static void read(NumberStream in, int width, String what, Consumer<double[]> reader) {
    for (double first = in.number(what); first != END; first = in.number(what)) {
      Location start = in.location();
      int onLine = in.atLineEnd() ? 1 : 1 + in.ahead().size();
      double[] row =
          DoubleStream.concat(DoubleStream.of(first), Arrays.stream(in.numbers(width - 1, what)))
              .toArray();
      if (!in.atLineEnd()) {
        throw new InputException(
            start, "a row of " + what + " needs " + width + " values, but this line has " + onLine);
      }
      reader.accept(row);
    }
    in.endLine();
  }

  /** Passes over a list, and returns how many lines it has. */
  static int skip(NumberStream in, String what) {
    int lines = 0;
    for (; in.number(what) != END; lines++) {
      in.endLine();
    }
    in.endLine();
    return lines;
  }

  /** Reads a line of at least some numbers. Later releases of 3.30 added columns to some. */
  static double[] line(NumberStream in, int least, String what) {
    int count = in.ahead().size();
    double[] values = in.numbers(Math.max(1, count), what);
    if (count < least) {
      throw in.refusal("expected " + least + " values for " + what + ", but found " + count);
    }
    return values;
  }
}
