package org.absnormal.analysis.verify.expansion;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import org.absnormal.Digits;
import org.absnormal.analysis.verify.arithmetic.Enclosure;
import org.absnormal.analysis.verify.arithmetic.Logarithms;
import org.absnormal.analysis.verify.arithmetic.Products;
import org.absnormal.analysis.verify.arithmetic.Ring;

/**
 * The digits of a real x that begins with the given bits and {@value #ZEROS} zeros. They are taken
 * from a converter that is not trusted, as words of several digits, and proven right.
 *
 * <p>x repeats its first N bits X for ever, so {@code x = X / (2^N − 1)}. An integer D is its first
 * k words in base B exactly if {@code X·B^k = D·(2^N − 1) + W} for some W from 0 to 2^N − 2. That W
 * is a product modulo 2^N − 1, which costs half of a whole one. The equation is tested modulo a
 * random prime, so neither the converter nor the product has to be right for the proof to be sound.
 */
public final class ProvenDigits {
  /** So many zeros follow the bits, and the words are worth so many bits more than the bits. */
  static final int ZEROS = 512;

  /**
   * If the equation fails, its sides differ by under 2^(2^32), so by a number with under 2^26 prime
   * factors of this length. There are over 2^120 such primes.
   */
  private static final int PRIME_BITS = 128;

  /** Bits beyond the words' worth, which make the last word certain unless x is near a boundary. */
  private static final int FIRST_MARGIN = 128;

  private final Digits bits;
  private final Digits words;

  private ProvenDigits(Digits bits, Digits words) {
    this.bits = bits;
    this.words = words;
  }

  /**
   * Converts the bits for every base of a family.
   *
   * @throws IllegalStateException if the hint is wrong
   */
  public static ProvenDigits of(Digits bits, Family family, Hint hint) {
    int base = family.wordBase();
    int count = new Logarithms(base).ceilLogOfPowerOfTwo(bits.length() + (long) ZEROS);
    int worth = Math.toIntExact(Enclosure.of(base).pow(count, Long.SIZE).magnitude());
    Ring ring = Ring.ofAtLeast(worth);
    Digits words = hinted(bits, ring.bits(), worth, base, count, hint);
    if (words.base() != base || words.length() != count || !holds(bits, ring, words)) {
      throw new IllegalStateException(
          "this program's conversion to base %s failed its proof, so nothing is verified"
              .formatted(family.bases().get(0)));
    }
    return new ProvenDigits(bits, words);
  }

  /** Returns the expansion in one base of the family. */
  public Expansion in(int base) {
    return new Expansion(bits, base, new Words(words, base));
  }

  /** x·B^k is a multiple of 1/(2^N − 1), and whole only if x is 0. So a margin of N will do. */
  private static Digits hinted(Digits bits, int period, int worth, int base, int count, Hint hint) {
    for (long margin = FIRST_MARGIN; ; margin = Math.min(16 * margin, period + 1L)) {
      Digits words = hint.convert(repeat(bits, period, Math.toIntExact(worth + margin)), base);
      if (words.length() >= count || margin > period) {
        return words.slice(0, Math.min(count, words.length()));
      }
    }
  }

  /** Returns so many bits of x. */
  private static Digits repeat(Digits bits, int period, int length) {
    List<Digits> runs = new ArrayList<>();
    for (long start = 0; start < length; start += period) {
      int all = (int) Math.min(period, length - start);
      int given = Math.min(all, bits.length());
      runs.add(bits.slice(0, given));
      runs.add(Digits.fromBytes(2, new byte[(all - given) / Byte.SIZE + 1], all - given));
    }
    return Digits.concat(2, runs);
  }

  private static boolean holds(Digits bits, Ring ring, Digits words) {
    BigInteger x = Products.integer(bits).shiftLeft(ring.bits() - bits.length());
    BigInteger witness = ring.multiply(x, Products.power(words.base(), words.length()));
    if (witness.signum() < 0
        || witness.bitLength() > ring.bits()
        || witness.bitCount() == ring.bits()) {
      return false;
    }
    BigInteger prime = BigInteger.probablePrime(PRIME_BITS, new SecureRandom());
    BigInteger cells = power(words.base(), words.length(), prime);
    BigInteger modulus = power(2, ring.bits(), prime).subtract(ONE);
    BigInteger left = Residues.of(x, prime).multiply(cells);
    BigInteger right = Residues.of(words, prime).multiply(modulus).add(Residues.of(witness, prime));
    return left.subtract(right).mod(prime).signum() == 0;
  }

  private static BigInteger power(int base, int exponent, BigInteger prime) {
    return BigInteger.valueOf(base).modPow(BigInteger.valueOf(exponent), prime);
  }
}
