package org.otolith.platform.run.folder;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Words for the file errors whose own message is only a path. */
public final class FileErrors {
  private FileErrors() {}

  /** Returns what went wrong, with the file if it is known. */
  public static String cause(IOException error) {
    if (error instanceof AccessDeniedException) {
      return error.getMessage() + ": permission denied";
    }
    if (error instanceof NoSuchFileException) {
      return error.getMessage() + ": no such file or folder";
    }
    if (error instanceof FileAlreadyExistsException) {
      return error.getMessage() + ": a file of that name exists";
    }
    return error.getMessage() == null ? error.toString() : error.getMessage();
  }
}
