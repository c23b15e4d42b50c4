package org.absnormal.analysis.verify;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.absnormal.NumberName;
import org.jspecify.annotations.Nullable;

/** What a {@link Verifier} found, and how much it checked. Positions count from 0. */
public final class Verification {
  /** What was found. For all but the first, {@link #fault} says where. */
  public enum Outcome {
    /** No wrong bit was found. */
    PASSED,
    /** A bit is not the prefix's. */
    WRONG_PREFIX,
    /** A bit is not what the definition makes of the bits before it. */
    WRONG_BIT,
    /** The generator differs at a bit that is right, so the later bits are unchecked. */
    WRONG_GENERATOR
  }

  /** Why a bit was recomputed. It is counted under the first of these that holds. */
  public enum Reason {
    /** It is the first that differs from the generator's. */
    MISMATCH,
    /** It was {@linkplain Verifier#withPositions named}. */
    NAMED,
    /** The generator had a {@linkplain org.absnormal.CloseCall close call}. */
    CLOSE_CALL,
    /** It is among the first after the prefix, or the last. */
    END,
    /** A base enters there. */
    ENTRY,
    /** A base starts to count longer blocks there. */
    BLOCK_START,
    /** It was drawn at random. */
    RANDOM
  }

  private final Outcome outcome;
  private final long length;
  private final OptionalLong fault;
  private final OptionalLong compared;
  private final Map<Reason, Integer> recomputed;
  private final @Nullable NumberName otherNumber;

  Verification(
      Outcome outcome,
      long length,
      OptionalLong fault,
      OptionalLong compared,
      Map<Reason, Integer> recomputed,
      @Nullable NumberName otherNumber) {
    this.outcome = outcome;
    this.length = length;
    this.fault = fault;
    this.compared = compared;
    this.recomputed = Collections.unmodifiableMap(recomputed);
    this.otherNumber = otherNumber;
  }

  /** Returns whether no wrong bit was found. */
  public boolean passed() {
    return outcome == Outcome.PASSED;
  }

  /** Returns what was found. */
  public Outcome outcome() {
    return outcome;
  }

  /** Returns the number of bits that were given. */
  public long length() {
    return length;
  }

  /** Returns the position of the first fault that was found. An unchecked one may be earlier. */
  public OptionalLong fault() {
    return fault;
  }

  /** Returns how many bits from the start equal the generator's, if it ran. */
  public OptionalLong equalToGenerator() {
    return compared;
  }

  /**
   * Counts the bits that were recomputed, up to and with the fault, in the order of the reasons.
   */
  public Map<Reason, Integer> recomputed() {
    return recomputed;
  }

  /** Returns another number that the bits from an early wrong one on do fit. */
  public Optional<NumberName> otherNumber() {
    return Optional.ofNullable(otherNumber);
  }

  /** Describes the outcome for a log. */
  @Override
  public String toString() {
    String where = fault.isPresent() ? " at position " + fault.getAsLong() : "";
    return outcome + where + " of " + length + " bits, recomputed " + recomputed;
  }
}
