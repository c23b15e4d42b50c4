package org.absnormal;

/** Ends a stream that has emitted all that its source's limit on bits, or the heap, allows. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that names the limit. */
  public LimitException(String message) {
    super(message);
  }
}
