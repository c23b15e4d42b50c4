package org.absnormal;

public final class LimitException extends RuntimeException {
  public LimitException(String a) {}
}
