package org.absnormal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable run of digits in one base from 2 to {@value #MAX_BASE}. Bits are base 2. */
public final class Digits implements Iterable<Integer> {
  /** The largest base. */
  public static final int MAX_BASE = 65_536;

  private final int base;
  private final int length;

  /** Laid out as {@link #toBytes} says. */
  private final byte[] data;

  private Digits(int base, int length, byte[] data) {
    this.base = base;
    this.length = length;
    this.data = data;
  }

  /**
   * Returns the digits with these values.
   *
   * @throws IllegalArgumentException if the base is out of range, or a value is no digit of it
   */
  public static Digits of(int base, int... values) {
    byte[] data = new byte[byteCount(checkBase(base), values.length)];
    for (int i = 0; i < values.length; i++) {
      int value = checkDigit(base, values[i], i);
      if (base == 2) {
        data[i >>> 3] |= (byte) (value << (~i & 7));
      } else if (base <= 256) {
        data[i] = (byte) value;
      } else {
        data[2 * i] = (byte) (value >>> 8);
        data[2 * i + 1] = (byte) value;
      }
    }
    return new Digits(base, values.length, data);
  }

  /**
   * Copies the first {@code length} digits of an array laid out as {@link #toBytes} says.
   *
   * @throws IllegalArgumentException if the base is out of range, or a value is no digit of it
   */
  public static Digits fromBytes(int base, byte[] bytes, int length) {
    int count = byteCount(checkBase(base), length);
    if (length < 0 || count > bytes.length) {
      throw new IllegalArgumentException(bytes.length + " bytes do not hold " + length + " digits");
    }
    Digits digits = new Digits(base, length, Arrays.copyOf(bytes, count));
    if (base == 2) {
      return digits.clearPadding();
    }
    for (int i = 0; i < length; i++) {
      checkDigit(base, digits.digitAt(i), i);
    }
    return digits;
  }

  /**
   * Reads what {@link #toString} writes, in either letter case.
   *
   * @throws IllegalArgumentException naming the first thing that is no digit of the base
   */
  public static Digits parse(int base, CharSequence text) {
    String whole = text.toString();
    boolean letters = checkBase(base) <= Character.MAX_RADIX;
    String[] words = letters || whole.isBlank() ? new String[0] : whole.strip().split("\\s+");
    int[] values = new int[letters ? whole.length() : words.length];
    for (int i = 0; i < values.length; i++) {
      if (letters) {
        values[i] = whole.charAt(i) < 128 ? Character.digit(whole.charAt(i), base) : -1;
      } else {
        values[i] = words[i].matches("[0-9]{1,9}") ? Integer.parseInt(words[i]) : -1;
      }
      if (values[i] < 0) {
        throw noDigit(base, letters ? Character.toString(whole.codePointAt(i)) : words[i], i);
      }
    }
    return of(base, values);
  }

  /**
   * Joins runs of the given base.
   *
   * @throws IllegalArgumentException if a run has another base
   */
  public static Digits concat(int base, List<Digits> runs) {
    int length = Math.toIntExact(runs.stream().mapToLong(Digits::length).sum());
    byte[] data = new byte[byteCount(checkBase(base), length)];
    long bit = 0;
    for (Digits run : runs) {
      if (run.base != base) {
        throw new IllegalArgumentException("expected base " + base + ", got base " + run.base);
      }
      int at = (int) (bit >>> 3);
      int shift = (int) bit & 7;
      if (shift == 0) {
        System.arraycopy(run.data, 0, data, at, run.data.length);
      } else {
        for (byte value : run.data) {
          data[at++] |= (byte) ((value & 0xff) >>> shift);
          if (at < data.length) {
            data[at] = (byte) (value << (8 - shift));
          }
        }
      }
      bit += (long) run.length * width(base);
    }
    return new Digits(base, length, data);
  }

  /** Returns the base. */
  public int base() {
    return base;
  }

  /** Returns the number of digits. */
  public int length() {
    return length;
  }

  /** Returns the digit at an index, counted from 0. */
  public int digitAt(int index) {
    Objects.checkIndex(index, length);
    if (base == 2) {
      return (data[index >>> 3] >>> (~index & 7)) & 1;
    }
    return base <= 256
        ? data[index] & 0xff
        : (data[2 * index] & 0xff) << 8 | (data[2 * index + 1] & 0xff);
  }

  /** Returns the digits from index {@code from} up to, but not including, {@code to}. */
  public Digits slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length);
    if (to - from == length) {
      return this;
    }
    long bit = (long) from * width(base);
    int at = (int) (bit >>> 3);
    int shift = (int) bit & 7;
    byte[] part = Arrays.copyOfRange(data, at, at + byteCount(base, to - from));
    for (int i = 0; shift != 0 && i < part.length; i++) {
      int next = at + i + 1 < data.length ? data[at + i + 1] & 0xff : 0;
      part[i] = (byte) (part[i] << shift | next >>> (8 - shift));
    }
    return new Digits(base, to - from, part).clearPadding();
  }

  /**
   * Returns the digits as a new array. Bits are packed eight to a byte from the top bit, and padded
   * with zeros. Other bases take a byte a digit up to 256, and two above, the high one first.
   */
  public byte[] toBytes() {
    return data.clone();
  }

  @Override
  public PrimitiveIterator.OfInt iterator() {
    return IntStream.range(0, length).map(this::digitAt).iterator();
  }

  /** Returns 0 to 9 and a to z up to base 36; above it, decimal values with spaces between. */
  @Override
  public String toString() {
    if (base > Character.MAX_RADIX) {
      StringJoiner values = new StringJoiner(" ");
      forEach(digit -> values.add(digit.toString()));
      return values.toString();
    }
    char[] text = new char[length];
    for (int i = 0; i < length; i++) {
      text[i] = Character.forDigit(digitAt(i), base);
    }
    return new String(text);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Digits that
        && base == that.base
        && length == that.length
        && Arrays.equals(data, that.data);
  }

  @Override
  public int hashCode() {
    return Objects.hash(base, length, Arrays.hashCode(data));
  }

  static int checkBase(int base) {
    if (base < 2 || base > MAX_BASE) {
      throw new IllegalArgumentException("base must be from 2 to " + MAX_BASE + ", not " + base);
    }
    return base;
  }

  private Digits clearPadding() {
    if (base == 2 && length % 8 != 0) {
      data[data.length - 1] &= (byte) (0xff00 >>> (length % 8));
    }
    return this;
  }

  private static int checkDigit(int base, int value, int index) {
    if (value < 0 || value >= base) {
      throw noDigit(base, Integer.toString(value), index);
    }
    return value;
  }

  private static IllegalArgumentException noDigit(int base, String what, int index) {
    return new IllegalArgumentException(
        "'" + what + "' at position " + (index + 1) + " is not a digit of base " + base);
  }

  private static int width(int base) {
    return base == 2 ? 1 : base <= 256 ? 8 : 16;
  }

  private static int byteCount(int base, int length) {
    return Math.toIntExact(((long) length * width(base) + 7) / 8);
  }
}
