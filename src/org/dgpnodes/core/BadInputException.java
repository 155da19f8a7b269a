package org.dgpnodes.core;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Something that the user can put right. Its message is shown with no stack trace, and names a
 * setting as {@link SettingMention} says.
 */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Says in plain words why a file could not be used; {@code verb} is "read" or "write". */
  public static BadInputException cannot(String verb, Path file, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission is denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      reason = "a file stands where a folder is needed";
    } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      reason = failure.getReason();
    }
    return new BadInputException("Cannot " + verb + " " + file + ": " + reason + ".", cause);
  }
}
