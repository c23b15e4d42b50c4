package org.absnormal.benchmark;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.absnormal.CloseCall.Precision;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.arithmetic.Natural;
import org.absnormal.diagonal.BitLog;
import org.absnormal.diagonal.Crew;
import org.absnormal.diagonal.Diagonalizer;
import org.absnormal.gambler.lz.LempelZivGambler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import reactor.core.publisher.Flux;

/** The generator's four costs, each on one core. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 10, time = 1)
public class MicroBenchmark {
  private static final int LENGTH = 1 << 20;

  @State(Scope.Benchmark)
  public static class Operands {
    @Param({"131072", "1048576", "8388608"})
    public int bits;

    BigInteger big;
    BigInteger otherBig;
    Natural natural;
    Natural otherNatural;

    @Setup
    public void draw() {
      big = new BigInteger(bits, new Random(1));
      otherBig = new BigInteger(bits, new Random(2));
      natural = Natural.of(big);
      otherNatural = Natural.of(otherBig);
    }
  }

  @State(Scope.Benchmark)
  public static class Runs {
    @Param({"1", "1024", "1048576"})
    public int runLength;

    List<Digits> runs;

    @Setup
    public void cut() {
      Digits bits = Samples.random(2, LENGTH, new Random(3));
      runs = Flux.just(bits).transform(DigitOperators.chunks(runLength)).collectList().block();
    }
  }

  @State(Scope.Benchmark)
  public static class Text {
    @Param({"2", "3", "20"})
    public int base;

    Digits digits;

    @Setup
    public void draw() {
      digits = Samples.random(base, LENGTH, new Random(4));
    }
  }

  @Benchmark
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  public Natural multiplication(Operands operands) {
    return operands.natural.times(operands.otherNatural);
  }

  @Benchmark
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  public BigInteger multiplicationByBigInteger(Operands operands) {
    return operands.big.multiply(operands.otherBig);
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH)
  public Digits conversionPerBit(Runs input) {
    return Flux.fromIterable(input.runs).transform(DigitOperators.toBase(3)).blockLast();
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH)
  public Object treeUpdatePerDigit(Text text) {
    return Flux.just(text.digits).transform(DigitOperators.martingale()).blockLast();
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH)
  public Integer wholeLoopPerBit() {
    BitLog log = new BitLog(Digits.of(2));
    return Diagonalizer.bits(
            new LempelZivGambler(), log, new Crew(Runnable::run, 0), Precision.RANKS, call -> {})
        .take(LENGTH)
        .doOnNext(log::append)
        .blockLast();
  }
}
