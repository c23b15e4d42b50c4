package org.absnormal.analysis.input.content;

/** Why a file is not read: the place and the cause, in one line that lacks only the file's name. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refusal(String message) {
    super(message);
  }

  Refusal(String message, Throwable cause) {
    super(message, cause);
  }
}
