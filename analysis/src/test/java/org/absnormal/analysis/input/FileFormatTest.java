package org.absnormal.analysis.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.absnormal.analysis.input.Inputs.gzip;
import static org.absnormal.analysis.input.Inputs.open;
import static org.absnormal.analysis.input.Inputs.random;
import static org.absnormal.analysis.input.Inputs.read;
import static org.absnormal.analysis.input.Inputs.refusal;
import static org.absnormal.analysis.input.Inputs.wrap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.absnormal.Digits;
import org.absnormal.analysis.input.DigitFile.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileFormatTest {
  private static final Digits DECIMAL = random(10, 1000);
  private static final Digits BITS = random(2, 8000);

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1251"})
  void digits_anyEncoding_areTheSame(String name) {
    Charset charset = Charset.forName(name);
    String text = "Число пи\r\n3," + wrap(DECIMAL.toString(), 50, 10);
    assertThat(read(open(text.getBytes(charset), null))).isEqualTo(DECIMAL);
    if (name.startsWith("UTF")) {
      assertThat(read(open(("\ufeff" + DECIMAL).getBytes(charset), null))).isEqualTo(DECIMAL);
    }
  }

  @Test
  void digits_textPaddedWithZeroBytes_isNotTakenForRaw() {
    byte[] file = Arrays.copyOf((DECIMAL + "\n").getBytes(US_ASCII), 4096);
    assertThat(refusal(file, null)).contains("line 2", "U+0000");
  }

  @Test
  void digits_gzipMembersFromASlowPipe_areAllRead() throws IOException {
    byte[] member = gzip((DECIMAL + "\n").getBytes(US_ASCII));
    InputStream pipe =
        new SequenceInputStream(new ByteArrayInputStream(member), new ByteArrayInputStream(member));
    assertThat(read(DigitFile.of("sample", pipe).open()).length()).isEqualTo(2000);
    assertThat(open(member, null).note()).contains("gzipped text");
    assertThat(read(open(member, null))).isEqualTo(DECIMAL);
  }

  @Test
  void digits_faultyGzip_isNamed() throws IOException {
    byte[] file = gzip(DECIMAL.toString().getBytes(US_ASCII));
    for (int length : new int[] {5, 200, file.length - 1}) {
      assertThat(refusal(Arrays.copyOf(file, length), null)).contains("gzip data is truncated");
    }
    file[file.length - 6]++;
    assertThat(refusal(file, null)).contains("gzip data is damaged");
  }

  @Test
  void digits_rawBytes_arePackedFromTheTop() {
    byte[] file = BITS.toBytes();
    assertThat(read(open(file, null))).isEqualTo(BITS);
    assertThat(read(open(file, 16))).hasToString(HexFormat.of().formatHex(file));
    assertThat(read(open(file, 256)).toBytes()).isEqualTo(file);
    assertThat(read(open(file, 65_536)).toBytes()).isEqualTo(file);
    assertThat(read(open(new byte[] {0x1b, (byte) 0xe4}, 4))).hasToString("01233210");
    assertThat(refusal(Arrays.copyOf(file, 999), 65_536)).contains("truncated");
    assertThat(refusal(file, 10)).contains("not text", "not a digit of base 10");
  }

  @Test
  void digits_aByteForEach_needTheirBase() {
    assertThat(read(open(DECIMAL.toBytes(), 10))).isEqualTo(DECIMAL);
    assertThat(read(open(random(16, 99).toBytes(), 16))).isEqualTo(random(16, 99));
    assertThat(refusal(DECIMAL.toBytes(), null)).contains("no byte is above 9");
  }

  @Test
  void digits_rawBytesThatLookLikeText_canBeToldApart() {
    InputStream fifth = new ByteArrayInputStream("33".getBytes(US_ASCII));
    assertThat(read(DigitFile.of("sample", fifth).withFormat(Format.RAW).open()))
        .hasToString("0011001100110011");
  }

  @Test
  void open_archive_isNotTakenForRaw() {
    byte[] file = BITS.toBytes();
    System.arraycopy(new byte[] {'P', 'K', 3, 4}, 0, file, 0, 4);
    assertThat(refusal(file, null)).contains("zip archive");
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 16})
  void digits_ycd_stopWhereThePaddingBegins(int base) {
    Digits all = random(base, 304);
    assertThat(read(open(ycd(all, 0, 290, 0), null))).isEqualTo(all.slice(0, 290));
    assertThat(read(open(ycd(all, 250, 1000, 0), null))).isEqualTo(all.slice(0, 250));
    DigitInput last = open(ycd(all, 2100, 1000, 2), base);
    assertThat(last.skipped()).isEqualTo(2000);
    assertThat(read(last)).isEqualTo(all.slice(0, 100));
  }

  @Test
  void digits_faultyYcd_isNamed() {
    Digits digits = random(10, 304);
    byte[] file = ycd(digits, 0, 304, 0);
    assertThat(refusal(ycd(digits, 0, 1000, 0), null))
        .contains("truncated: its header promises 1,000 digits, and it ends after 304");
    assertThat(refusal(Arrays.copyOf(file, 60), null)).contains("truncated");
    assertThat(refusal(file, 16)).contains("declares base 10");
    file[file.length - 1] = -1;
    assertThat(refusal(file, null)).contains("damaged", "digit 286");
    file = ycd(digits, 0, 304, 0);
    file[file.length - 16 * Long.BYTES]++;
    assertThat(refusal(file, null)).contains("FirstDigits");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 1})
  void digits_bfile_areItsTerms(int first) {
    assertThat(read("# A000000, 1000 terms\n\n" + bfile(DECIMAL, first), null)).isEqualTo(DECIMAL);
    assertThat(read(bfile(BITS, first), null)).isEqualTo(BITS);
    assertThat(read(bfile(random(60, 99), first), 60)).isEqualTo(random(60, 99));
  }

  @Test
  void digits_faultyBfile_namesTheLine() {
    String file = bfile(DECIMAL, 1);
    assertThat(refusal(file.replaceFirst("\n3 .", ""), null)).contains("line 3", "3 is due");
    assertThat(refusal(file.replaceFirst("\n2 .", "\n2 x"), null)).contains("line 2: '2 x'");
    assertThat(refusal(file.replaceFirst("\n9 .", "\n9 12"), 10)).contains("line 9: 12 is not");
    assertThat(refusal(file + "100", null)).contains("line 1001", "cut short");
    assertThat(refusal(file + "1001 1", 16)).contains("line 1001", "cut short");
  }

  @Test
  void digits_json_areItsDigitsField() {
    assertThat(read("{\"note\": \"a \\\"digits\\\": b\", \"base\": 7,\n\"digits\": \"066\"}", null))
        .isEqualTo(Digits.of(7, 0, 6, 6));
    assertThat(read("[\n{\n\"base\":100,\"digits\":[\n14 ,\n15\n]}]", null))
        .isEqualTo(Digits.of(100, 14, 15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'digits':'066','from':0,'base':7}",
        "{'base':'7','digits':'066'}",
        "{'base':7.0,'digits':'066'}",
        "```json\n{'base':7,'digits':'066'}\n```",
        "// saved\n[{'base':7,'digits':'066'}]"
      })
  void digits_jsonRewrittenByOtherPrograms_areTheSame(String file) {
    assertThat(read(file.replace('\'', '"'), null)).isEqualTo(Digits.of(7, 0, 6, 6));
  }

  @Test
  void digits_jsonLines_mustFollowOn() {
    String line = "{\"base\":100,\"from\":%s,\"digits\":\"14 15\"}\n";
    assertThat(read(line.formatted(3) + line.formatted(5), null)).hasToString("14 15 14 15");
    assertThat(refusal(line.formatted(3) + line.formatted(6), null))
        .contains("line 2", "do not go on");
  }

  @Test
  void digits_faultyJson_isNamed() {
    assertThat(refusal("{\"base\":7,\"digits\":\"06", null)).contains("truncated");
    assertThat(refusal("{\"base\":99,\"digits\":[1,2", null)).contains("truncated");
    assertThat(refusal("{\"base\":7,\"digits\":\"07\"}", null)).contains("column 22: '7'");
    assertThat(refusal("{\"digits\":\"06\"}", null)).contains("--input-base");
    assertThat(refusal("{\"digits\":\"06\",\"base\":7}", 8)).contains("declares base 7");
    assertThat(refusal("[{\"base\":7,\"digits\":\"0\"},{\"base\":8,\"digits\":\"1\"}]", null))
        .contains("one base");
  }

  @Test
  void open_missingFileOrDirectory_isNamed(@TempDir Path directory) {
    assertThatThrownBy(() -> DigitFile.of(directory.resolve("pi")).open())
        .hasMessageEndingWith("pi: no such file or directory");
    assertThatThrownBy(() -> DigitFile.of(directory).open()).isInstanceOf(InputException.class);
  }

  @Test
  void digits_endlessInput_areReadOnDemandAndClosedOnCancel() {
    AtomicBoolean closed = new AtomicBoolean();
    InputStream endless =
        new InputStream() {
          private int position;

          @Override
          public int read() {
            return '0' + position++ % 10;
          }

          @Override
          public void close() {
            closed.set(true);
          }
        };
    DigitInput input = DigitFile.of("sample", endless).open();
    assertThat(input.digits().take(2).count().block()).isEqualTo(2);
    assertThat(closed).isTrue();
    assertThatThrownBy(() -> input.digits().blockFirst()).hasMessageContaining("read already");
  }

  private static String bfile(Digits digits, int first) {
    return IntStream.range(0, digits.length())
        .mapToObj(i -> (first + i) + " " + digits.digitAt(i) + "\n")
        .collect(Collectors.joining());
  }

  private static byte[] ycd(Digits digits, int total, int blockSize, int block) {
    String header =
        """
        #Compressed Digit File

        FileVersion:\t1.1.0
        Base:\t%s
        FirstDigits:\t3.%s
        TotalDigits:\t%s
        Blocksize:\t%s
        BlockID:\t%s

        EndHeader

        \0"""
            .formatted(digits.base(), digits.slice(0, 50), total, blockSize, block)
            .replace("\n", "\r\n");
    int width = digits.base() == 10 ? 19 : 16;
    ByteBuffer file = ByteBuffer.allocate(header.length() + digits.length() / width * Long.BYTES);
    file.order(ByteOrder.LITTLE_ENDIAN).put(header.getBytes(US_ASCII));
    for (int at = 0; at < digits.length(); at += width) {
      file.putLong(Long.parseUnsignedLong(digits.slice(at, at + width).toString(), digits.base()));
    }
    return file.array();
  }
}
