package org.absnormal.analysis.input.format;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.absnormal.analysis.input.content.Line;

/**
 * Knows the output of xxd, hexdump and od by its offsets, which count bytes where a position
 * counter counts digits. A dump may show a text's characters, or words with their bytes swapped, so
 * its digits are not the number's.
 */
final class HexDump {
  private static final int WITNESSES = 40;

  /** An offset, and groups of one size. */
  private static final Pattern LINE =
      Pattern.compile("(?i) *(?:0x)?([0-9a-f]{6,12})(?::| ) *([0-9a-f]{2,16})(?: |$)");

  /** A short dump shows no step, but has its bytes again as characters. */
  private static final Pattern WITH_CHARACTERS =
      Pattern.compile("0{6,8}:? +(?:[0-9a-f]{2,8} {1,2})+ +(?=.*[^0-9a-fA-F :,()\\[\\]]).{1,18}");

  /** The array of C that xxd -i writes. */
  private static final Pattern AS_SOURCE = Pattern.compile(" *+(?:0x[0-9a-fA-F]{2}, ?){8,16}+");

  /** Digits to a byte in hexadecimal, in octal words or bytes, and in binary. */
  private static final List<Integer> DIGITS_PER_BYTE = List.of(2, 3, 8);

  private HexDump() {}

  static void refuse(List<Line> sample) {
    List<Line> lines = sample.stream().limit(WITNESSES).filter(Line::isWhole).toList();
    for (int i = 0; i < lines.size(); i++) {
      String text = lines.get(i).text();
      boolean fromZero = text.stripLeading().matches("(?:0x)?0+[: ].*");
      boolean steps = steps(lines, i) && (fromZero || steps(lines, i + 1));
      if (steps
          || AS_SOURCE.matcher(text).matches()
          || (fromZero && text.length() < 100 && WITH_CHARACTERS.matcher(text).matches())) {
        throw lines
            .get(i)
            .fault("it is a hex dump; give the file that was dumped, which xxd -r can restore");
      }
    }
  }

  /** Returns whether the offset goes on by the bytes that a line shows. */
  private static boolean steps(List<Line> lines, int index) {
    if (index + 1 >= lines.size()) {
      return false;
    }
    String text = lines.get(index).text();
    Matcher line = LINE.matcher(text);
    String offset = line.lookingAt() ? line.group(1) : "";
    String next = lines.get(index + 1).text().strip().replaceFirst("^0x", "").split("[: ]", 2)[0];
    if (offset.isEmpty() || next.length() != offset.length()) {
      return false;
    }
    int digits = digits(text.substring(line.start(2)), line.group(2).length());
    for (int radix : new int[] {8, 10, 16}) {
      if ((offset + next).chars().allMatch(c -> Character.digit(c, radix) >= 0)) {
        long bytes = Long.parseLong(next, radix) - Long.parseLong(offset, radix);
        boolean counts = next.matches("[0-9]+") && offset.matches("[0-9]+");
        if (DIGITS_PER_BYTE.stream().anyMatch(each -> each * bytes == digits)
            && !(counts && Long.parseLong(next) - Long.parseLong(offset) == digits)
            && bytes > 2) {
          return true;
        }
      }
    }
    return false;
  }

  private static int digits(String groups, int size) {
    int digits = 0;
    for (String group : groups.split(" +", -1)) {
      if (group.length() != size || !group.matches("[0-9a-fA-F]+")) {
        break;
      }
      digits += size;
    }
    return digits;
  }
}
