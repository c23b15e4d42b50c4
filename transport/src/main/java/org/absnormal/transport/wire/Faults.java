package org.absnormal.transport.wire;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells a failure of this process from one of the network or of the peer. */
public final class Faults {
  private Faults() {}

  /** Returns the {@link Error} behind a failure, which Netty and Reactor may have wrapped. */
  public static Optional<Throwable> in(Throwable failure) {
    return causes(failure).filter(Error.class::isInstance).findFirst();
  }

  public static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
  }
}
