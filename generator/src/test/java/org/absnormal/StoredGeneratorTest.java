package org.absnormal;

import static org.absnormal.NormalNumber.ENDLESS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.absnormal.reference.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.test.StepVerifier;

/** A generator with a store. {@code BitStoreTest} covers the files. */
class StoredGeneratorTest {
  private static final Digits NUMBER = Vectors.number();
  private static final Path PRLIMIT = Path.of("/usr/bin/prlimit");

  @TempDir Path directory;

  /** Release 0.1.0 wrote these fixtures. Never rewrite them: users have stores like them. */
  @ParameterizedTest
  @CsvSource({"plain,''", "prefixed,19120623"})
  void store_writtenByTheFirstRelease_opensWholeAndGoesOn(String fixture, String decimals)
      throws IOException {
    for (String file : List.of("number.bits", "number.tail")) {
      try (InputStream in = getClass().getResourceAsStream("store/0.1.0/" + fixture + "/" + file)) {
        Files.copy(in, directory.resolve(file));
      }
    }
    byte[] released = Files.readAllBytes(directory.resolve("number.bits"));
    Generator.Builder builder = Generator.builder().prefix(Digits.parse(10, decimals));
    Digits expected = bits(builder.build(), 15_000);

    Generator reader = builder.readOnlyStore(directory).build();
    assertThat(reader.bitsComputed()).isEqualTo(10_000);
    assertThat(bits(reader, 10_000)).isEqualTo(expected.slice(0, 10_000));
    try (Generator writer = builder.store(directory).build()) {
      assertThat(writer.bitsComputed()).isEqualTo(10_000);
      assertThat(bits(writer, 15_000)).isEqualTo(expected);
    }
    assertThat(Files.readAllBytes(directory.resolve("number.bits"))).startsWith(released);
    assertThatThrownBy(builder.number(NumberName.BALANCED)::build)
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("holds another number, lz");
  }

  @Test
  void store_ofTheBalancedNumber_isReopenedAsThatOnly() {
    Generator.Builder builder = Generator.builder().number(NumberName.BALANCED).store(directory);
    try (Generator first = builder.build()) {
      bits(first, 5000);
    }
    try (Generator second = builder.build()) {
      assertThat(second.bitsComputed()).isEqualTo(5000);
      assertThat(bits(second, 9000)).isEqualTo(bits(Generator.balanced(), 9000));
    }
    assertThatThrownBy(Generator.builder().store(directory)::build)
        .hasMessageContaining("holds another number, balanced");
  }

  @Test
  void readOnlyStore_besideAWriter_servesWhatIsStoredAndNoMore() {
    try (Generator writer = Generator.builder().store(directory).build()) {
      bits(writer, 5000);
      Generator reader = Generator.builder().readOnlyStore(directory).maxBits(9999).build();
      assertThat(reader.maxBits()).isEqualTo(5000);
      StepVerifier.create(reader.runs(2, 0, ENDLESS, 6000))
          .expectNext(NUMBER.slice(0, 5000))
          .verifyError(LimitException.class);
      reader.close();
      assertThat(bits(writer, 9000)).isEqualTo(NUMBER.slice(0, 9000));
    }
  }

  @Test
  void store_fullAndThenNot_isReportedOnceAndHealsUnasked() throws Exception {
    assumeTrue(Files.isExecutable(PRLIMIT));
    Fork.run(List.of("-XX:-UsePerfData"), FullDisk.class, directory.toString());
    Generator reader = Generator.builder().readOnlyStore(directory).build();
    assertThat(bits(reader, 60_000)).isEqualTo(NUMBER.slice(0, 60_000));
  }

  /** A limit on the size of its files fails this process's writes as a full disk would. */
  static final class FullDisk {
    public static void main(String[] arguments) throws Exception {
      List<StoreException> reports = new CopyOnWriteArrayList<>();
      try (Generator generator =
          Generator.builder().store(Path.of(arguments[0])).onStoreFailure(reports::add).build()) {
        limitFiles("5000");
        for (int attempt = 0; attempt < 3; attempt++) {
          assertThatThrownBy(() -> bits(generator, 60_000)).isInstanceOf(StoreException.class);
        }
        long stored = generator.bitsComputed();
        assertThat(bits(generator, (int) stored)).isEqualTo(NUMBER.slice(0, (int) stored));
        Thread.sleep(1500);
        assertThat(generator.storeFailure()).isPresent();

        limitFiles("unlimited");
        while (generator.storeFailure().isPresent()) {
          Thread.sleep(10);
        }
        assertThat(bits(generator, 60_000)).isEqualTo(NUMBER.slice(0, 60_000));
        assertThat(reports).hasSize(1);
      }
    }

    private static void limitFiles(String bytes) throws Exception {
      String self = "--pid=" + ProcessHandle.current().pid();
      Process process = new ProcessBuilder("" + PRLIMIT, self, "--fsize=" + bytes + ":").start();
      assertThat(process.waitFor()).isZero();
    }
  }

  private static Digits bits(Generator generator, int count) {
    return generator.runs(2, 0, count, count).blockLast();
  }
}
