package org.otolith.api.run;

import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;

/**
 * A command. Its id is the command's name, and each of its options is a flag: {@code peels} is
 * {@code --peels}, and {@code max_depth} is {@code --max-depth}.
 */
@ConsumerType
public interface Analysis extends Plugin {
  /**
   * The files that follow a command's name.
   *
   * @param label for the usage line, such as {@code MODEL}
   */
  record Arguments(String label, String help, boolean several) {
    /** One model file, as {@link Run#model()} reads it. */
    public static final Arguments MODEL = new Arguments("MODEL", "The model file.", false);
  }

  /** Returns the files that the command takes. */
  default Arguments arguments() {
    return Arguments.MODEL;
  }

  /** Does the work. */
  RunResult run(Run run, Settings options);
}
