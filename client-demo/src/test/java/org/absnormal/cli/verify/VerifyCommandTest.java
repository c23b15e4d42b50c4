package org.absnormal.cli.verify;

import static org.absnormal.cli.verify.Fixtures.flip;
import static org.absnormal.cli.verify.Fixtures.number;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCommandTest {
  @TempDir Path directory;

  @Test
  void verify_rawFile_saysWhatItChecked() throws IOException {
    assertThat(verify(raw(number(8000)), "--samples 20 --seed 7 --at 2,345").succeeded())
        .containsSubsequence(
            "8,000 bits",
            "equal at bits 1 to 8,000",
            "1 named with --at",
            "among the first and the last",
            "where a base enters",
            "drawn at random with seed 7",
            "Not recomputed  the other",
            "No wrong bit found.");
  }

  @Test
  void verify_shortPlainFile_recomputesEveryBit() throws IOException {
    assertThat(verify(plain(number(203).toString()), "").succeeded())
        .contains("203 bits exactly")
        .doesNotContain("Not recomputed", "Unchecked");
  }

  @Test
  void verify_standardInput_isRead() {
    Run run = Run.withInput(number(800).toBytes(), "verify", "-", "--samples", 0);
    assertThat(run.succeeded()).contains("equal at bits 1 to 800");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4321, 7999})
  void verify_flippedBit_namesIt(int position) throws IOException {
    Digits bits = flip(number(8000), position);
    assertThat(wrong(verify(raw(bits), "--samples 0")))
        .contains("1 where the generator differs")
        .contains(
            String.format(
                Locale.ROOT,
                "Bit %,d is wrong: the file has %d, and the definition gives %d.",
                position + 1,
                bits.digitAt(position),
                1 - bits.digitAt(position)));
  }

  @Test
  void verify_exactOnly_failsByItself() throws IOException {
    Path file = raw(flip(number(8000), 4321));
    assertThat(wrong(verify(file, "--exact-only --samples 0 --at 4321 --at 4322")))
        .contains("Bit 4,322 is wrong", "bits 4,323 to 8,000")
        .doesNotContain("Generator");
  }

  @Test
  void verify_exactOnlyPastAFlippedBit_findsItsEffects() throws IOException {
    assertThat(wrong(verify(raw(flip(number(8000), 4321)), "--exact-only --samples 30")))
        .contains("The fault may lie in an earlier bit");
  }

  @Test
  void verify_exactOnlyBeforeAFlippedBit_ownsUpToTheRest() throws IOException {
    Path file = raw(flip(number(8000), 4321));
    assertThat(verify(file, "--exact-only --samples 0 --at 100").succeeded())
        .contains("Unchecked       the other 7,999 bits");
  }

  @ParameterizedTest
  @CsvSource({"zeros,''", "third,''", "base-3-lacks-2,''", "biased,--exact-only"})
  void verify_prefixWithSavings_passesUntilABitIsFlipped(String name, String mode)
      throws IOException {
    String[] row = Fixtures.prefix(name);
    Digits bits = Digits.parse(2, row[2] + row[3].substring(0, 60));
    String options = "--prefix-base 2 --prefix " + row[2] + " " + mode;
    assertThat(verify(plain(bits.toString()), options).succeeded()).contains("60 bits exactly");
    int position = row[2].length() + 5;
    assertThat(wrong(verify(plain(flip(bits, position).toString()), options)))
        .contains("Bit " + (position + 1) + " is wrong");
  }

  @Test
  void verify_decimalPrefix_standsForTheGeneratorsBits() throws IOException {
    Path file;
    try (Generator generator = Generator.continuing(Digits.parse(10, "19700101"))) {
      file = plain(generator.runs(2, 0, 150, 150).blockLast().toString());
    }
    assertThat(verify(file, "--prefix 0.19700101").succeeded()).contains("No wrong bit");
    assertThat(verify(file, "--prefix 19700101").succeeded()).contains("Prefix", "to 150");
    assertThat(wrong(verify(file, "--prefix 59700101")))
        .contains("Bit 1 is wrong: the file has 0, and the prefix gives 1.");
    assertThat(wrong(verify(file, ""))).contains("--prefix");
  }

  @Test
  void verify_fileShorterThanItsPrefix_saysSo() throws IOException {
    assertThat(verify(plain("0110"), "--prefix-base 2 --prefix 011011").succeeded())
        .contains("equal at bits 1 to 4; the prefix goes on to 6 bits");
  }

  @Test
  void verify_truncatedFile_failsOnlyAgainstACount() throws IOException {
    Path file = raw(number(800));
    assertThat(verify(file, "--samples 0").succeeded()).contains("800 bits");
    assertThat(verify(file, "--count 1k").failed())
        .endsWith("ends after 800 bits, short of --count 1,000");
  }

  @Test
  void verify_paddedLastByte_suggestsACount() throws IOException {
    Path file = raw(number(801));
    assertThat(wrong(verify(file, "--samples 0"))).contains("--count");
    assertThat(verify(file, "--samples 0 --count 801").succeeded()).contains("bits 1 to 801");
  }

  @Test
  void verify_unusableFile_failsInOneLine() throws IOException {
    assertThat(verify(raw(number(0)), "").failed()).contains("empty");
    assertThat(verify(plain(""), "").failed()).contains("empty");
    assertThat(verify(plain("10144562110051081657"), "").failed()).contains("base 2");
    assertThat(verify(directory.resolve("absent"), "").failed()).contains("no such file");
  }

  @ParameterizedTest
  @CsvSource({
    "--at 0,not among bits 1 to 800",
    "--at 801,not among bits 1 to 800",
    "--count 0,nothing to check",
    "--count 1e12,can be checked here",
    "--samples 1e7,at most",
    "--exact-only --samples 0,checks nothing",
    "--prefix 12x,'x' at position 3",
    "--prefix 1 --prefix-base 1,base"
  })
  void verify_badOption_failsInOneLine(String options, String cause) throws IOException {
    assertThat(verify(raw(number(800)), options).failed()).contains(cause);
  }

  private static Run verify(Path file, String options) {
    Stream<String> words = Stream.of(options.split(" ")).filter(word -> !word.isEmpty());
    return Run.of(Stream.concat(Stream.of("verify", file), words).toArray());
  }

  private static String wrong(Run run) {
    assertThat(run.status()).as(run.out() + run.err()).isEqualTo(3);
    return run.out();
  }

  private Path raw(Digits bits) throws IOException {
    return Files.write(directory.resolve("bits.bin"), bits.toBytes());
  }

  private Path plain(String bits) throws IOException {
    return Files.writeString(directory.resolve("bits.txt"), bits + "\n");
  }
}
