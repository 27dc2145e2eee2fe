package org.otolith.api.likelihood;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.CompositionLikelihood.Density;
import org.otolith.api.likelihood.CompositionLikelihood.Step;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** Lets a density of positive proportions take samples with empty cells, as the user chooses. */
public final class Zeros {
  /** The key that chooses the treatment. A family lists it among its options. */
  public static final Option TREATMENT =
      Option.choice(
              "zeros",
              "What to do with an observed 0: replace it by zero_replacement, or omit its cell from"
                  + " that year. Either way the year is renormalised.",
              "replace",
              "omit")
          .orElse("replace");

  /** The key of the proportion that stands in for 0. A family lists it among its options. */
  public static final Option REPLACEMENT =
      Option.number("zero_replacement", "The proportion that replaces an observed 0.")
          .between(1e-12, 0.1)
          .orElse("1.0e-5");

  private Zeros() {}

  /** Returns a density that shows {@code positive} no zero, and warns if the samples hold any. */
  public static Density treat(
      Parameters parameters, Settings settings, List<Sample> samples, Density positive) {
    boolean omit = settings.text(TREATMENT.name()).equals("omit");
    double replacement = omit ? 0 : settings.number(REPLACEMENT.name());
    int cells = samples.stream().mapToInt(sample -> sample.observed().length).sum();
    int zeros = cells - samples.stream().mapToInt(sample -> filled(sample.observed()).length).sum();
    if (zeros == 0) {
      for (Option key : List.of(TREATMENT, REPLACEMENT)) {
        settings.noEffect(key.name(), "no observed proportion is 0");
      }
    } else if (omit) {
      settings.noEffect(REPLACEMENT.name(), "zeros are omitted");
    } else {
      parameters.warn(
          String.format(
              Locale.ROOT,
              "%s: %d of %d observed proportions are 0 and were replaced by %s. The fit depends on"
                  + " that number: try another zero_replacement, pool the tails, or set zeros:"
                  + " omit.",
              settings.path(),
              zeros,
              cells,
              BigDecimal.valueOf(replacement).stripTrailingZeros().toPlainString()));
    }
    return new Treated(positive, replacement);
  }

  private static int[] filled(double[] proportions) {
    return IntStream.range(0, proportions.length).filter(i -> proportions[i] > 0).toArray();
  }

  /** A sample without zeros, and where its cells lie in the whole one. */
  private record Part(Sample sample, int[] places) {
    Real[] of(Real[] expected) {
      if (places.length == expected.length) {
        return expected;
      }
      Real[] kept = Arrays.stream(places).mapToObj(i -> expected[i]).toArray(Real[]::new);
      Real scale = Real.sum(kept).reciprocal();
      return Arrays.stream(kept).map(scale::times).toArray(Real[]::new);
    }

    double[] of(double[] expected) {
      return Real.values(of(Real.of(expected)));
    }
  }

  /** Cells that are still 0 after the replacement are omitted. */
  private record Treated(Density positive, double replacement) implements Density {
    @Override
    public Real negativeLogLikelihood(Sample sample, Real[] expected) {
      Part part = part(sample);
      return positive.negativeLogLikelihood(part.sample(), part.of(expected));
    }

    @Override
    public double omittedConstant(Sample sample) {
      return positive.omittedConstant(part(sample).sample());
    }

    @Override
    public double[] simulate(Sample sample, double[] expected, RandomGenerator random) {
      return positive.simulate(sample, expected, random);
    }

    @Override
    public double[] residuals(Sample sample, double[] expected) {
      Part part = part(sample);
      double[] known = positive.residuals(part.sample(), part.of(expected));
      double[] residuals = new double[expected.length];
      Arrays.fill(residuals, Double.NaN);
      for (int i = 0; i < known.length; i++) {
        residuals[part.places()[i]] = known[i];
      }
      return residuals;
    }

    @Override
    public double effectiveSampleSize(Sample sample, double[] expected) {
      return positive.effectiveSampleSize(sample, expected);
    }

    @Override
    public List<Step> steps(Sample sample, double[] expected) {
      Part part = part(sample);
      List<Step> known = positive.steps(part.sample(), part.of(expected));
      if (known.size() < part.places().length - 1) {
        return List.of();
      }
      Step certain = new Step(0, 1, 0);
      List<Step> steps = new ArrayList<>(Collections.nCopies(expected.length - 1, certain));
      for (int i = 0; i < known.size(); i++) {
        steps.set(part.places()[i], known.get(i));
      }
      return steps;
    }

    private Part part(Sample sample) {
      double[] replaced = sample.observed().clone();
      int[] places = new int[replaced.length];
      List<Cell> cells = new ArrayList<>();
      double total = 0;
      for (int i = 0; i < replaced.length; i++) {
        replaced[i] = replaced[i] > 0 ? replaced[i] : replacement;
        if (replaced[i] > 0) {
          places[cells.size()] = i;
          cells.add(sample.cells().get(i));
          total += replaced[i];
        }
      }
      double[] observed = new double[cells.size()];
      for (int i = 0; i < observed.length; i++) {
        observed[i] = replaced[places[i]] / total;
      }
      return new Part(
          new Sample(sample.year(), cells, observed, sample.size(), sample.inflation()),
          Arrays.copyOf(places, observed.length));
    }
  }
}
