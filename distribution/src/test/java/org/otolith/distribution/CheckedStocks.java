package org.otolith.distribution;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.otolith.api.data.StockData;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;

/**
 * Stocks that are simulated from a fit with its processes drawn anew, each then fitted from the
 * model's own starting values and checked by the installed commands.
 *
 * @param estimator the model that is fitted
 * @param reporting what becomes of the data between the sea and the assessment
 */
record CheckedStocks(
    Run run,
    Specification truth,
    Map<String, Double> point,
    Specification estimator,
    UnaryOperator<StockData> reporting) {
  /**
   * One stock, as the run of a command on it.
   *
   * @param highestF the true mean F of its hardest year, which a random walk can take very high
   */
  record Fitted(Run run, double highestF) {
    /** Returns what a command finds with its defaults; nothing if the fit did not converge. */
    RunResult check(String command) {
      Analysis analysis = run.plugins().find(Analysis.class, command).orElseThrow();
      return run.fit().result().convergence().converged()
          ? analysis.run(run, run.parseSettings("", analysis.description().options()))
          : RunResult.builder(run.fit().result()).build();
    }
  }

  /** Returns stocks for which the fitted model is right. */
  static CheckedStocks from(Run run, Specification model) {
    Fit fit = run.fit(model, FitOptions.labelled("truth").withoutStandardErrors());
    if (!fit.result().convergence().converged()) {
      throw new IllegalStateException(String.join(" ", fit.result().convergence().reasons()));
    }
    return new CheckedStocks(run, model, fit.result().point(), model, UnaryOperator.identity());
  }

  /** Changes a key in truth and model alike. */
  CheckedStocks with(String key, String yaml) {
    return whereTruly(key, yaml).assuming(key, yaml);
  }

  CheckedStocks whereTruly(String key, String yaml) {
    return new CheckedStocks(run, truth.with(key, yaml), point, estimator, reporting);
  }

  /** Gives a true parameter another value, on its scale. */
  CheckedStocks at(String label, double link) {
    if (truth.evaluate(point).parameters().stream().noneMatch(each -> each.label().equals(label))) {
      throw new IllegalArgumentException("the truth has no " + label);
    }
    Map<String, Double> moved = new HashMap<>(point);
    moved.put(label, link);
    return new CheckedStocks(run, truth, moved, estimator, reporting);
  }

  CheckedStocks assuming(String key, String yaml) {
    return new CheckedStocks(run, truth, point, estimator.with(key, yaml), reporting);
  }

  CheckedStocks reported(UnaryOperator<StockData> change) {
    return new CheckedStocks(run, truth, point, estimator, change);
  }

  /** Simulates and fits one stock, which depends only on its number. */
  Fitted fit(int stock) {
    RandomGenerator random = run.random("stock", stock);
    Evaluation drawn = truth.drawProcesses(point, random);
    Specification model = estimator.withData(reporting.apply(drawn.simulate(random)));
    return new Fitted(
        about(stock, model, run.fit(model, FitOptions.labelled("stock " + stock))),
        drawn.estimates().stream()
            .filter(each -> each.quantity().id().equals(Quantity.FBAR))
            .mapToDouble(Estimate::value)
            .max()
            .orElseThrow());
  }

  /** Returns the run as if it had been started on one stock, with a seed of that stock's own. */
  private Run about(int stock, Specification model, Fit fit) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (arguments == null && method.getName().equals("model")) {
            return model;
          }
          if (arguments == null && method.getName().equals("fit")) {
            return fit;
          }
          if (method.getName().equals("random")) {
            return run.random(arguments[0] + " of stock " + stock, (Long) arguments[1]);
          }
          try {
            return method.invoke(run, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return (Run)
        Proxy.newProxyInstance(Run.class.getClassLoader(), new Class<?>[] {Run.class}, handler);
  }
}
