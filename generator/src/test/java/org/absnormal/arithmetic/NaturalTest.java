package org.absnormal.arithmetic;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NaturalTest {
  private final Random random = new Random(9);

  @Test
  void arithmetic_anyOperands_equalsBigInteger() {
    for (int round = 0; round < 2000; round++) {
      BigInteger x = operand();
      BigInteger y = operand();
      Natural a = Natural.of(x);
      Natural b = Natural.of(y);
      long factor = random.nextLong() >>> (1 + random.nextInt(63));
      int bits = y.bitLength() + random.nextInt(2) * random.nextInt(130);
      assertThat(a.bitLength()).isEqualTo(x.bitLength());
      assertThat(a.plus(b).toBigInteger()).isEqualTo(x.add(y));
      assertThat(a.plus(b).minus(b).toBigInteger()).isEqualTo(x);
      assertThat(a.times(factor).toBigInteger()).isEqualTo(x.multiply(BigInteger.valueOf(factor)));
      assertThat(a.followedBy(b, bits).toBigInteger()).isEqualTo(x.shiftLeft(bits).add(y));
    }
  }

  @Test
  void slice_anyBits_equalsBigInteger() {
    for (int round = 0; round < 3000; round++) {
      BigInteger x = operand();
      int from = random.nextInt(600) - 200;
      int length = random.nextInt(400);
      assertThat(Natural.of(x).slice(from, from + length).toBigInteger())
          .isEqualTo(x.shiftRight(from).mod(ONE.shiftLeft(length)));
      assertThat(Natural.of(x).shiftLeft(from).toBigInteger()).isEqualTo(x.shiftLeft(from));
      assertThat(Natural.of(x).bitsAt(from)).isEqualTo(x.shiftRight(from).longValue());
    }
  }

  @Test
  void product_longOperandsOfAnySigns_equalsBigInteger() {
    BigInteger x = new BigInteger(20_000, random);
    BigInteger y = new BigInteger(30_000, random).negate();
    assertThat(Natural.product(x, y)).isEqualTo(x.multiply(y));
    assertThat(Natural.product(y, y)).isEqualTo(y.multiply(y));
  }

  @Test
  void minus_aLargerNumber_throws() {
    assertThatThrownBy(() -> Natural.ONE.minus(Natural.powerOfTwo(64)))
        .isInstanceOf(ArithmeticException.class);
  }

  private BigInteger operand() {
    int bits = random.nextBoolean() ? 64 * random.nextInt(5) : random.nextInt(300);
    return random.nextBoolean()
        ? new BigInteger(bits, random)
        : ONE.shiftLeft(bits).subtract(BigInteger.valueOf(random.nextInt(2)));
  }
}
