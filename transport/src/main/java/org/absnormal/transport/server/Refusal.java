package org.absnormal.transport.server;

import java.util.Locale;

/** Why a request is refused, as the metrics and the log name it. */
enum Refusal {
  CONNECTIONS,
  STREAMS,
  PREFIXES,
  MEMORY,
  LIMIT,
  INVALID,
  FRAME;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
