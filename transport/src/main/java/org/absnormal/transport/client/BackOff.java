package org.absnormal.transport.client;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** The waits between attempts, which double from the first to the longest. */
public record BackOff(Duration first, Duration longest, Duration giveUpAfter) {
  public static final BackOff DEFAULT =
      new BackOff(Duration.ofMillis(100), Duration.ofSeconds(5), Duration.ofMinutes(5));

  /** A server that has never answered is more likely misspelt than restarting. */
  private static final Duration NEVER_REACHED = Duration.ofSeconds(3);

  public BackOff {
    if (first.toMillis() < 1 || longest.compareTo(first) < 0 || giveUpAfter.isNegative()) {
      throw new IllegalArgumentException(
          "back-off needs 1 ms <= first <= longest, and giveUpAfter >= 0");
    }
  }

  /** Up to half is left off at random, so that a restarted server is not met by all at once. */
  Duration delay(int failures) {
    double millis = Math.min((double) longest.toMillis(), first.toMillis() * Math.pow(2, failures));
    return Duration.ofMillis((long) (millis * ThreadLocalRandom.current().nextDouble(0.5, 1)));
  }

  boolean givesUp(Duration failingFor, boolean everReached) {
    return failingFor.compareTo(giveUpAfter) >= 0
        || (!everReached && failingFor.compareTo(NEVER_REACHED) >= 0);
  }
}
