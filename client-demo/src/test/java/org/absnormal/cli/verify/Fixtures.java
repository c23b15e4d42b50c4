package org.absnormal.cli.verify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.absnormal.Digits;

/** The generator module's test vectors, and a converter that owes nothing to that module. */
final class Fixtures {
  private static final Path VECTORS = Path.of("../generator/src/test/resources/vectors");

  private Fixtures() {}

  /** Returns the first bits of the number, up to 10^6. */
  static Digits number(int count) {
    try {
      return Digits.fromBytes(2, Files.readAllBytes(VECTORS.resolve("number.bin")), count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<String[]> rows(String name) {
    try {
      return Files.readAllLines(VECTORS.resolve(name)).stream()
          .skip(1)
          .map(line -> line.split("\t"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the name, method, prefix and next bits of a row of prefixes.tsv. */
  static String[] prefix(String name) {
    return rows("prefixes.tsv").stream().filter(row -> row[0].equals(name)).findAny().orElseThrow();
  }

  /** Returns as many digits of 0.bits as the bits' precision is worth. */
  static Digits convert(Digits bits, int base) {
    int count = (int) (bits.length() * Math.log(2) / Math.log(base));
    BigInteger cells = BigInteger.valueOf(base).pow(count);
    BigInteger cell = Conversion.integer(bits).multiply(cells).shiftRight(bits.length());
    return Digits.parse(base, cell.add(cells).toString(base).substring(1));
  }

  static Digits flip(Digits bits, int position) {
    byte[] bytes = bits.toBytes();
    bytes[position / 8] ^= (byte) (0x80 >> (position % 8));
    return Digits.fromBytes(2, bytes, bits.length());
  }

  static NavigableSet<Integer> range(int from, int to) {
    return new TreeSet<>(IntStream.range(from, to).boxed().toList());
  }
}
