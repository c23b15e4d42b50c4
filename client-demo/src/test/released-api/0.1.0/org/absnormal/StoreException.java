package org.absnormal;

public final class StoreException extends RuntimeException {
  public StoreException(String a) {}
  public StoreException(String a, Throwable b) {}
}
