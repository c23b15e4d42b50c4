package org.absnormal.analysis.input.format;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.absnormal.Digits;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Lines;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.reading.DigitReader;
import org.absnormal.analysis.input.reading.RunBuffer;
import org.absnormal.analysis.input.reading.SetAside;
import org.absnormal.analysis.input.reading.TakenBase;
import org.jspecify.annotations.Nullable;

/**
 * Reads dieharder's ASCII format: the fields type, count and numbit, and then an integer on each
 * line. The number is the integers' bits, from the top bit of each.
 */
final class DieharderReader implements DigitReader {
  private static final Pattern FIELD = Pattern.compile(" *(type|count|numbit) *: *(\\S+) *");
  private static final Map<String, Integer> RADIX_OF_TYPE =
      Map.of("d", 10, "i", 10, "u", 10, "o", 8, "x", 16, "X", 16, "b", 2);

  private final Lines lines;
  private final RunBuffer run = new RunBuffer(2);
  private final SetAside setAside = new SetAside();
  private final int radix;
  private final int width;
  private final long promised;
  private long read;

  DieharderReader(Lines lines, @Nullable Integer given) {
    Map<String, String> fields = new HashMap<>();
    int header = readHeader(lines.sample(), fields);
    String count = fields.getOrDefault("count", "");
    String numbit = fields.getOrDefault("numbit", "");
    this.lines = lines;
    this.radix = RADIX_OF_TYPE.getOrDefault(fields.getOrDefault("type", ""), 0);
    this.width = numbit.matches("[0-9]{1,2}") ? Integer.parseInt(numbit) : 0;
    if (radix == 0 || width == 0 || width > Long.SIZE || !count.matches("[0-9]{1,18}")) {
      throw new Refusal(
          "it is a dieharder file, but its header lacks a type of integer, a count,"
              + " or a numbit from 1 to 64");
    }
    if (given != null && given != 2) {
      throw new Refusal("it is " + format() + ", which makes base 2, not base " + given);
    }
    this.promised = Long.parseLong(count);
    lines.sample().stream().limit(header).filter(Line::isComment).forEach(this::setAside);
    lines.skip(header);
  }

  static boolean recognises(List<Line> sample) {
    Map<String, String> fields = new HashMap<>();
    readHeader(sample, fields);
    return fields.containsKey("numbit")
        || (fields.containsKey("count")
            && RADIX_OF_TYPE.containsKey(fields.getOrDefault("type", "")));
  }

  @Override
  public TakenBase base() {
    return new TakenBase(2, "the bits of its integers", false);
  }

  @Override
  public String format() {
    return "a dieharder file of " + width + "-bit integers";
  }

  @Override
  public String setAside() {
    return setAside.report();
  }

  @Override
  public Digits next() throws IOException {
    while (!run.isFull()) {
      Line line = lines.next();
      if (line == null) {
        checkCount();
        break;
      }
      if (line.isComment()) {
        setAside(line);
      } else if (!line.text().isBlank()) {
        long value = integer(line);
        for (int bit = width - 1; bit >= 0; bit--) {
          run.add((int) (value >>> bit) & 1);
        }
        lines.gaveDigits();
      }
    }
    return run.take();
  }

  private void setAside(Line comment) {
    setAside.add("comments", comment);
  }

  private long integer(Line line) {
    if (read++ == promised) {
      throw line.fault("the dieharder file has more integers than its count of " + promised);
    }
    String text = line.text().strip();
    try {
      // Generators that print signed integers mean their two's complement.
      boolean negative = text.startsWith("-");
      long value =
          negative
              ? Long.parseLong(text, radix)
              : Long.parseUnsignedLong(radix == 16 ? text.replaceFirst("^0[xX]", "") : text, radix);
      if (negative ? value >> (width - 1) == -1 : value >>> (width - 1) >>> 1 == 0) {
        return value;
      }
    } catch (NumberFormatException e) {
      // It is refused like one that is too large.
    }
    throw line.fault(line.quoted() + " does not belong in " + format());
  }

  private void checkCount() {
    if (read < promised) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "it is truncated: its dieharder header promises %,d integers, and it ends after %,d",
              promised,
              read));
    }
  }

  /** Returns how many lines the header has. */
  private static int readHeader(List<Line> sample, Map<String, String> fields) {
    int length = 0;
    for (Line line : sample) {
      Matcher field = FIELD.matcher(line.text());
      if (field.matches()) {
        fields.put(field.group(1), field.group(2));
      } else if (!line.isComment() && !line.text().isBlank()) {
        break;
      }
      length++;
    }
    return length;
  }
}
