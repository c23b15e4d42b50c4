package org.absnormal.analysis.input.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.absnormal.Digits;
import org.absnormal.analysis.input.content.Content;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.reading.DigitReader;
import org.absnormal.analysis.input.reading.TakenBase;
import org.jspecify.annotations.Nullable;

/** Reads bytes that are no text: packed bits, or one digit's value in each byte. */
final class RawReader implements DigitReader {
  /** So many packed bytes are not all small by chance. */
  private static final int TELLING_BYTES = 16;

  private final InputStream in;
  private final TakenBase base;

  /** How many bits of the file make one digit: 1, 2, 4, 8 or 16. */
  private final int width;

  private long bytesRead;

  private RawReader(InputStream in, TakenBase base, int width) {
    this.in = in;
    this.base = base;
    this.width = width;
  }

  /** Reads packed bits, as digits of a base that fits whole bytes. */
  static RawReader packed(InputStream in, @Nullable Integer base) {
    if (base == null) {
      return new RawReader(in, new TakenBase(2, "the bits of its bytes", false), 1);
    }
    if (!packs(base)) {
      throw new Refusal("packed bits make base 2, 4, 16, 256 or 65536, not base " + base);
    }
    return new RawReader(in, TakenBase.given(base), Integer.numberOfTrailingZeros(base));
  }

  /** Tells from a file's start whether its bytes are packed bits or a digit each. */
  static RawReader detect(Content content, @Nullable Integer base) throws IOException {
    byte[] sample = content.sample();
    InputStream in = content.isGzip() ? withoutFiller(content.bytes()) : content.bytes();
    IntSummaryStatistics values =
        IntStream.range(0, sample.length).map(i -> sample[i] & 0xff).summaryStatistics();
    boolean telling = sample.length >= TELLING_BYTES && values.getMin() < values.getMax();
    if (base == null && telling && values.getMax() < Character.MAX_RADIX) {
      throw new Refusal(
          ("no byte is above %s, so each may be one digit: give their --input-base,"
                  + " or --input-format raw for packed bits")
              .formatted(values.getMax()));
    }
    boolean digitEach =
        base != null && base < 256 && (!packs(base) || (telling && values.getMax() < base));
    return base != null && digitEach
        ? new RawReader(in, TakenBase.given(base), Byte.SIZE)
        : packed(in, base);
  }

  @Override
  public TakenBase base() {
    return base;
  }

  @Override
  public String format() {
    return width == Byte.SIZE ? "raw bytes, one digit each" : "raw bytes, packed from the top bit";
  }

  @Override
  public Digits next() throws IOException {
    byte[] bytes = in.readNBytes(RUN / Byte.SIZE * width);
    if (width == Byte.SIZE) {
      checkDigits(bytes);
    } else if (width > Byte.SIZE && bytes.length % 2 != 0) {
      throw new Refusal("it is truncated: it ends in the middle of a two-byte digit");
    }
    bytesRead += bytes.length;
    int length = bytes.length * Byte.SIZE / width;
    return Digits.fromBytes(
        base.value(), width == 2 || width == 4 ? unpack(bytes, length) : bytes, length);
  }

  /** Any bytes are bits, but a gzip of one byte over and over is filler, and may have no end. */
  private static InputStream withoutFiller(InputStream in) throws IOException {
    byte[] start = in.readNBytes(Content.IDLE_LIMIT);
    if (start.length == Content.IDLE_LIMIT
        && Arrays.equals(start, 1, start.length, start, 0, start.length - 1)) {
      throw new Refusal(
          Content.idle("equal bytes have been unzipped without a digit")
              + "; if they are bits, give --input-format raw");
    }
    return new SequenceInputStream(new ByteArrayInputStream(start), in);
  }

  private void checkDigits(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      if ((bytes[i] & 0xff) >= base.value()) {
        throw new Refusal(
            "it is not text, and byte %s, %s; for packed bits, leave out --input-base"
                .formatted(bytesRead + i + 1, base.noDigit("of value " + (bytes[i] & 0xff) + ",")));
      }
    }
  }

  private byte[] unpack(byte[] bytes, int length) {
    byte[] digits = new byte[length];
    for (int i = 0; i < length; i++) {
      int bit = i * width;
      digits[i] = (byte) ((bytes[bit / 8] >> (8 - width - bit % 8)) & (base.value() - 1));
    }
    return digits;
  }

  private static boolean packs(int base) {
    return base == 2 || base == 4 || base == 16 || base == 256 || base == Digits.MAX_BASE;
  }
}
