package org.absnormal.gambler.lz;

import java.util.function.LongSupplier;
import org.absnormal.arithmetic.Enclosure;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.arithmetic.WideDouble;
import org.jspecify.annotations.Nullable;

/**
 * A base's capital, entry and savings.
 *
 * <p>With the cursor at v, stake(w) = b^|w|·L(v)·mass. The <i>mass</i> is the same for every leaf
 * and stays put within a phrase, so that most digits cost the account nothing. It is b^−E before
 * entry, and is then only ever divided: by L at entry, by D after each phrase, and by b for each
 * saving.
 */
final class Account {
  private final int base;
  private final double digitBits;
  private final WideDouble mass;

  /** 1 / (b·(2b−1)···D), which is to the capital what the mass is to the stake. */
  private final WideDouble share;

  private long phrases;
  private long taken;
  private long calmUntil;
  private @Nullable Entry entry;

  /** |w| − goal(w) while the tree has {@code reservePhrases} phrases. */
  private long reserve;

  private long reservePhrases = -1;

  /** How things stood after E digits. */
  private record Entry(long phrases, long leaves, long level) {}

  Account(int base) {
    this.base = base;
    this.digitBits = Logarithms.log2(base);
    this.calmUntil = Schedule.entry(base);
    this.mass = WideDouble.inversePower(base, calmUntil == Long.MAX_VALUE ? 0 : calmUntil);
    this.share = new WideDouble();
    share.divide(base);
  }

  /** Copies an account, for a look-ahead. */
  Account(Account other) {
    this.base = other.base;
    this.digitBits = other.digitBits;
    this.mass = other.mass.copy();
    this.share = other.share.copy();
    this.phrases = other.phrases;
    this.taken = other.taken;
    this.calmUntil = other.calmUntil;
    this.entry = other.entry;
  }

  boolean entered() {
    return entry != null;
  }

  long phrases() {
    return phrases;
  }

  /** Returns D, the leaves of the tree in which the next digit is read. */
  long treeLeaves() {
    return base + phrases * (base - 1);
  }

  WideDouble mass() {
    return mass;
  }

  /** Returns a length below which {@link #prepare} has nothing to do. */
  long calmUntil() {
    return calmUntil;
  }

  /**
   * Returns a length below which a mass under 2^(exponent+1) saves nothing. By comparing a sum with
   * its integral, b^(goal(wa) − taken(w)) ≤ b^|w|·mass, and it takes b to save.
   */
  long calmUntil(long exponent) {
    return (long) Math.floor((-exponent - 1.01) / digitBits) + 1;
  }

  /**
   * Enters play and takes savings, as is due before the digit after w. A second call does nothing.
   *
   * @param cursorLeaves gives L of the cursor, which is needed at entry alone
   * @return what this divided the mass by
   */
  long prepare(long length, LongSupplier cursorLeaves) {
    if (length < calmUntil) {
      return 1;
    }
    long divisor = 1;
    if (entry == null) {
      long leaves = cursorLeaves.getAsLong();
      long level = Goal.entryLevel(base, phrases, leaves, log2Capital(length, leaves));
      entry = new Entry(phrases, leaves, level);
      divisor = leaves;
      mass.divide((double) leaves);
    }
    calmUntil = calmUntil(mass.exponent());
    if (length >= calmUntil) {
      if (reservePhrases != phrases) {
        reserve = Goal.reserve(base, treeLeaves()) + entry.level();
        reservePhrases = phrases;
      }
      for (; taken < length + 1 - reserve; taken++) {
        divisor = Math.multiplyExact(divisor, base);
        mass.divide(base);
      }
    }
    return divisor;
  }

  /** Notes a completed phrase, and returns what this divided the mass by. */
  long completePhrase() {
    phrases++;
    share.divide((double) treeLeaves());
    if (entry == null) {
      return 1;
    }
    mass.divide((double) treeLeaves());
    return treeLeaves();
  }

  /** Encloses 1 / mass, from the whole numbers that define it. */
  Enclosure inverseMass(int precision) {
    Enclosure power = Enclosure.of(base).pow(Schedule.entry(base) + taken, precision);
    if (entry == null) {
      return power;
    }
    long first = base + (entry.phrases() + 1) * (base - 1);
    return Enclosure.progression(first, base - 1, phrases - entry.phrases(), precision)
        .times(Enclosure.of(entry.leaves()), precision)
        .times(power, precision);
  }

  double log2Capital(long length, long cursorLeaves) {
    return length * digitBits + Logarithms.log2((double) cursorLeaves) + share.log2();
  }

  double log2Stake(long length, long cursorLeaves) {
    return entry == null
        ? 0
        : length * digitBits + Logarithms.log2((double) cursorLeaves) + mass.log2();
  }
}
