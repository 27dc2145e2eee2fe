package org.otolith.platform.host;

import org.slf4j.LoggerFactory;

/** The platform's log. It is set up on first use, because that takes longer than a small fit. */
public final class Log {
  private Log() {}

  /** Records the detail behind something that is either harmless or reported in plain words. */
  public static void debug(String message, Throwable cause) {
    LoggerFactory.getLogger("org.otolith").debug(message, cause);
  }
}
