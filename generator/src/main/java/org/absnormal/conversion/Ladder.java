package org.absnormal.conversion;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.absnormal.arithmetic.Factor;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.arithmetic.Natural;
import org.absnormal.arithmetic.Powers;
import org.absnormal.work.Seam;
import org.jspecify.annotations.Nullable;

/**
 * Ever shorter windows on the input, from base a to base b.
 *
 * <p>A block Y of k input digits that yields t output digits moves a window by
 *
 * <pre>A ← frac((A + W·Y/a^k)·b^t)        W ← W·b^t / a^k</pre>
 *
 * and uses up k digits of its precision. So the rungs follow the binary expansion of the position,
 * counted in words: the rung for a block of k digits is k digits past the rung above it, and is
 * precise enough for k more. Each of the log n sizes costs O(M(n)) in all.
 *
 * <p>The longest windows take most of the memory, so a rung keeps its window only while a later
 * rung will start from it. Any other can be had again from the rungs above.
 */
final class Ladder {
  /** Bits beyond what a step uses up, which keep its errors within {@link Window#SLACK}. */
  private static final int GUARD = 8;

  /** Shorter blocks are kept even if there is a tape. */
  private static final int TAPED_BITS = 1 << 12;

  private final int to;
  private final int wordDigits;
  private final double inputBits;

  /** The k with a = 2^k, or 0 if there is none. */
  private final int shift;

  private final Powers inputPowers;
  private final Extraction extraction;
  private final List<Rung> rungs = new ArrayList<>();
  private @Nullable Tape tape;

  /** {@code length} input digits of this value, after which the output is {@code depth} deep. */
  record Block(Natural value, long length, long depth) {}

  private static final class Rung {
    final long end;
    final long length;
    final long depth;

    /** The digits past its end for which the window is precise enough. */
    final long reach;

    /** Null if it is left on the tape. */
    @Nullable Natural value;

    @Nullable Window window;

    Rung(long end, Block block, long reach) {
      this.end = end;
      this.length = block.length();
      this.depth = block.depth();
      this.reach = reach;
    }
  }

  Ladder(int from, int to, Extraction extraction) {
    this.to = to;
    this.wordDigits = Grid.wordDigits(from);
    this.inputBits = Logarithms.log2(from);
    this.shift = Integer.bitCount(from) == 1 ? Integer.numberOfTrailingZeros(from) : 0;
    this.inputPowers = new Powers(from);
    this.extraction = extraction;
  }

  /** Leaves long blocks on the tape, if there is one. */
  void rely(@Nullable Tape input) {
    tape = input;
  }

  Natural valueOf(Run run, int index, int length) {
    inputPowers.keepTransformsUpTo((long) (length * inputBits / 32));
    return run.natural(index, length, inputPowers);
  }

  /** Adds a block of the {@link Grid}. */
  Window climb(Block block) {
    long end = block.length() + (rungs.isEmpty() ? 0 : lowest().end);
    Block joined = block;
    while (!rungs.isEmpty() && lowest().length == joined.length()) {
      joined = join(rungs.remove(rungs.size() - 1), joined);
    }
    long length = joined.length();
    // Half of the top window would serve one rung alone, which comes as cheaply from the origin.
    boolean halved = shift > 0 && rungs.isEmpty() && length >= 4 * block.length();
    Rung rung = new Rung(end, joined, halved ? length / 2 : length);
    Window window = after(rungs.size(), joined, precisionFor(rung.reach));
    rung.window = window;
    rung.value = tape != null && length >= TAPED_BITS ? null : joined.value();
    if (!rungs.isEmpty() && lowest().reach <= 2 * length) {
      lowest().window = null;
    }
    rungs.add(rung);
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
    return leftEnd(window, unit(window, block), block);
  }

  /** The result is short by under 8 + 20 + 2 in the last place. */
  private Natural leftEnd(Window window, Natural unit, Block block) {
    return window.offset().plus(new Factor(block.value()).high(unit, bitsOf(block)));
  }

