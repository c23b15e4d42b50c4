package org.absnormal.arithmetic;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CarryingTest {
  private final Random random = new Random(3);

  /** The operand ends before, at and after the gap, and each phase of a step meets it. */
  @ParameterizedTest
  @MethodSource("org.absnormal.arithmetic.PlanTest#kernels")
  void bits_aPackedOperandInAUsedArray_isTheOperand(Kernel kernel) {
    for (int depth = 6; depth <= 11; depth++) {
      for (int radix : new int[] {1, 3}) {
        assertRoundTrips(new Plan(kernel, radix, depth, 13));
        assertRoundTrips(new Plan(kernel, radix, depth, 16));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {11, 15, 16, 17, 20})
  void bits_largestLimbsOffByNearlyAHalf_isTheirSum(int width) {
    Plan plan = new Plan(ScalarKernel.INSTANCE, 1, 3, width);
    for (int round = 0; round < 500; round++) {
      double[] product = new double[plan.doubles()];
      int first = random.nextInt(8);
      long addend = round % 2 == 0 ? 0 : -(1L << 56);
      BigInteger sum = BigInteger.valueOf(addend);
      for (int limb = first; limb < plan.limbs(); limb++) {
        long value = random.nextLong() >> (15 + 16 * random.nextInt(4));
        product[plan.place(limb)] = (value + 0.75 * (random.nextDouble() - 0.5)) / plan.scale();
        sum = sum.add(BigInteger.valueOf(value).shiftLeft(width * (limb - first)));
      }
      int from = random.nextInt(300) - 150;
      int to = width * (plan.limbs() - first) - random.nextInt(200);
      assertThat(new Carrying(plan, product).bits(first, addend, from, to).toBigInteger())
          .isEqualTo(sum.shiftRight(from).mod(ONE.shiftLeft(to - from)));
    }
  }

  private void assertRoundTrips(Plan plan) {
    int width = plan.width();
    int half = plan.limbs() / 2;
    for (int limbs : new int[] {half - 9, half - 1, half, half + 1, 2 * half - 1}) {
      BigInteger exact = new BigInteger(width * limbs, random).setBit(width * limbs - 1).setBit(0);
      double[] array = random.doubles(plan.doubles(), 1, 1e6).toArray();
      plan.pack(Operand.of(Natural.of(exact)), array, Workspace.get().words);
      Arrays.setAll(array, j -> array[j] * (plan.radix() << plan.depth()));
      for (int first = 0; first < 4; first++) {
        // Balancing lends the first limb the top bit of the one below.
        long lent = first > 0 && exact.testBit(width * first - 1) ? 1 : 0;
        long to = (long) width * (2 * half - first);
        Natural rest = new Carrying(plan, array.clone()).bits(first, -lent, 0, to);
        assertThat(rest.toBigInteger().equals(exact.shiftRight(width * first)))
            .as("%d limbs from limb %d in %s", limbs, first, plan)
            .isTrue();
      }
    }
  }
}
