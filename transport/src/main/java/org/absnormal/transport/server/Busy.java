package org.absnormal.transport.server;

/** There is no room for a request just now. It has no stack trace, since waiting throws many. */
final class Busy extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Refusal refusal;

  Busy(Refusal refusal, String message) {
    super(message, null, false, false);
    this.refusal = refusal;
  }

  Refusal refusal() {
    return refusal;
  }
}
