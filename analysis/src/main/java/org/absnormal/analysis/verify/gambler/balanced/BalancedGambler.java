package org.absnormal.analysis.verify.gambler.balanced;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import org.absnormal.analysis.verify.arithmetic.Cancellation;
import org.absnormal.analysis.verify.arithmetic.Enclosure;
import org.absnormal.analysis.verify.arithmetic.Ratio;
import org.absnormal.analysis.verify.expansion.Halves;
import org.absnormal.analysis.verify.expansion.Point;
import org.absnormal.analysis.verify.gambler.Gambler;

/**
 * One base's bets, as exact fractions.
 *
 * <p>Call the sum of a word's gains after the shared digits its <i>score</i>. On cells, Q is 2/b
 * times the score plus a constant. Gains add up to 0, so the mean score of the cells that extend a
 * word is the word's own.
 *
 * <p>A cell is cut into a head and a short tail, which has more values than [y] has cells. So [y]
 * meets at most two heads, and no integer is long, however long [y] has straddled a boundary.
 */
final class BalancedGambler implements Gambler {
  private final int base;
  private final Imbalance imbalance;

  /** So many cells, with so high a score in all. */
  private record Cells(BigInteger count, BigInteger score) {
    Cells plus(Cells other) {
      return new Cells(count.add(other.count), score.add(other.score));
    }

    Cells minus(Cells other) {
      return new Cells(count.subtract(other.count), score.subtract(other.score));
    }
  }

  /** The head of the cell at a point; the cells with that head before the point, and all. */
  private static final class Cut {
    private final byte[] head;
    private final Cells before;
    private final Cells all;

    Cut(byte[] head, Cells before, Cells all) {
      this.head = head;
      this.before = before;
      this.all = all;
    }

    Cells upTo(Cut later) {
      Cells between = later.before.minus(before);
      return Arrays.equals(head, later.head) ? between : between.plus(all);
    }
  }

  BalancedGambler(int base, Imbalance imbalance) {
    this.base = base;
    this.imbalance = imbalance;
  }

  @Override
  public void read(byte[] digits) {
    for (byte digit : digits) {
      imbalance.read(digit);
    }
  }

  @Override
  public Ratio bet(Halves halves, int precision) {
    int tail = halves.right().offset().subtract(halves.left().offset()).toString(base).length();
    Cut middle = cut(halves, halves.middle(), tail);
    Cells lower = cut(halves, halves.left(), tail).upTo(middle);
    Cells upper = middle.upTo(cut(halves, halves.right(), tail));
    BigInteger difference =
        upper.score().multiply(lower.count()).subtract(lower.score().multiply(upper.count()));
    BigInteger counts = upper.count().multiply(lower.count());
    return new Ratio(
        Enclosure.of(difference.shiftLeft(1)),
        Enclosure.of(counts.multiply(BigInteger.valueOf(base))));
  }

  /** Horner's rule along the point's digits: each lower digit stands for all cells beyond it. */
  private Cut cut(Halves halves, Point point, int tail) {
    byte[] digits = halves.digitsOf(point);
    byte[] head = Arrays.copyOf(digits, digits.length - tail);
    Imbalance.Mark mark = imbalance.mark();
    long score = 0;
    for (byte digit : head) {
      Cancellation.check();
      score = read(digit, score);
    }
    BigInteger radix = BigInteger.valueOf(base);
    Cells all = new Cells(radix.pow(tail), radix.pow(tail).multiply(BigInteger.valueOf(score)));
    BigInteger count = ZERO;
    BigInteger sum = ZERO;
    for (int i = head.length; i < digits.length; i++) {
      long lower =
          Math.addExact(Math.multiplyExact(score, digits[i]), imbalance.gains(0, digits[i]));
      count = count.multiply(radix).add(BigInteger.valueOf(digits[i]));
      sum = sum.multiply(radix).add(BigInteger.valueOf(lower));
      score = read(digits[i], score);
    }
    imbalance.takeBack(mark, digits);
    Cells before = new Cells(count, sum);
    Cells own = new Cells(ONE, BigInteger.valueOf(score));
    return new Cut(head, point.endsItsCell() ? before.plus(own) : before, all);
  }

  /** Reads a digit after a word with this score, and returns the next score. */
  private long read(int digit, long score) {
    long next = Math.addExact(score, imbalance.gains(digit, digit + 1));
    imbalance.read(digit);
    return next;
  }
}
