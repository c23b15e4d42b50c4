package org.absnormal.diagonal;

import static org.absnormal.arithmetic.WideDouble.powerOfTwo;

import java.util.function.Consumer;
import org.absnormal.CloseCall;
import org.absnormal.CloseCall.Precision;
import org.absnormal.gambler.Gambler;
import org.absnormal.gambler.Wager;
import reactor.core.publisher.Flux;

/**
 * Joins the bases' wagers: the next bit is 1 if the weighted sum of the bets is under 0.
 *
 * <p>It keeps an enclosure of that sum, in which a base that it has not asked counts with its
 * bound. Until the enclosure excludes 0, it narrows the widest part: by requesting a wager from one
 * more base, or by having a wager look further ahead. Most bases are never asked.
 */
public final class Diagonalizer {
  /**
   * At most 2^5 bases bet, so the bases not asked add up to at most 2^5 times the largest bound.
   */
  private static final int BASES_LOG = 5;

  /** Covers the rounding in a sum of that many terms, relative to the largest, which is under 2. */
  private static final double ROUNDING = 0x1p-42;

  /** Stands for the exponent of an exact 0, with room to subtract from it. */
  private static final long NOTHING = Long.MIN_VALUE / 2;

  private final Branches branches;
  private final Precision least;
  private final Consumer<CloseCall> listener;
  private final Wager[] wagers = new Wager[1 << BASES_LOG];
  private long position;

  // The state of the current bit.
  private int asked;
  private long scale;
  private Precision precision = Precision.RANKS;

  private Diagonalizer(
      Gambler gambler, BitLog log, Crew crew, Precision least, Consumer<CloseCall> listener) {
    this.branches = new Branches(gambler, log.runs(), crew);
    this.position = log.length();
    this.least = least;
    this.listener = listener;
  }

  /**
   * Emits the bits that continue a log, each computed on the thread that requests it. The
   * subscriber closes the loop: it must append each bit to the log as it arrives. Cancelling drops
   * every tree.
   *
   * @param least the precision level to start at; the bits do not depend on it
   */
  public static Flux<Integer> bits(
      Gambler gambler, BitLog log, Crew crew, Precision least, Consumer<CloseCall> listener) {
    return Flux.generate(
        () -> new Diagonalizer(gambler, log, crew, least, listener),
        (diagonalizer, sink) -> {
          sink.next(diagonalizer.nextBit());
          return diagonalizer;
        },
        diagonalizer -> diagonalizer.branches.dispose());
  }

  private int nextBit() {
    branches.beforeBit(position);
    asked = 0;
    precision = least;
    int sign = signInDoubles();
    if (precision.compareTo(Precision.WIDE_STAKES) >= 0) {
      sign = precision == Precision.WIDE_STAKES ? WideSum.sign(branches, position, scale) : 0;
      if (sign == 0) {
        precision = Precision.EXACT_STAKES;
        sign = WideSum.exactSign(branches, position);
      }
      asked = branches.size();
    }
    branches.afterBit(position, asked, scale);
    if (precision != Precision.RANKS) {
      listener.accept(new CloseCall(position, precision));
    }
    position++;
    return sign < 0 ? 1 : 0;
  }

  /** Returns the sign of the sum, or raises the precision to wide stakes. */
  private int signInDoubles() {
    while (true) {
      long rest = asked < branches.size() ? branches.get(asked).bound() + BASES_LOG : NOTHING;
      scale = rest;
      for (int i = 0; i < asked; i++) {
        double size = Math.abs(wagers[i].center()) + wagers[i].radius();
        scale = size == 0 ? scale : Math.max(scale, exponent(i) + Math.getExponent(size));
      }
      if (scale == NOTHING) {
        return 0;
      }
      double center = 0;
      double widest = powerOfTwo(rest - scale);
      double radius = widest + ROUNDING;
      int toNarrow = -1;
      for (int i = 0; i < asked; i++) {
        double unit = unit(i);
        double width = wagers[i].radius() * unit;
        center += wagers[i].center() * unit;
        radius += width;
        if (width > widest) {
          widest = width;
          toNarrow = i;
        }
      }
      if (Math.abs(center) > radius) {
        return center < 0 ? -1 : 1;
      } else if (toNarrow < 0) {
        ask();
      } else if (narrow(wagers[toNarrow])) {
        narrowOthers(toNarrow, widest / 4);
      } else {
        return 0;
      }
    }
  }

  /** Asks the base with the largest bound, and all that share it. */
  private void ask() {
    long bound = branches.get(asked).bound();
    do {
      wagers[asked] = branches.get(asked).wager(position);
      asked++;
    } while (asked < branches.size() && branches.get(asked).bound() == bound);
  }

  /** Where many terms are about as wide as the widest, this saves summing them after each. */
  private void narrowOthers(int widest, double width) {
    for (int i = 0; i < asked && least == Precision.RANKS; i++) {
      if (i != widest && wagers[i].radius() * unit(i) > width) {
        wagers[i].narrow();
      }
    }
  }

  private boolean narrow(Wager wager) {
    if (least == Precision.RANKS && wager.narrow()) {
      return true;
    }
    boolean sharpened = wager.sharpen();
    Precision needed = sharpened ? Precision.EXACT_BETS : Precision.WIDE_STAKES;
    precision = needed.compareTo(precision) > 0 ? needed : precision;
    return sharpened;
  }

  /** An exact 0 may be on any scale. A term clamped from below stays far under ROUNDING. */
  private double unit(int index) {
    return powerOfTwo(Math.min(exponent(index) - scale, Double.MAX_EXPONENT));
  }

  private long exponent(int index) {
    return wagers[index].exponent() + branches.get(index).weight();
  }
}
