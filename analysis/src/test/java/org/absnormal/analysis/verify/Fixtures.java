package org.absnormal.analysis.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.List;
import org.absnormal.Digits;
import org.absnormal.NumberName;
import org.absnormal.analysis.verify.arithmetic.Products;

/** The test vectors, and a converter that owes nothing to the generator. */
public final class Fixtures {
  private Fixtures() {}

  /** Returns the first bits of a number, up to 10^6. */
  public static Digits bits(NumberName number, int count) {
    return Digits.fromBytes(
        2, read(number == NumberName.LZ ? "number.bin" : "balanced.bin"), count);
  }

  public static List<String[]> rows(String name) {
    return new String(read(name), UTF_8).lines().skip(1).map(line -> line.split("\t")).toList();
  }

  /** Returns as many digits of 0.bits as the bits' precision is worth. */
  public static Digits convert(Digits bits, int base) {
    int count = (int) (bits.length() * Math.log(2) / Math.log(base));
    BigInteger cells = BigInteger.valueOf(base).pow(count);
    BigInteger cell = Products.integer(bits).multiply(cells).shiftRight(bits.length());
    int[] digits = new int[count];
    for (int i = count - 1; i >= 0; i--) {
      BigInteger[] parts = cell.divideAndRemainder(BigInteger.valueOf(base));
      cell = parts[0];
      digits[i] = parts[1].intValue();
    }
    return Digits.of(base, digits);
  }

  public static Digits flip(Digits bits, int position) {
    byte[] bytes = bits.toBytes();
    bytes[position / 8] ^= (byte) (0x80 >> (position % 8));
    return Digits.fromBytes(2, bytes, bits.length());
  }

  private static byte[] read(String name) {
    try (InputStream in = Fixtures.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
