package org.absnormal.conversion;

import java.math.BigInteger;
import org.absnormal.arithmetic.Logarithms;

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
      for (int i = 0; i < run.length(); i++) {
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
    int step = 32 / inputWidth;
    int bits = Long.numberOfTrailingZeros(unit);
    for (int i = 0; i < run.length(); i += step) {
      int count = Math.min(step, run.length() - i);
      held = held << (count * inputWidth) | run.value(i, count);
      for (bits += count * inputWidth; bits >= width; bits -= width) {
        output.append((int) (held >>> (bits - width)) & (to - 1));
      }
    }
    unit = 1L << bits;
    held &= unit - 1;
  }

  private void readDigits(Run run) {
    for (int i = 0; i < run.length(); i++) {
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
