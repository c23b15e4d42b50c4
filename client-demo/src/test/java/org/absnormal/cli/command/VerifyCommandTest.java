package org.absnormal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.NumberName;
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
  void verify_balancedFile_passesOnlyAsThatNumber() throws IOException {
    Path file = raw(bits(Generator.builder().number(NumberName.BALANCED), 2000));
    assertThat(verify(file, "--number balanced --samples 9").succeeded())
        .contains("where a block length starts", "No wrong bit found.");
    assertThat(wrong(verify(file, ""))).contains("--number balanced").doesNotContain("--prefix");
    assertThat(wrong(verify(raw(number(2000)), "--number balanced"))).contains("--number lz");
  }

  @Test
  void verify_inputOption_standsForTheFile() throws IOException {
    Path file = raw(number(800));
    assertThat(Run.of("verify", "--input", file, "--samples", 0).succeeded())
        .isEqualTo(verify(file, "--samples 0").succeeded());
    assertThat(Run.of("verify", file, "--input", file).failed()).contains("not both");
    assertThat(Run.of("verify").failed()).contains("FILE");
  }

  @Test
  void verify_namedLines_areAllThatIsRead() throws IOException {
    Path file = plain("1111\n" + number(200) + "\n0000");
    assertThat(verify(file, "--input-lines 2-2 --samples 0").succeeded())
        .contains("equal at bits 1 to 200");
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
  @CsvSource({"0,lz,''", "01,lz,''", "0001,lz,--exact-only", "01,balanced,''"})
  void verify_lopsidedPrefix_passesUntilABitIsFlipped(String period, String number, String mode)
      throws IOException {
    String prefix = period.repeat(600 / period.length());
    Digits bits =
        bits(
            Generator.builder().number(NumberName.parse(number)).prefix(Digits.parse(2, prefix)),
            660);
    String options = "--prefix-base 2 --prefix " + prefix + " --number " + number + " " + mode;
    assertThat(verify(plain(bits.toString()), options).succeeded()).contains("60 bits exactly");
    int position = prefix.length() + 5;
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
    "--input-base 10,only bits",
    "--samples 1e7,at most",
    "--exact-only --samples 0,checks nothing",
    "--prefix 12x,'x' at position 3",
    "--prefix 1 --prefix-base 1,base"
  })
  void verify_badOption_failsInOneLine(String options, String cause) throws IOException {
    assertThat(verify(raw(number(800)), options).failed()).contains(cause);
  }

  private static Digits number(int count) {
    return bits(Generator.builder(), count);
  }

  private static Digits bits(Generator.Builder builder, int count) {
    try (Generator generator = builder.build()) {
      return Digits.concat(2, generator.runs(2, 0, count, 1024).collectList().block());
    }
  }

  private static Digits flip(Digits bits, int position) {
    byte[] bytes = bits.toBytes();
    bytes[position / 8] ^= (byte) (0x80 >> (position % 8));
    return Digits.fromBytes(2, bytes, bits.length());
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
