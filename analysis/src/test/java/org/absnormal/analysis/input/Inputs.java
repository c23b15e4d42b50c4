package org.absnormal.analysis.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.zip.GZIPOutputStream;
import org.absnormal.Digits;

/** Writes small files and reads them back. */
final class Inputs {
  private Inputs() {}

  static Digits random(int base, int length) {
    return Digits.of(base, new Random(base).ints(length, 0, base).toArray());
  }

  static String wrap(String digits, int width, int group) {
    return wrap(digits, width, group, (line, before) -> line);
  }

  /** The decoration gets each line, and how many digits come before it. */
  static String wrap(
      String digits, int width, int group, BiFunction<String, Integer, String> decoration) {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < digits.length(); at += width) {
      String line = digits.substring(at, Math.min(digits.length(), at + width));
      text.append(decoration.apply(line.replaceAll("(.{" + group + "})(?=.)", "$1 "), at));
      text.append('\n');
    }
    return text.toString();
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(file)) {
      out.write(bytes);
    }
    return file.toByteArray();
  }

  static DigitFile file(String text) {
    return DigitFile.of("sample", new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  static DigitInput open(String text, Integer base) {
    return open(text.getBytes(UTF_8), base);
  }

  static DigitInput open(byte[] file, Integer base) {
    DigitFile sample = DigitFile.of("sample", new ByteArrayInputStream(file));
    return (base == null ? sample : sample.withBase(base)).open();
  }

  static Digits read(String text, Integer base) {
    return read(open(text, base));
  }

  static Digits read(DigitInput input) {
    return Digits.concat(input.base(), input.digits().collectList().block());
  }

  static String refusal(String text, Integer base) {
    return refusal(text.getBytes(UTF_8), base);
  }

  static String refusal(byte[] file, Integer base) {
    InputException refusal =
        catchThrowableOfType(InputException.class, () -> read(open(file, base)));
    assertThat(refusal).as("the refusal").isNotNull().hasMessageStartingWith("sample: ");
    return refusal.getMessage();
  }
}
