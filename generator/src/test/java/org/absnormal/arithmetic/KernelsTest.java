package org.absnormal.arithmetic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.absnormal.Generator;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

@Timeout(300)
class KernelsTest {
  private static final String EXPORT = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";
  private static final String MODULE = "--add-modules=jdk.incubator.vector";

  /** Prints whether the vector kernel loads, and whether products come out right. */
  static final class Probe {
    public static void main(String[] args) {
      Kernel kernel = Kernels.vector().orElse(ScalarKernel.INSTANCE);
      boolean right = true;
      for (int bits = 4000; bits < 40_000; bits += bits / 3) {
        BigInteger x = new BigInteger(bits, new Random(bits));
        Natural square =
            new Factor(Natural.of(x)).slice(kernel, Long.MAX_VALUE, Natural.of(x), 0, 2L * bits);
        right &= square.toBigInteger().equals(x.pow(2));
      }
      Kernels.expect(kernel == ScalarKernel.INSTANCE ? Integer.MAX_VALUE : 0);
      System.out.print(kernel.getClass().getSimpleName() + " " + right);
    }
  }

  /** Reads the start of a stream of so many decimals, and notes 60 ms of products. */
  static final class Job {
    public static void main(String[] args) {
      try (Generator generator = Generator.builder().maxBits(20_000_000).build()) {
        generator.runs(10, 0, Long.parseLong(args[0]), 8).blockFirst();
      }
      Kernels.expect(6_000_000);
    }
  }

  @ParameterizedTest
  @CsvSource({"1000000, false", "2000000, true", Long.MAX_VALUE + ", false"})
  void expect_earlyInAStream_loadsTheVectorKernelOnlyIfItIsKnownToBeLong(
      String count, boolean loaded) throws Exception {
    String path = System.getProperty("java.class.path");
    String log = java(List.of(EXPORT, "-verbose:class", "-cp", path, Job.class.getName(), count));
    assertThat(log.contains("Exception in thread")).isFalse();
    assertThat(log.contains("arithmetic.VectorKernel")).isEqualTo(loaded);
  }

  @ParameterizedTest
  @CsvSource({
    "-Xshare:auto, ScalarKernel",
    EXPORT + ", VectorKernel",
    EXPORT + " -XX:MaxVectorSize=32, VectorKernel",
    EXPORT + " -XX:MaxVectorSize=16, VectorKernel"
  })
  void vector_onTheClassPath_loadsQuietlyOrNotAtAll(String options, String kernel)
      throws Exception {
    List<String> arguments = new ArrayList<>(List.of(options.split(" ")));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
    assertThat(java(arguments)).isEqualTo(kernel + " true");
  }

  @ParameterizedTest
  @CsvSource({"-Xshare:auto, ScalarKernel", MODULE + ", VectorKernel"})
  void vector_onTheModulePath_needsOnlyTheModule(String option, String kernel) throws Exception {
    String modules = path(Kernels.class, Flux.class, Publisher.class, NullMarked.class);
    String patch = "--patch-module=org.absnormal=" + path(Probe.class);
    String main = "org.absnormal/" + Probe.class.getName();
    assertThat(java(List.of(option, "-p", modules, patch, "-m", main))).endsWith(kernel + " true");
  }

  @Test
  void audition_aKernelAsQuickAsPlainJava_passesOnceWarm() {
    Audition audition = new Audition(ScalarKernel.INSTANCE);
    audition.round();
    assertThat(audition.isPassed()).isFalse();
    for (int round = 0; round < 100_000 && !audition.isPassed(); round++) {
      audition.round();
    }
    assertThat(audition.isPassed()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cut", "mergeThree", "multiplyLeaves"})
  void audition_oneEmulatedLoop_neverPasses(String slow) {
    Object kernel =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Kernel.class},
            (proxy, method, args) -> {
              for (int i = 0; method.getName().equals(slow) && i < 50; i++) {
                method.invoke(ScalarKernel.INSTANCE, args);
              }
              return method.invoke(ScalarKernel.INSTANCE, args);
            });
    Audition audition = new Audition((Kernel) kernel);
    for (int round = 0; round < 1000; round++) {
      audition.round();
    }
    assertThat(audition.isPassed()).isFalse();
  }

  private static String path(Class<?>... members) {
    return Stream.of(members)
        .map(member -> member.getProtectionDomain().getCodeSource().getLocation().toString())
        .map(location -> Path.of(URI.create(location)).toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static String java(List<String> arguments) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.command().addAll(arguments);
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    Process process = builder.redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }
}
