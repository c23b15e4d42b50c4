package org.absnormal.analysis.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.absnormal.analysis.input.Inputs.file;
import static org.absnormal.analysis.input.Inputs.open;
import static org.absnormal.analysis.input.Inputs.random;
import static org.absnormal.analysis.input.Inputs.read;
import static org.absnormal.analysis.input.Inputs.refusal;
import static org.absnormal.analysis.input.Inputs.wrap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.absnormal.Digits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers as programs print them. In the forms, @ stands for the digits. */
class ToolOutputTest {
  private static final String DECIMAL = random(10, 300).toString();
  private static final String HEX = random(16, 300).toString();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          0.3#e1              |
          0.31#e2             |
          0.#e0               |
          0.#e-2              | 00
          3.#e+00             |
          3.#E0               |
          5.#e-01             | 5
          -25.#e-1            | 5
          5.#e-3              | 005
          3.1#D+01            |
          3.# E-7             | 0000003
          3.14# E2            |
          %1 = 3.#            |
          3.#`300.            |
          3.#``299.5          |
          Out[1]= 3.#`300.*^-2| 03
          3.#*^-1             | 3
          3.# × 10^-1         | 3
          mpf('3.#')          |
          Decimal('3.#')      |
          pi := 3.#;          |
          "3.#"               |
          It comes to 3.#.    |
          """)
  void digits_decimalWithItsDress_standWhereTheExponentPutsThem(String form, String before) {
    String expected = (before == null ? "" : before) + DECIMAL;
    String file = form.replace("#", DECIMAL);
    assertThat(read(file + "\n", null)).hasToString(expected);
    assertThat(read(file, 10)).hasToString(expected);
  }

  @Test
  void digits_exponentsOfOtherBases_arePowersOfTheBaseOrOfTwo() {
    assertThat(read("0.3" + HEX + "@1", null)).hasToString(HEX);
    assertThat(read("16^^3." + HEX + "`361.", null)).hasToString(HEX);
    String bits = random(2, 300).toString();
    assertThat(read("1.1" + bits + "e1", null)).hasToString(bits);
    assertThat(read("1.1" + bits + "p+1", null)).hasToString(bits);
    assertThat(read("3." + HEX + "e1", null)).hasToString(HEX + "e1");
    assertThat(refusal("3." + HEX + "e-1", null)).contains("exponent");
    assertThat(refusal(DECIMAL + "e-300", null)).contains("exponent");
  }

  @Test
  void digits_hexadecimalTimesAPowerOfTwo_areShiftedByBits() {
    BigInteger mantissa = new BigInteger("c" + HEX, 16);
    for (int power = -11; power <= 11; power++) {
      int length = (4 * HEX.length() - power) / 4;
      BigInteger kept = mantissa.shiftRight((4 * HEX.length() - power) % 4);
      String expected = ("0".repeat(length) + kept.toString(16));
      assertThat(read("0xc.%sp%+d".formatted(HEX, power), null))
          .as("p%d", power)
          .hasToString(expected.substring(expected.length() - length));
    }
  }

  @Test
  void digits_mathematicaBrokenAnywhere_areTheSame() {
    for (int width = 58; width < 82; width++) {
      assertThat(read(broken("3." + DECIMAL + "`300.497*^-1", width), null))
          .as("width %d", width)
          .hasToString("3" + DECIMAL);
    }
    assertThat(read(broken("3." + DECIMAL, 70).replace("\\\n", "\\\n \n>    "), null))
        .hasToString(DECIMAL);
  }

  @Test
  void digits_exponentBeyondTheSample_isHeededInAFileAndNamedInAPipe(@TempDir Path directory)
      throws IOException {
    Digits digits = random(10, 1_500_000);
    String text = "0.3" + digits + "e1\n";
    Path path = Files.writeString(directory.resolve("gmp"), text);
    assertThat(read(DigitFile.of(path).open()).equals(digits)).isTrue();
    assertThat(refusal(text, null)).contains("line 1", "too late");
    assertThat(read("3." + digits + "e+00", null).equals(digits)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 26, 36, 37, 60, 100, 101, 1000, 65_536})
  void digits_bcAboveBase16_arePaddedValuesBrokenAnywhere(int base) {
    Digits digits = random(base, 200);
    String padded = "%0" + Integer.toString(base - 1).length() + "d";
    String values =
        IntStream.range(0, digits.length())
            .mapToObj(i -> padded.formatted(digits.digitAt(i)))
            .collect(Collectors.joining(" "));
    String three = " " + padded.formatted(3);
    for (String whole : List.of("", "-", three, three + three)) {
      String file = broken(whole + "." + values, 68);
      assertThat(read(file, base)).as(file).isEqualTo(digits);
      assertThat(refusal(file, null)).contains("--input-base");
      int lost = file.indexOf(' ', 90) + 1;
      assertThat(refusal(file.substring(0, lost) + file.substring(lost + 1), base))
          .contains("line 2");
    }
  }

  @Test
  void digits_twoNumbersFromBc_areRefused() {
    assertThat(refusal(broken("3." + DECIMAL, 68) + broken(DECIMAL, 68), null)).contains("line 5");
  }

  @ParameterizedTest
  @CsvSource({"2,10", "10,2", "10,16", "16,10", "10,8", "10,36", "36,10", "10,60"})
  void digits_plainOutputOfTwoBases_isRefused(int first, int second) {
    assertThat(refusal(random(first, 100) + "\n" + random(second, 100) + "\n", null)).isNotEmpty();
    assertThat(
            refusal(
                random(first, 100) + "\n" + random(second, 100) + "\n",
                Math.min(36, Math.max(first, second))))
        .contains("line ");
  }

  @Test
  void digits_secondBaseBeyondTheSample_isRefused() {
    assertThat(refusal(random(10, 1_200_000) + "\n" + random(2, 1_200_000), null))
        .contains("line 2", "second number");
  }

  @Test
  void digits_oneToALineUnderStatistics_areRead() {
    String header =
        """
        File Name:     Digits.dat
                       Data            : lines 61 to 360     (= 300)
        Description:   The first digits of a constant
                       (= 2.7182818284590452353...).
                       1    Response          : y = a digit
                       0    Predictors
                       300 Observations
                       y    = mu + e
        Sample Mean                         ybar:   4.53480000000000
        Standard Deviation (denom. = n-1)      s:   2.86733906028871
        Autocorrelation (lag 1)             r(1):  -0.00355099287237972
        """;
    String body = wrap(DECIMAL, 1, 1, (line, at) -> "   " + line);
    for (String last : List.of("", "\n", "Number of Observations:   300\n\nData: Y\n-------\n")) {
      DigitInput input = open(header + last + body, null);
      assertThat(input.note()).contains("digits in the header (lines 2 to ");
      assertThat(read(input)).hasToString(DECIMAL);
    }
  }

  @Test
  void digits_dieharder_areTheBitsOfItsIntegers() {
    String header = "#====\n# generator 13\n#====\ntype: %s\ncount: %s\nnumbit: %s\n";
    assertThat(read(header.formatted("d", 2, 32) + "4294967294\n         5\n", null))
        .hasToString("1".repeat(31) + "0".repeat(30) + "101");
    assertThat(read(header.formatted("x", 2, 8) + "a5\n0f\n", 2)).hasToString("1010010100001111");
    assertThat(read(header.formatted("d", 1, 4) + "-2\n", 2)).hasToString("1110");
    assertThat(refusal(header.formatted("d", 3, 8) + "1\n2\n", null)).contains("truncated");
    assertThat(refusal(header.formatted("d", 1, 8) + "1\n2\n", null)).contains("line 8", "count");
    assertThat(refusal(header.formatted("d", 1, 8) + "256\n", null)).contains("line 7", "8-bit");
    assertThat(refusal(header.formatted("d", 1, 8) + "1\n", 10)).contains("dieharder", "base 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"|u1", "|i1", "<u2", ">i4", "<i8", "<f8", ">f4"})
  void digits_npy_areItsElements(String type) {
    Digits digits = random(10, 300);
    assertThat(read(open(npy(type, "False", "300,", digits), null))).isEqualTo(digits);
    assertThat(read(open(npy(type, "False", "30, 10", digits), 10))).isEqualTo(digits);
    assertThat(refusal(npy(type, "True", "30, 10", digits), 10)).contains("NumPy", "column");
    assertThat(refusal(npy(type, "False", "301,", digits), 10)).contains("NumPy", "truncated");
    assertThat(refusal(npy(type, "False", "299,", digits), 10)).contains("NumPy", "more follows");
    assertThat(refusal(npy(type, "False", "300,", digits), 9)).contains("9 is not a digit");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'content':'#'}",
        "{'digits':'3.#'}",
        "{'digits':300,'pi':'3.#'}",
        "{'digits':'300','year':2004,'result':{'value':'3.#'},'took':0.25}",
        "{'pi':3.#,'name':'pi'}",
        "{\n  'radix': 10,\n  'start': 0,\n  'content': '#'\n}"
      })
  void digits_jsonWithOneLongField_areThatField(String form) {
    assertThat(read(form.replace('\'', '"').replace("#", DECIMAL), null)).hasToString(DECIMAL);
  }

  @Test
  void digits_jsonInDoubt_isRefused() {
    String two = "{\"pi\":\"3.%s\",\"e\":\"2.%s\"}".formatted(DECIMAL, DECIMAL);
    assertThat(refusal(two, null)).contains("\"pi\" and \"e\"");
    assertThat(refusal("{\"error\":\"too many\",\"code\":\"429\"}", 10)).contains("JSON with no");
    assertThat(refusal("{\"content\":\"0.3" + DECIMAL + "e1\"}", null)).contains("'e'");
    assertThat(read("{\"content\":\"" + HEX + "\"}", null)).hasToString(HEX);
  }

  @Test
  void open_filesThatAreNoDigits_areNamed() {
    String page = "<html><body>\n3.<br>\n" + wrap(DECIMAL, 50, 10, (line, at) -> line + "<br>");
    String pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:" + HEX.substring(236);
    String xxd = wrap(HEX, 32, 4, (line, at) -> "%08x: %s  .?j.....".formatted(at / 2, line));
    String canonical = wrap(HEX, 32, 2, (line, at) -> "%08x  %s  |.?j.|".formatted(at / 2, line));
    String od = wrap(HEX, 32, 4, (line, at) -> "%07o %s".formatted(512 + at / 2, line));
    for (Integer base : Arrays.asList(null, 10, 16)) {
      assertThat(refusal(page, base)).contains("HTML");
      assertThat(refusal("<!DOCTYPE html>\n<p>Not found</p>\n", base)).contains("HTML");
      assertThat(refusal(pointer, base)).contains("Git LFS pointer");
      for (String dump : List.of(xxd, canonical, od, xxd.lines().findFirst().get())) {
        assertThat(refusal(dump, base)).contains("hex dump");
      }
    }
    assertThat(read("<html><pre>\n3." + wrap(DECIMAL, 50, 10) + "</pre></html>", null))
        .hasToString(DECIMAL);
  }

  private static String broken(String text, int width) {
    return text.replaceAll("(.{" + width + "})(?=.)", "$1\\\\\n") + "\n";
  }

  private static byte[] npy(String type, String byColumns, String shape, Digits digits) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n".formatted(type, byColumns, shape);
    int size = type.charAt(2) - '0';
    ByteBuffer file = ByteBuffer.allocate(10 + header.length() + size * digits.length());
    file.put((byte) 0x93).put("NUMPY\1\0".getBytes(US_ASCII)).order(ByteOrder.LITTLE_ENDIAN);
    file.putShort((short) header.length()).put(header.getBytes(US_ASCII));
    file.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int digit : digits) {
      switch (type.substring(1)) {
        case "f8" -> file.putDouble(digit);
        case "f4" -> file.putFloat(digit);
        case "i8" -> file.putLong(digit);
        case "i4" -> file.putInt(digit);
        case "u2" -> file.putShort((short) digit);
        default -> file.put((byte) digit);
      }
    }
    return file.array();
  }
}
