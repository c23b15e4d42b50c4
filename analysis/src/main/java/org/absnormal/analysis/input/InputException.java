package org.absnormal.analysis.input;

/** A file cannot be read as digits. The message is one line that names the place and the cause. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
