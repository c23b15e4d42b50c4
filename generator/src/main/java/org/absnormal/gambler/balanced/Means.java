package org.absnormal.gambler.balanced;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.absnormal.conversion.Converter;
import org.absnormal.conversion.Converter.Span;
import org.absnormal.conversion.DigitBuffer;
import org.absnormal.gambler.Bet;
import org.absnormal.gambler.Horizon;
import org.jspecify.annotations.Nullable;

/**
 * A base's bet as the definition has it: a difference of two means over the cells at the horizon,
 * in integers.
 *
 * <p>Every such cell extends one of two neighbours: the conversion's output, pending digits
 * included, and the word after it. While [y] straddles their boundary both only gain digits, so
 * they are kept, and a bit costs the same however long the straddle has been.
 */
final class Means {
  /** Bits of [y]'s position that nearly always tell L, H and R: twice what any horizon takes. */
  private static final long FIRST_PRECISION = 384;

  private final Tally tally;
  private final Converter converter;
  private @Nullable Neighbours neighbours;

  /**
   * They part after {@code shared} digits. [y] is too narrow ever to reach a second such boundary.
   */
  private record Neighbours(long shared, Word left, Word right) {}

  Means(Tally tally, Converter converter) {
    this.tally = tally;
    this.converter = converter;
  }

  /** Returns bet·2^−(n+1). */
  Bet bet() {
    long bits = converter.position();
    Neighbours both = neighbours();
    int count = Math.toIntExact(Horizon.digits(tally.base, bits) - both.left().length());
    BigInteger cells = BigInteger.valueOf(tally.base).pow(count);
    List<BigInteger> ends = ends(cells);
    BigInteger[] sums = new BigInteger[ends.size()];
    for (int i = 0; i < ends.size(); i++) {
      BigInteger beyond = ends.get(i).subtract(cells);
      BigInteger jump = BigInteger.valueOf(both.right().gain() - both.left().gain());
      // M is a martingale, so its gains over all the cells of the left word add up to 0.
      sums[i] =
          beyond.signum() < 0
              ? sumBefore(both.left(), ends.get(i), count)
              : sumBefore(both.right(), beyond, count).add(jump.multiply(beyond));
    }
    BigInteger lower = ends.get(1).subtract(ends.get(0));
    BigInteger upper = ends.get(2).subtract(ends.get(1));
    BigInteger difference =
        sums[2]
            .subtract(sums[1])
            .multiply(lower)
            .subtract(sums[1].subtract(sums[0]).multiply(upper));
    BigInteger denominator = lower.multiply(upper).multiply(BigInteger.valueOf(tally.base));
    return Bet.exactly(difference.shiftLeft(1), denominator, -(bits + 1));
  }

  /** Returns L, H and R, counted from the first of the left word's cells. */
  private List<BigInteger> ends(BigInteger cells) {
    List<BigInteger> ends = List.of();
    for (long precision = FIRST_PRECISION; ends.isEmpty(); precision *= 4) {
      ends = ends(converter.span(precision), cells);
    }
    return ends;
  }

  /** Returns none if the span is too rough to tell. */
  static List<BigInteger> ends(Span span, BigInteger cells) {
    List<BigInteger> ends = new ArrayList<>();
    for (int halves = 0; halves <= 2; halves++) {
      BigInteger least = span.point(halves);
      BigInteger most = least.add(span.shortfall(halves));
      ends.add(least.multiply(cells).shiftRight(span.scale() + 1));
      if (!ends.get(halves).equals(most.multiply(cells).shiftRight(span.scale() + 1))) {
        return List.of();
      }
    }
    return ends;
  }

  /** Sums the gains of a word's first cells, {@code count} digits on, by Horner's rule. */
  private BigInteger sumBefore(Word stem, BigInteger cell, int count) {
    BigInteger base = BigInteger.valueOf(tally.base);
    String digits = cell.toString(tally.base);
    Word word = new Word(stem);
    BigInteger sum = BigInteger.ZERO;
    for (int i = digits.length() - count; i < digits.length(); i++) {
      int digit = i < 0 ? 0 : Character.digit(digits.charAt(i), tally.base);
      long carried = digit * word.gain();
      sum = sum.multiply(base).add(BigInteger.valueOf(carried + word.read(digit)));
    }
    return sum;
  }

  /** Pending digits are a digit and then b − 1s, so the right word has the next digit and 0s. */
  private Neighbours neighbours() {
    DigitBuffer pending = converter.output();
    Neighbours both = neighbours;
    if (both == null || both.shared() != tally.length()) {
      both = new Neighbours(tally.length(), new Word(tally), new Word(tally));
      neighbours = both;
    }
    for (int i = (int) (both.left().length() - tally.length()); i < pending.length(); i++) {
      both.left().read(pending.array()[i]);
      both.right().read(i == 0 ? pending.array()[0] + 1 : 0);
    }
    return both;
  }
}
