package org.otolith.platform.host;

import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.PluginException;

/** Traces what is thrown during a run to the bundle that threw it. */
public final class Faults {
  /** A bundle that calls on the run to fit a model is not to blame for what goes wrong in there. */
  private static final String RUN_PACKAGE = "org.otolith.platform.run.";

  private final Function<String, Optional<String>> bundleOf;

  /** Takes the way to find a class's bundle by name, such as {@link Lease#bundleOf}. */
  public Faults(Function<String, Optional<String>> bundleOf) {
    this.bundleOf = bundleOf;
  }

  /**
   * Does work that calls plugins. Anything but a lack of memory leaves as a RuntimeException, and
   * as a {@link PluginException} if it is a bundle's fault.
   */
  public <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException
        | CancellationException
        | PluginException
        | UncheckedIOException
        | OutOfMemoryError e) {
      throw e;
    } catch (Throwable e) {
      Optional<String> bundle = culprit(e);
      if (bundle.isPresent()) {
        throw new PluginException(bundle.get(), e);
      }
      throw e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
    }
  }

  /** Returns one line on a failure, which names the bundle behind it or else that of a suspect. */
  public String describe(Throwable failure, Object suspect) {
    if (failure instanceof InputException || failure instanceof PluginException) {
      return String.valueOf(failure.getMessage());
    }
    return culprit(failure)
        .or(() -> bundleOf.apply(suspect.getClass().getName()))
        .map(bundle -> new PluginException(bundle, failure).getMessage())
        .orElse(failure.toString());
  }

  private Optional<String> culprit(Throwable failure) {
    if (failure instanceof AbstractMethodError && failure.getMessage() != null) {
      // It is thrown in the caller, and only its message names the class that lacks the method.
      Optional<String> named =
          bundleOf.apply(failure.getMessage().replaceFirst("^Receiver class (\\S+).*", "$1"));
      if (named.isPresent()) {
        return named;
      }
    }
    for (StackTraceElement frame : failure.getStackTrace()) {
      if (frame.getClassName().startsWith(RUN_PACKAGE)) {
        break;
      }
      Optional<String> bundle = bundleOf.apply(frame.getClassName());
      if (bundle.isPresent()) {
        return bundle;
      }
    }
    return failure.getCause() == null ? Optional.empty() : culprit(failure.getCause());
  }
}
