package org.absnormal.conversion;

import java.util.ArrayList;
import java.util.List;
import org.absnormal.arithmetic.Factor;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.arithmetic.Natural;
import org.absnormal.arithmetic.Powers;

/**
 * Ever shorter windows on the input, from base a to base b.
 *
 * <p>A block Y of k input digits that yields t output digits moves a window by
 *
 * <pre>W ← W·b^t / a^k        A ← frac(A·b^t + W·Y)</pre>
 *
 * and uses up k digits of its precision. So the rungs follow the binary expansion of the position,
 * counted in words: the rung for a block of k digits is k digits past the rung above it, and is
 * precise enough for k more. Each of the log n sizes costs O(M(n)) in all.
 */
final class Ladder {
  /** Bits beyond what a step uses up, which keep its errors within {@link Window#SLACK}. */
  private static final int GUARD = 8;

  private final int from;
  private final int to;
  private final int wordDigits;
  private final double inputBits;
  private final Powers inputPowers;
  private final Extraction extraction;
  private final List<Rung> rungs = new ArrayList<>();

  /** {@code length} input digits of this value, after which the output is {@code depth} deep. */
  record Block(Natural value, long length, long depth) {}

  private record Rung(Block block, Window window) {}

  Ladder(int from, int to, Extraction extraction) {
    this.from = from;
    this.to = to;
    this.wordDigits = Grid.wordDigits(from);
    this.inputBits = Logarithms.log2(from);
    this.inputPowers = new Powers(from);
    this.extraction = extraction;
  }

  Natural valueOf(Run run, int index, int length) {
    inputPowers.keepTransformsUpTo((long) (length * inputBits / 32));
    return run.natural(index, length, inputPowers);
  }

  /** Adds a block of the {@link Grid}. */
  Window climb(Block block) {
    Natural value = block.value();
    long length = block.length();
    while (!rungs.isEmpty() && rungs.get(rungs.size() - 1).block.length() == length) {
      Natural high = rungs.remove(rungs.size() - 1).block.value();
      value = timesInputPower(high, length).plus(value);
      length *= 2;
    }
    Block joined = new Block(value, length, block.depth());
    Window window = after(rungs.size(), joined, precisionFor(length));
    rungs.add(new Rung(joined, window));
    return window;
  }

  /** Returns the window at any precision, after a last block that is not on the ladder. */
  Window after(Block last, long precision) {
    return after(rungs.size(), last, precision);
  }

  /**
   * Returns A + W·Y/a^k: the left end of [y] after a block, in the cell of the window before it.
   */
  Natural leftEnd(Window window, Block block) {
    Natural share = new Factor(block.value()).high(unit(window, block), bitsOf(block));
    return window.offset().plus(share);
  }

  /** Returns the window after the first {@code count} rungs, from the lowest that is precise. */
  private Window at(int count, long precision) {
    if (count == 0) {
      return Window.origin(precision);
    }
    Rung rung = rungs.get(count - 1);
    return rung.window.precision() >= precision
        ? rung.window.narrow(precision)
        : after(count - 1, rung.block, precision);
  }

  /**
   * Moves the window after the first {@code count} rungs over a block. In units of the last place:
   * the new W is short by under 20/32 + 2, and the new A by under 8/256 + 3/8 + 2 + 2.
   */
  private Window after(int count, Block block, long precision) {
    long digits = block.depth() - (count == 0 ? 0 : rungs.get(count - 1).block.depth());
    if (block.length() == 0 && digits == 0) {
      return at(count, precision);
    }
    // One power serves all blocks of a size. The digit or two left over are a small factor.
    long bulk = Math.min(digits, extraction.digitsFor(block.length()));
    Factor power = extraction.power(bulk);
    long rest = 1;
    for (long i = bulk; i < digits; i++) {
      rest = Math.multiplyExact(rest, to);
    }
    long blockBits = bitsOf(block);
    long powerBits = power.value().bitLength() + Long.SIZE - Long.numberOfLeadingZeros(rest);
    long before = precision + Math.max(blockBits, powerBits) + GUARD;
    long wide = precision + blockBits + 3;
    Window window = at(count, before);

    Natural width = power.high(unit(window, block).times(rest), before + blockBits - wide);
    Natural offset =
        power
            .slice(window.offset().times(rest), before - precision, before)
            .plus(new Factor(block.value()).slice(width, wide - precision, wide))
            .slice(0, precision);
    return new Window(offset, width.shiftRight(wide - precision), precision);
  }

  /** Returns W/a^k with {@link #bitsOf} more bits than W has, short by under 20 in the last. */
  private Natural unit(Window window, Block block) {
    if (Integer.bitCount(from) == 1) {
      return window.width();
    }
    Natural reciprocal = inputPowers.reciprocal(block.length(), window.precision());
    return new Factor(reciprocal).high(window.width(), window.precision());
  }

  /** Returns a κ with 2^(κ−1) ≤ a^k ≤ 2^κ. */
  private long bitsOf(Block block) {
    return Integer.bitCount(from) == 1
        ? block.length() * Integer.numberOfTrailingZeros(from)
        : inputPowers.get(block.length()).value().bitLength();
  }

  private Natural timesInputPower(Natural value, long exponent) {
    return Integer.bitCount(from) == 1
        ? value.shiftLeft(exponent * Integer.numberOfTrailingZeros(from))
        : inputPowers.get(exponent).times(value);
  }

  /** Enough for this many more digits, through every shorter rung, and then for the register. */
  private long precisionFor(long length) {
    int shorterRungs = Long.numberOfTrailingZeros(length / wordDigits);
    int digitBits = Integer.SIZE - Integer.numberOfLeadingZeros(to);
    return (long) ((length - wordDigits) * inputBits)
        + shorterRungs * (2L * digitBits + GUARD + 4)
        + Register.PRECISION;
  }
}
