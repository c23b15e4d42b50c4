package org.absnormal.conversion;

import java.math.BigInteger;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.arithmetic.Natural;
import org.absnormal.conversion.Ladder.Block;
import org.absnormal.work.Halt;
import org.absnormal.work.Seam;

/**
 * Converts between bases with no common root, in O(M(n) log n) for any lengths of runs.
 *
 * <p>Producing digits and certifying them are separate. The digits of the left end of [y] are
 * produced from below, by the {@link Register} or, for a whole block, by {@link Extraction}; a
 * later carry mends any that fell short. After each run, the ends of [y] are compared with the
 * boundary at which the next carry would happen, and that tells which digits are certain.
 */
public final class LadderConverter implements Converter {
  private final int from;
  private final int wordDigits;

  /** Input digits that the register takes in one step. */
  private final int stepDigits;

  private final DigitBuffer output;
  private final Extraction extraction;
  private final Ladder ladder;
  private final Register register;
  private final Runnable finishWord = this::finishWord;
  private long position;

  /** The input since the ladder's lowest rung: a number of {@code inWord} digits. */
  private long word;

  private int inWord;
  private long recent;

  // An input can keep one end of [y] on a boundary for ever: the left with 0s, the right with
  // a − 1s. Each field names the boundary that its end was last found to straddle, so that the
  // costly comparison is made once.
  private long leftIsBelow = -1;
  private long rightIsAbove = -1;

  LadderConverter(int from, int to) {
    this.from = from;
    this.wordDigits = Grid.wordDigits(from);
    this.stepDigits = 16 / (Integer.SIZE - Integer.numberOfLeadingZeros(from - 1));
    this.output = new DigitBuffer(to);
    this.extraction = new Extraction(from, to, output);
    this.ladder = new Ladder(from, to, extraction);
    this.register = new Register(to, output);
  }

  @Override
  public void read(Run run) {
    output.dropCertain();
    if (position == 0) {
      ladder.rely(run.tape());
    }
    if (leftIsBelow >= 0 && !isAll(run, 0)) {
      leftIsBelow = -1;
    }
    if (rightIsAbove >= 0 && !isAll(run, from - 1)) {
      rightIsAbove = -1;
    }
    int length = run.length();
    if (length > 0 && length <= Math.min(stepDigits, wordDigits - inWord)) {
      readStep(run, 0, length);
    } else {
      Seam.cross(() -> readPieces(run));
    }
    certify();
  }

  public Register register() {
    return register;
  }

  /** Returns the last bits of a binary input, as far as they came in runs shorter than a word. */
  public long recentBits() {
    return recent;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public DigitBuffer output() {
    return output;
  }

  @Override
  public Span span(long precision) {
    if (precision <= position) {
      Window window = window(precision);
      BigInteger offset = window.offset().toBigInteger();
      return new Span(offset, window.width().toBigInteger(), (int) precision, Window.SLACK);
    }
    // A and W are multiples of 2^−n, so rounding up gives them exactly.
    Window window = window(position + 64);
    Natural slack = Natural.of(Window.SLACK);
    BigInteger offset = window.offset().plus(slack).shiftRight(64).toBigInteger();
    BigInteger width = window.width().plus(slack).shiftRight(64).toBigInteger();
    return new Span(offset, width, Math.toIntExact(position), 0);
  }

  /** Cuts a run into the longest blocks of the {@link Grid}, and steps at its ends. */
  private void readPieces(Run run) {
    for (int index = 0; index < run.length(); ) {
      int left = run.length() - index;
      if (inWord == 0 && left >= 2 * wordDigits && position / wordDigits % 2 == 0) {
        long words = (position / wordDigits) | Integer.highestOneBit(left / wordDigits);
        int length = wordDigits * (int) Long.lowestOneBit(words);
        int start = index;
        output.makeRoom(Math.toIntExact(extraction.digitsFor(left) + 2 * Long.SIZE));
        Seam.cross(() -> readBlock(run, start, length));
        index += length;
      } else {
        int length = Math.min(left, Math.min(stepDigits, wordDigits - inWord));
        readStep(run, index, length);
        index += length;
      }
    }
  }

  private void readBlock(Run run, int index, int length) {
    Halt.check();
    Natural value = Seam.get(() -> ladder.valueOf(run, index, length));
    position += length;
    Block block = new Block(value, length, extraction.digitsFor(position));
    extraction.expect(block.depth());
    int count = Math.toIntExact(block.depth() - output.depth());
    Window window = Seam.get(() -> window(extraction.precisionFor(count)));
    Natural leftEnd = Seam.get(() -> ladder.leftEnd(window, block));
    double leftOver = Seam.get(() -> extraction.append(leftEnd, count, length));
    Seam.cross(() -> climb(block, leftOver));
  }

  private void readStep(Run run, int index, int length) {
    long value = run.value(index, length);
    int parts = from == 2 ? 1 << length : (int) Math.round(Math.pow(from, length));
    register.narrow(value, parts);
    word = word * parts + value;
    recent = recent * parts + value;
    position += length;
    inWord += length;
    if (inWord == wordDigits) {
      Seam.call(finishWord);
    }
  }

  private void finishWord() {
    extraction.expect(output.depth());
    climb(new Block(Natural.of(word), wordDigits, output.depth()), register.estimate());
    word = 0;
    inWord = 0;
  }

  /** Adds a block to the ladder and reloads the register, given roughly the offset after it. */
  private void climb(Block block, double offset) {
    register.load(ladder.climb(block).narrow(Register.PRECISION).near(offset));
  }

  private void certify() {
    if (!output.certifyBeforeCarry()) {
      return;
    }
    int right = register.compareWithOne(1);
    if (right == 0 || register.compareWithOne(0) == 0) {
      Seam.cross(this::certifyClosely);
    } else if (right < 0) {
      output.certifyAll();
    }
  }

  /** An end of [y] is too near the boundary for the register to tell its side. */
  private void certifyClosely() {
    if (leftIsBelow != output.boundary() && register.compareWithOne(0) == 0) {
      if (compareWithOne(0) < 0) {
        leftIsBelow = output.boundary();
      } else {
        register.carry();
        certify();
        return;
      }
    }
    int right = rightIsAbove == output.boundary() ? 1 : register.compareWithOne(1);
    if (right == 0 && compareWithOne(1) > 0) {
      rightIsAbove = output.boundary();
    } else if (right <= 0) {
      output.certifyAll();
    }
  }

  /** Compares A + widths·W with 1 exactly, going up the ladder as far as that takes. */
  private int compareWithOne(int widths) {
    // Both are multiples of a^−n, so they are equal if they are closer than that.
    long decisive = (long) (position * Logarithms.log2(from)) + 64;
    for (long precision = 2 * Register.PRECISION; ; precision *= 2) {
      Halt.check();
      Window window = window(precision);
      Natural end = window.offset().plus(window.width().times(widths));
      if (end.plus(Natural.of(2 * Window.SLACK)).bitLength() <= precision) {
        return -1;
      } else if (end.minus(Natural.ONE).bitLength() > precision) {
        return 1;
      } else if (precision > decisive) {
        return 0;
      }
    }
  }

  private Window window(long precision) {
    Block last = new Block(Natural.of(word), inWord, output.depth());
    return ladder.after(last, precision).near(register.estimate());
  }

  private static boolean isAll(Run run, int digit) {
    for (int i = 0; i < run.length(); i++) {
      if (run.value(i, 1) != digit) {
        return false;
      }
    }
    return true;
  }
}
