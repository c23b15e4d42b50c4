package org.absnormal.analysis.input.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;

/** How a file's text is encoded, and whether it is text at all. */
record Encoding(Charset charset) {
  /** The widest first, since a UTF-32 byte-order mark begins like one of UTF-16. */
  private static final List<Charset> WIDE =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  /** Random bytes hold such a stretch at fewer than one place in 10^18. */
  private static final Pattern WRITING = Pattern.compile("(?!(.)\\1{7})[0-9A-Za-z\\s]{32}");

  /**
   * Finds the encoding that a byte-order mark names, or in which a file's start is mostly ASCII.
   */
  static Encoding of(byte[] sample) {
    // ASCII in a wide encoding has zero bytes.
    boolean mayBeWide = new String(sample, ISO_8859_1).indexOf(0) >= 0;
    for (Charset charset : mayBeWide ? WIDE : List.<Charset>of()) {
      String text = new String(sample, charset);
      long ascii = text.chars().filter(c -> c < 127 && !isControl(c)).count();
      boolean marked = text.startsWith("\ufeff") && WRITING.matcher(text).find();
      if (marked || (text.length() > 1 && 2 * ascii > text.length())) {
        return new Encoding(charset);
      }
    }
    // Digits are ASCII in every code page, so for the rest one is as good as another.
    CharBuffer decoded = CharBuffer.allocate(sample.length);
    boolean legacy = UTF_8.newDecoder().decode(ByteBuffer.wrap(sample), decoded, false).isError();
    return new Encoding(legacy ? ISO_8859_1 : UTF_8);
  }

  /** Text that is damaged still counts as text: read as raw bytes, its damage would go unseen. */
  boolean showsText(byte[] sample) {
    String text = new String(sample, charset);
    return text.chars().noneMatch(Encoding::isControl)
        || 2 * text.chars().filter(c -> c >= '0' && c <= '9').count() >= text.length()
        || WRITING.matcher(text).find();
  }

  private static boolean isControl(int c) {
    return c < ' ' && (c < '\t' || c > '\r');
  }
}
