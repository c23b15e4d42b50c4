package org.absnormal;

import org.jspecify.annotations.Nullable;

/**
 * A store cannot be used: it is damaged, holds another number, is open elsewhere, or cannot be read
 * or written. The message says which, and what to do. The bits in the store are as they were.
 */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message for the user. */
  public StoreException(String message) {
    super(message);
  }

  /** Creates the exception with a message for the user and the failure behind it. */
  public StoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
