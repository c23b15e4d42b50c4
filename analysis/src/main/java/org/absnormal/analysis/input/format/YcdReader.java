package org.absnormal.analysis.input.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.absnormal.Digits;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.reading.DigitReader;
import org.absnormal.analysis.input.reading.TakenBase;
import org.jspecify.annotations.Nullable;

/**
 * Reads one block of y-cruncher's compressed digits: a text header, a NUL, and little-endian 64-bit
 * words of 19 decimal or 16 hexadecimal digits. Only the header tells where the padding begins.
 */
final class YcdReader implements DigitReader {
  static final String MARK = "#Compressed Digit File";

  private static final int MAX_HEADER = 1 << 16;

  private final InputStream in;
  private final Map<String, String> header = new HashMap<>();
  private final TakenBase base;
  private final int digitsPerWord;
  private final long skipped;
  private final long promised;
  private long read;

  YcdReader(InputStream bytes, @Nullable Integer given) throws IOException {
    in = new BufferedInputStream(bytes);
    readHeader();
    base = TakenBase.declared(number("Base"), given);
    if (base.value() != 10 && base.value() != 16) {
      throw new Refusal("a .ycd file has base 10 or 16, not " + base.value());
    }
    digitsPerWord = base.value() == 10 ? 19 : 16;
    long blockSize = number("Blocksize");
    long block = number("BlockID");
    long total = header.containsKey("TotalDigits") ? number("TotalDigits") : 0;
    // A total of 0 means that the number goes on beyond this block.
    long end = total == 0 ? Long.MAX_VALUE : total;
    if (blockSize == 0 || block > (end - 1) / blockSize) {
      throw new Refusal("the .ycd header puts its block beyond the number's end");
    }
    skipped = block * blockSize;
    promised = Math.min(blockSize, end - skipped);
  }

  @Override
  public TakenBase base() {
    return base;
  }

  @Override
  public String format() {
    return "y-cruncher .ycd";
  }

  @Override
  public long skipped() {
    return skipped;
  }

  @Override
  public Digits next() throws IOException {
    int length = (int) Math.min(promised - read, RUN - RUN % digitsPerWord);
    int words = (length + digitsPerWord - 1) / digitsPerWord;
    ByteBuffer data = ByteBuffer.wrap(in.readNBytes(words * Long.BYTES));
    if (data.limit() < words * Long.BYTES) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "it is truncated: its header promises %,d digits, and it ends after %,d",
              promised,
              read + (long) (data.limit() / Long.BYTES) * digitsPerWord));
    }
    Digits run = decode(data.order(ByteOrder.LITTLE_ENDIAN), length);
    if (skipped + read == 0) {
      checkFirstDigits(run);
    }
    read += length;
    if (length > 0 && read == promised) {
      checkPadding();
    }
    return run;
  }

  private Digits decode(ByteBuffer data, int length) {
    int radix = base.value();
    byte[] digits = new byte[length + digitsPerWord];
    for (int at = 0; at < length; at += digitsPerWord) {
      long word = data.getLong();
      // Halving first makes the unsigned word's quotient a signed division.
      long rest = (word >>> 1) / (radix / 2);
      digits[at + digitsPerWord - 1] = (byte) (word - rest * radix);
      for (int i = digitsPerWord - 2; i >= 0; i--, rest /= radix) {
        digits[at + i] = (byte) (rest % radix);
      }
      if (rest != 0) {
        throw new Refusal(
            "it is damaged: the word at digit " + (read + at + 1) + " has more than 19 digits");
      }
    }
    return Digits.fromBytes(radix, digits, length);
  }

  private void checkFirstDigits(Digits run) {
    String first = header.getOrDefault("FirstDigits", "");
    String said = first.contains(".") ? first.substring(first.indexOf('.') + 1) : "";
    int length = Math.min(said.length(), run.length());
    if (!said.substring(0, length).equalsIgnoreCase(run.slice(0, length).toString())) {
      throw new Refusal("it is damaged: its digits do not begin as its FirstDigits say");
    }
  }

  private void checkPadding() throws IOException {
    if (new String(in.readNBytes(MAX_HEADER), ISO_8859_1).contains(MARK)) {
      throw new Refusal("a second .ycd file follows the first; give one at a time");
    }
  }

  private void readHeader() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int c = in.read(); c != 0 && text.length() < MAX_HEADER; c = in.read()) {
      if (c < 0) {
        throw new Refusal("it is truncated: it ends within its .ycd header");
      }
      text.append((char) c);
    }
    if (!text.toString().strip().endsWith("EndHeader")) {
      throw new Refusal("the .ycd header does not end with EndHeader");
    }
    text.toString()
        .lines()
        .map(line -> line.split(":", 2))
        .filter(field -> field.length == 2)
        .forEach(field -> header.put(field[0].strip(), field[1].strip()));
  }

  private long number(String key) {
    String value = header.getOrDefault(key, "");
    if (!value.matches("[0-9]{1,18}")) {
      throw new Refusal("the .ycd header gives no number for " + key);
    }
    return Long.parseLong(value);
  }
}
