package org.absnormal.arithmetic;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Named.named;

import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.absnormal.arithmetic.Factor.Convolution;
import org.absnormal.work.Halt;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlanTest {
  /** The longest operand to multiply. {@code -Dabsnormal.plan.bits} takes the test further. */
  private static final long LONGEST = Long.getLong("absnormal.plan.bits", 1 << 21);

  private static final BigInteger MODULUS = BigInteger.probablePrime(127, new Random(1));

  private final Random random = new Random(3);

  static List<Named<Kernel>> kernels() {
    return List.of(
        named("scalar", ScalarKernel.INSTANCE), named("vector", Kernels.vector().orElseThrow()));
  }

  /** Limbs of the largest size make the norms, and so the error, as large as can be. */
  @ParameterizedTest
  @MethodSource("kernels")
  void convolve_everyPlanAtItsWidest_isExactAndFarFromHalf(Kernel kernel) {
    for (int bits : widestOperands(kernel)) {
      Plan plan = planFor(kernel, bits);
      int width = plan.width();
      long half = 1L << (width - 1);
      long[][] patterns = {{half - 1}, {half}, {half, half - 1, half - 1}};
      for (long[] limbs : patterns) {
        BigInteger exact = repeat(limbs, width, bits);
        Natural x = Natural.of(exact);
        Convolution product = new Factor(x).convolve(plan, Operand.of(x), Operand.of(x));
        assertThat(product.errorBound).isLessThan(0.5);
        assertThat(worstRounding(plan, product.limbs))
            .as("rounding in %s", plan)
            .isLessThan(Math.min(0.1, product.errorBound / 4));
        // A copy is not seen to be the same number, and takes the general product.
        Natural copy = Natural.of(exact);
        assertIsSquare(
            new Factor(x).slice(kernel, Long.MAX_VALUE, copy, 0, 2L * bits).toBigInteger(), exact);
      }
    }
  }

  /** The bound is restated here, so that loosening either it or its use fails. */
  @ParameterizedTest
  @MethodSource("kernels")
  void covering_anyOperands_holdsTheBitsWithinTheProvenBound(Kernel kernel) {
    for (int round = 0; round < 20_000; round++) {
      long x = (long) Math.pow(2, 10 + 21.5 * random.nextDouble());
      long y = Math.max(64, (long) (x * random.nextDouble()));
      long bits = (long) (x * 2 * random.nextDouble());
      Plan plan = Plan.covering(kernel, bits, x, y, 1);
      int width = plan.width();
      double norms = Math.sqrt((x / width + 1.0) * (y / width + 1.0)) * Math.pow(4, width - 1);
      assertThat(norms * errorPerNorm(plan)).isLessThan(0.5);
      assertThat((long) plan.limbs() * width).isGreaterThanOrEqualTo(Math.max(bits, x + 1));
      assertThat(width).isBetween(6, Plan.MAX_WIDTH);
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void convolve_anyOperands_boundsTheErrorByTheirTrueNorms(Kernel kernel) {
    for (int round = 0; round < 40; round++) {
      int bits = 4000 + random.nextInt(100_000);
      Natural x = Natural.of(new BigInteger(bits, random).setBit(0));
      Natural y = Natural.of(repeat(new long[] {1 + 2 * random.nextInt(500)}, 11, bits / 2));
      Plan plan = planFor(kernel, bits + 64);
      Factor factor = new Factor(y).keeping();
      // The second time, the norm comes with the kept spectrum.
      for (Natural other : List.of(x, x, y)) {
        assertThat(factor.convolve(plan, Operand.of(other), Operand.of(y)).errorBound)
            .isCloseTo(
                normOf(plan, other) * normOf(plan, y) * errorPerNorm(plan), withinPercentage(1e-9));
      }
    }
  }

  /** The limbs shrink, so the bound passes ½ in small steps. */
  @ParameterizedTest
  @MethodSource("kernels")
  void slice_normsAroundTheLimit_narrowsTheLimbsJustWhenItMust(Kernel kernel) {
    // Which lengths are too long for the largest limbs depends on the processor's vectors.
    int bits =
        IntStream.iterate(1 << 16, length -> length < 1 << 20, length -> length + 64)
            .filter(length -> largestError(kernel, length) > 0.6)
            .findFirst()
            .orElseThrow();
    Plan hoped = hopedFor(kernel, bits);
    double limit = Math.sqrt(0.5 / largestError(kernel, bits));
    Set<Integer> attempts = new HashSet<>();
    for (double size = 1.04 * limit; size > 0.96 * limit; size -= 0.0005) {
      long limb = (long) (size * (1L << (hoped.width() - 1))) - 1 | 1;
      BigInteger exact = repeat(new long[] {limb}, hoped.width(), bits);
      Natural x = Natural.of(exact);
      Set<Object> widths = new HashSet<>();
      Natural square = new Factor(x).slice(noting(kernel, widths), Long.MAX_VALUE, x, 0, 2L * bits);
      assertIsSquare(square.toBigInteger(), exact);
      double bound = Math.pow(normOf(hoped, x), 2) * errorPerNorm(hoped);
      assertThat(widths).contains(hoped.width()).hasSize(bound < 0.499 ? 1 : 2);
      attempts.add(widths.size());
    }
    assertThat(attempts).containsExactlyInAnyOrder(1, 2);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void slice_extremeLimbsThatWrapAround_isTheQuotientOrOneLess(Kernel kernel) {
    for (int round = 0; round < 300; round++) {
      int bits = 64 * (48 + random.nextInt(200));
      int width = 14 + random.nextInt(7);
      long limb = (1L << (width - random.nextInt(2))) - 1;
      BigInteger x = repeat(new long[] {limb}, width, bits).shiftRight(random.nextInt(2) * width);
      BigInteger y = round % 3 == 0 ? ONE.shiftLeft(2 * bits).add(ONE) : x.shiftLeft(bits).add(x);
      int from = random.nextInt(3 * bits);
      int length = 1 + random.nextInt(3 * bits);
      Natural slice =
          new Factor(Natural.of(x))
              .slice(kernel, Long.MAX_VALUE, Natural.of(y), from, from + length);
      BigInteger shortfall = x.multiply(y).shiftRight(from).subtract(slice.toBigInteger());
      assertThat(shortfall.mod(ONE.shiftLeft(length))).isIn(ZERO, ONE);
    }
  }

  @Test
  void twiddles_areWithinTheErrorThatTheBoundAssumes() {
    BigDecimal pi = new BigDecimal("3.14159265358979323846264338327950288");
    int depth = 6;
    double[] table = Twiddles.atDepth(3, depth);
    for (int k = 0; k < 3 << depth; k++) {
      int twelfths = new int[] {9, 1, 5}[k >> depth] + 12 * (Integer.reverse(k) >>> (32 - depth));
      for (int power = 1; power <= 3; power++) {
        BigDecimal angle = divide(pi.multiply(BigDecimal.valueOf(power * twelfths)), 24 << depth);
        int at = Twiddles.STRIDE * k + 2 * (power - 1);
        BigDecimal[] error = {new BigDecimal(table[at]), new BigDecimal(table[at + 1])};
        BigDecimal term = BigDecimal.ONE;
        for (int n = 0; n < 50; n++) {
          error[n % 2] = n % 4 < 2 ? error[n % 2].subtract(term) : error[n % 2].add(term);
          term = divide(term.multiply(angle), n + 1);
        }
        assertThat(Math.hypot(error[0].doubleValue(), error[1].doubleValue()))
            .isLessThan(2.7 * 0x1p-53);
      }
    }
  }

  @Test
  void times_underARaisedHalt_stops() {
    Natural x = Natural.powerOfTwo(1 << 22).minus(Natural.ONE);
    x.times(x);
    Halt halt = new Halt();
    halt.raise();
    assertThatThrownBy(() -> halt.run(() -> x.times(x))).isInstanceOf(CancellationException.class);
  }

  private static BigDecimal divide(BigDecimal value, int divisor) {
    return value.divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128);
  }

  /** Returns for each transform the longest operand whose square it takes. */
  private static List<Integer> widestOperands(Kernel kernel) {
    List<Integer> widest = new ArrayList<>();
    for (int bits = 64 * kernel.shortestOperand(); bits <= LONGEST; bits += 64) {
      int limbs = planFor(kernel, bits).limbs();
      for (int step = Integer.highestOneBit(bits); step >= 64; step /= 2) {
        bits += planFor(kernel, bits + step).limbs() == limbs ? step : 0;
      }
      widest.add(bits);
    }
    return widest;
  }

  private static Plan planFor(Kernel kernel, int bits) {
    return Plan.covering(kernel, 2L * bits + 1, bits, bits, 1);
  }

  /** Returns the first plan that a square tries, which suits random limbs. */
  private static Plan hopedFor(Kernel kernel, int bits) {
    return Plan.covering(kernel, 2L * bits + 1, bits, bits, 0.36);
  }

  /** Returns about the error bound of that plan, if all limbs are of the largest size. */
  private static double largestError(Kernel kernel, int bits) {
    Plan plan = hopedFor(kernel, bits);
    return Math.pow(4, plan.width() - 1) * bits / plan.width() * errorPerNorm(plan);
  }

  private static double errorPerNorm(Plan plan) {
    double passes = Math.ceil(plan.depth() / 2.0) + (plan.radix() == 3 ? 1 : 0);
    return (21 * passes + 7 + 1.5 * (plan.kernel().leaf() + 1)) * 0x1p-53;
  }

  private static double normOf(Plan plan, Natural x) {
    double[] limbs = new double[plan.doubles()];
    plan.pack(Operand.of(x), limbs, Workspace.get().words);
    return Math.sqrt(Arrays.stream(limbs).map(limb -> limb * limb).sum());
  }

  /** Returns the kernel, which now notes the width of each batch that it cuts. */
  private static Kernel noting(Kernel kernel, Set<Object> widths) {
    return (Kernel)
        Proxy.newProxyInstance(
            Kernel.class.getClassLoader(),
            new Class<?>[] {Kernel.class},
            (proxy, method, args) -> {
              if (method.getName().equals("cut")) {
                widths.add(args[1]);
              }
              return method.invoke(kernel, args);
            });
  }

  private static double worstRounding(Plan plan, double[] product) {
    double worst = 0;
    for (int j = 0; j < plan.limbs(); j++) {
      double limb = product[plan.place(j)] * plan.scale();
      worst = Math.max(worst, Math.abs(limb - Math.rint(limb)));
    }
    return worst;
  }

  /** Where BigInteger's own product is slow, residues modulo a large prime do. */
  private static void assertIsSquare(BigInteger square, BigInteger x) {
    boolean equal =
        x.bitLength() <= 1 << 19
            ? square.equals(x.pow(2))
            : square.mod(MODULUS).equals(x.mod(MODULUS).pow(2).mod(MODULUS));
    assertThat(equal).as("square of %d bits", x.bitLength()).isTrue();
  }

  private static BigInteger repeat(long[] limbs, int width, int bits) {
    BigInteger value = ZERO;
    for (long limb : limbs) {
      value = value.shiftLeft(width).add(BigInteger.valueOf(limb));
    }
    for (int length = width * limbs.length; length < bits; length *= 2) {
      value = value.shiftLeft(length).add(value);
    }
    return value.and(ONE.shiftLeft(bits).subtract(ONE));
  }
}
