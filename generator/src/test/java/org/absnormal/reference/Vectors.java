package org.absnormal.reference;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.absnormal.Digits;
import org.apache.commons.numbers.fraction.BigFraction;

/** The test vectors in src/test/resources/vectors. Bits are strings of 0 and 1. */
public final class Vectors {
  private Vectors() {}

  /** A row of bets.tsv. */
  public record Bet(String bits, int base, int horizon, BigFraction bet) {}

  /** A row of prefixes.tsv; {@code exact} if its bits were obtained in rationals alone. */
  public record Prefix(String name, boolean exact, String prefix, String nextBits) {
    @Override
    public String toString() {
      return name;
    }
  }

  /** A row of capital.csv, whose logarithms are rounded to four decimals. */
  public record Capital(
      long bits, int base, long digits, long phrases, double log2Capital, double log2Stake) {}

  /** Returns the first 10^6 bits of x. */
  public static Digits number() {
    return bits("number.bin");
  }

  /** Returns the first 10^6 bits of z. */
  public static Digits balanced() {
    return bits("balanced.bin");
  }

  /** Returns z's bets, whose rows give no horizon. */
  public static List<Bet> balancedBets() {
    return rows(
        "balanced-bets.tsv",
        row -> new Bet(row[0].replace("-", ""), Integer.parseInt(row[1]), 0, fraction(row[2])));
  }

  public static List<Prefix> balancedPrefixes() {
    return rows("balanced-prefixes.tsv", row -> new Prefix(row[0], true, row[1], row[2]));
  }

  public static List<Bet> bets() {
    return rows(
        "bets.tsv",
        row ->
            new Bet(
                row[0].replace("-", ""),
                Integer.parseInt(row[1]),
                Integer.parseInt(row[2]),
                fraction(row[3])));
  }

  public static List<Prefix> prefixes() {
    return rows("prefixes.tsv", row -> new Prefix(row[0], row[1].equals("exact"), row[2], row[3]));
  }

  public static List<Capital> capital() {
    return rows(
        "capital.csv",
        row ->
            new Capital(
                Long.parseLong(row[0]),
                Integer.parseInt(row[1]),
                Long.parseLong(row[2]),
                Long.parseLong(row[3]),
                Double.parseDouble(row[4]),
                Double.parseDouble(row[5])));
  }

  private static Digits bits(String name) {
    byte[] bytes = read(name);
    return Digits.fromBytes(2, bytes, bytes.length * Byte.SIZE);
  }

  private static BigFraction fraction(String text) {
    String[] parts = (text + "/1").split("/");
    return BigFraction.of(new BigInteger(parts[0]), new BigInteger(parts[1]));
  }

  private static <T> List<T> rows(String name, Function<String[], T> parse) {
    String text = new String(read(name), US_ASCII);
    return text.lines().skip(1).map(line -> parse.apply(line.split("[\t,]"))).toList();
  }

  private static byte[] read(String name) {
    try (InputStream in = Vectors.class.getResourceAsStream("/vectors/" + name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
