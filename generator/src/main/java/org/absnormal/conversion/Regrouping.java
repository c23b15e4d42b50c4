package org.absnormal.conversion;

import java.math.BigInteger;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.work.Halt;

/** Converts between two powers of one root, such as 2 and 16 or 9 and 27: digits only regroup. */
public final class Regrouping implements Converter {
  private final DigitBuffer output;
  private final int from;
  private final int to;

  /** The input since the last output digit is the fraction {@code held / unit}. */
  private long held;

  private long unit = 1;
  private long position;

  Regrouping(int from, int to) {
    this.output = new DigitBuffer(to);
    this.from = from;
    this.to = to;
  }

  @Override
  public void read(Run run) {
    output.dropCertain();
    if (Integer.bitCount(from) == 1) {
      readBits(run);
    } else if (from == to) {
      output.makeRoom(run.length());
      for (int i = 0; i < run.length(); i++) {
        checkHalt(i, 1);
        output.append((int) run.value(i, 1));
      }
    } else {
      readDigits(run);
    }
    position += run.length();
    output.certifyAll();
  }

  private void readBits(Run run) {
    int width = Integer.numberOfTrailingZeros(to);
    int inputWidth = Integer.numberOfTrailingZeros(from);
    int bits = Long.numberOfTrailingZeros(unit);
    int length = run.length();
    if (inputWidth == 1 && length == 1) {
      held = held << 1 | run.value(0, 1);
      if (++bits == width) {
        output.append((int) held);
        bits = 0;
      }
    } else {
      bits = spread(run, inputWidth, width, bits);
    }
    unit = 1L << bits;
    held &= unit - 1;
  }

  /** Writes digits of {@code width} bits, given how many bits are held, and returns that anew. */
  private int spread(Run run, int inputWidth, int width, int heldBits) {
    int length = run.length();
    int index = output.reserve(Math.toIntExact((heldBits + (long) length * inputWidth) / width));
    char[] digits = output.array();
    int step = 48 / inputWidth;
    int mask = to - 1;
    int bits = heldBits;
    long word = held;
    for (int i = 0; i < length; ) {
      int count = Math.min(step, length - i);
      checkHalt(i, count);
      word = word << (count * inputWidth) | run.value(i, count);
      i += count;
      for (bits += count * inputWidth; bits >= width; bits -= width) {
        digits[index++] = (char) ((word >>> (bits - width)) & mask);
      }
    }
    held = word;
    return bits;
  }

  /** Checks once in 2^20 digits, given that these are the next. */
  private static void checkHalt(int index, int count) {
    if (index >> 20 != (index + count) >> 20) {
      Halt.check();
    }
  }

  private void readDigits(Run run) {
    for (int i = 0; i < run.length(); i++) {
      checkHalt(i, 1);
      held = held * from + run.value(i, 1);
      unit *= from;
      while (unit >= to) {
        unit /= to;
        output.append((int) (held / unit));
        held %= unit;
      }
    }
  }

  /** Returns how many equal parts of the current cell there are, of which [y] is one. */
  public int parts() {
    return (int) unit;
  }

  /** Returns which of those parts [y] is, from 0. */
  public int part() {
    return (int) held;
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
    return new Span(BigInteger.valueOf(held), BigInteger.ONE, Logarithms.degree(unit, 2), 0);
  }
}
