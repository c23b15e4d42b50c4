package org.absnormal.analysis.input.format;

import java.util.List;
import java.util.Map;
import org.absnormal.analysis.input.content.Content;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Refusal;

/** Files that are no digits but might pass for them, with what to do about each. */
final class Foreign {
  private static final int TAR_MARK_AT = 257;

  private static final Map<String, String> BY_FIRST_BYTES =
      Map.of(
          "PK\003\004", "a zip archive or an office document; unpack it, or save it as text",
          "\3757zXZ\000", "compressed with xz; pipe it through xz -dc",
          "BZh", "compressed with bzip2; pipe it through bzip2 -dc",
          "(\265/\375", "compressed with zstd; pipe it through zstd -dc",
          "7z\274\257", "a 7z archive; unpack it",
          "Rar!", "a RAR archive; unpack it",
          "%PDF-", "a PDF document; save it as text",
          "\320\317\021\340", "an office document; save it as text",
          "\211PNG", "an image",
          "\377\330\377", "an image");

  private static final Map<String, String> BY_FIRST_WORDS =
      Map.of(
          "version https://git-lfs", "a Git LFS pointer, not the file itself; run git lfs pull",
          "/annex/objects/", "a git-annex pointer, not the file itself; run git annex get",
          "{\\rtf", "an RTF document; save it as plain text");

  private Foreign() {}

  static void refuseBytes(Content content) {
    if (content.holds("ustar", TAR_MARK_AT)) {
      throw new Refusal("it is a tar archive; unpack it");
    }
    BY_FIRST_BYTES.forEach(
        (mark, what) -> {
          if (content.holds(mark, 0)) {
            throw new Refusal("it is " + what);
          }
        });
  }

  static void refuseText(List<Line> sample) {
    String first = sample.isEmpty() ? "" : sample.get(0).text().stripLeading();
    BY_FIRST_WORDS.forEach(
        (mark, what) -> {
          if (first.startsWith(mark)) {
            throw new Refusal("it is " + what);
          }
        });
    HexDump.refuse(sample);
  }
}
