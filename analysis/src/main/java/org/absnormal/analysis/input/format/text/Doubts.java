package org.absnormal.analysis.input.format.text;

import java.util.function.Supplier;
import org.absnormal.analysis.input.content.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Refusals that wait on what comes next. A short line is a fault if more digits follow, and a lone
 * number may be one if none do.
 */
final class Doubts {
  private @Nullable Supplier<Refusal> ifMore;
  private @Nullable Supplier<Refusal> ifAlone;
  private @Nullable Supplier<Refusal> ifLast;

  /** Refuses if any more digits come. */
  void ifMore(Supplier<Refusal> refusal) {
    ifMore = refusal;
  }

  /** Refuses unless digits come right under the present row. */
  void ifAlone(Supplier<Refusal> refusal) {
    ifAlone = refusal;
  }

  /** Refuses if no more digits come. */
  void ifLast(Supplier<Refusal> refusal) {
    ifLast = refusal;
  }

  /** Lets more digits come after all. */
  void allowMore() {
    ifMore = null;
  }

  boolean allowsMore() {
    return ifMore == null;
  }

  /** Returns whether the rows to come may yet show that the digits last taken are none. */
  boolean arePending() {
    return ifMore != null || ifAlone != null || ifLast != null;
  }

  /** Settles them when digits come, right under the last ones or apart from them. */
  void meetDigits(boolean apart) {
    refuse(apart ? ifAlone : null);
    refuse(ifMore);
    ifAlone = null;
    ifLast = null;
  }

  void meetEnd() {
    refuse(ifAlone);
    refuse(ifLast);
  }

  private static void refuse(@Nullable Supplier<Refusal> refusal) {
    if (refusal != null) {
      throw refusal.get();
    }
  }
}
