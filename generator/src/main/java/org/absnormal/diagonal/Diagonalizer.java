package org.absnormal.diagonal;

import java.util.function.Consumer;
import org.absnormal.CloseCall;
import org.absnormal.CloseCall.Precision;
import org.absnormal.gambler.Gambler;
import reactor.core.publisher.Flux;

/**
 * Joins the bases' wagers: the next bit is 1 if the weighted sum of the bets is under 0.
 *
 * <p>It keeps an enclosure of that sum, in which a base that it has not asked counts with its
 * bound. Until the enclosure excludes 0, it narrows the widest part: by requesting a wager from one
 * more base, or by having a wager look further ahead. Along x, most bases are never asked.
 */
public final class Diagonalizer {
  private final Branches branches;
  private final Precision least;
  private final Consumer<CloseCall> listener;
  private final QuickSum sum;
  private long position;

  private Diagonalizer(
      Gambler gambler, BitLog log, Crew crew, Precision least, Consumer<CloseCall> listener) {
    this.branches = new Branches(gambler, log.runs(), crew);
    this.sum = new QuickSum(branches);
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
        });
  }

  private int nextBit() {
    branches.beforeBit(position);
    sum.begin(position);
    Precision precision = least == Precision.RANKS && sum.lead() ? least : narrowInDoubles();
    int bit = sum.bit();
    int asked = sum.asked();
    if (precision.compareTo(Precision.WIDE_STAKES) >= 0) {
      int sign =
          precision == Precision.WIDE_STAKES ? WideSum.sign(branches, position, sum.scale()) : 0;
      if (sign == 0) {
        precision = Precision.EXACT_STAKES;
        sign = WideSum.exactSign(branches, position);
      }
      bit = sign < 0 ? 1 : 0;
      asked = branches.size();
    }
    branches.afterBit(position, asked, sum.scale());
    if (precision != Precision.RANKS) {
      listener.accept(new CloseCall(position, precision));
    }
    position++;
    return bit;
  }

  /** Returns the level that decided the sum, or the one that must if doubles could not. */
  private Precision narrowInDoubles() {
    Precision precision = least;
    for (sum.enclose(); !sum.isDecided(); sum.enclose()) {
      if (!sum.ask() && !(least == Precision.RANKS && sum.narrow())) {
        if (!sum.sharpen()) {
          return atLeast(Precision.WIDE_STAKES);
        }
        precision = atLeast(Precision.EXACT_BETS);
      }
    }
    return precision;
  }

  private Precision atLeast(Precision level) {
    return level.compareTo(least) > 0 ? level : least;
  }
}