  /** Returns the window after the first {@code count} rungs, from the lowest that is precise. */
  private Window at(int count, long precision) {
    if (count == 0) {
      return Window.origin(precision);
    }
    Rung rung = rungs.get(count - 1);
    return rung.window != null && rung.window.precision() >= precision
        ? rung.window.narrow(precision)
        : after(count - 1, new Block(valueOf(rung), rung.length, rung.depth), precision);
  }

  /**
   * Moves the window after the first {@code count} rungs over a block. In units of the last place,
   * the new A is short by under 30/256 + 2, and the new W by under 21/256 + 2.
   */
  private Window after(int count, Block block, long precision) {
    long digits = block.depth() - (count == 0 ? 0 : rungs.get(count - 1).depth);
    if (block.length() == 0 && digits == 0) {
      return at(count, precision);
    }
    if (count == 0 && shift > 0) {
      return Seam.get(() -> fromOrigin(block, precision));
    }
    if (count == 1 && shift > 0 && block.length() == rungs.get(0).reach) {
      return Seam.get(() -> fromOrigin(join(rungs.get(0), block), precision));
    }
    // One power serves all blocks of a size. The digit or two left over are a small factor.
    long bulk = Math.min(digits, extraction.digitsFor(block.length()));
    Factor power = extraction.power(bulk).keeping();
    long rest = 1;
    for (long i = bulk; i < digits; i++) {
      rest = Math.multiplyExact(rest, to);
    }
    long blockBits = bitsOf(block);
    long powerBits = power.value().bitLength() + Long.SIZE - Long.numberOfLeadingZeros(rest);
    long before = precision + Math.max(blockBits, powerBits) + GUARD;
    Window window = Seam.get(() -> at(count, before));

    Natural unit = unit(window, block);
    Natural leftEnd = Seam.get(() -> leftEnd(window, unit, block));
    Natural offset = power.slice(leftEnd.times(rest), before - precision, before);
    Natural top = unit.shiftRight(before + blockBits - precision - powerBits - GUARD);
    return new Window(offset, power.high(top.times(rest), powerBits + GUARD), precision);
  }

  /** From A = 0 and W = 1, in a base 2^k, a step takes a single product. */
  private Window fromOrigin(Block block, long precision) {
    Natural power = extraction.singlePower(block.depth());
    long point = bitsOf(block);
    Natural offset = new Factor(block.value()).slice(power, point - precision, point);
    return new Window(offset, power.shiftRight(point - precision), precision);
  }

  /** Returns W/a^k with {@link #bitsOf} more bits than W has, short by under 20 in the last. */
  private Natural unit(Window window, Block block) {
    if (shift > 0) {
      return window.width();
    }
    Natural reciprocal = inputPowers.reciprocal(block.length(), window.precision());
    return new Factor(reciprocal).high(window.width(), window.precision());
  }

  /** Returns a κ with 2^(κ−1) ≤ a^k ≤ 2^κ. */
  private long bitsOf(Block block) {
    return shift > 0 ? block.length() * shift : inputPowers.get(block.length()).value().bitLength();
  }

  /** Returns a rung's block and the one after it as one. */
  private Block join(Rung high, Block low) {
    Natural value =
        shift > 0
            ? valueOf(high).followedBy(low.value(), low.length() * shift)
            : inputPowers.get(low.length()).times(valueOf(high)).plus(low.value());
    return new Block(value, high.length + low.length(), low.depth());
  }

  private Natural valueOf(Rung rung) {
    return rung.value != null
        ? rung.value
        : Objects.requireNonNull(tape).natural(rung.end - rung.length, rung.end);
  }

  private Rung lowest() {
    return rungs.get(rungs.size() - 1);
  }

  /** Enough for this many more digits, through every shorter rung, and then for the register. */
  private long precisionFor(long length) {
    int shorterRungs = Long.numberOfTrailingZeros(length) - Long.numberOfTrailingZeros(wordDigits);
    int digitBits = Integer.SIZE - Integer.numberOfLeadingZeros(to);
    return (long) ((length - wordDigits) * inputBits)
        + shorterRungs * (2L * digitBits + GUARD + 4)
        + Register.PRECISION;
  }
}
