package org.otolith.api.plugin;

/** A fault in a plugin, reported by the name of its bundle. */
public final class PluginException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Wraps what a bundle threw. */
  public PluginException(String bundle, Throwable cause) {
    super("the bundle " + bundle + " failed: " + cause, cause);
  }
}
