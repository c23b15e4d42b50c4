package org.absnormal.analysis.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.util.Map;
import org.absnormal.analysis.input.DigitFile.Format;
import org.jspecify.annotations.Nullable;

/** A file's bytes, unzipped, and the choice of their reader by how they begin. */
final class Content {
  private static final int SAMPLE = 1 << 16;
  private static final String GZIP = "\037\213\010";
  private static final int TAR_MARK_AT = 257;

  /** Files that would pass for raw bytes, by their first bytes, with what to do about them. */
  private static final Map<String, String> FOREIGN =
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

  private final byte[] sample;
  private final InputStream bytes;
  private final boolean gzip;

  private Content(InputStream in, boolean gzip) throws IOException {
    this.sample = in.readNBytes(SAMPLE);
    this.gzip = gzip;
    // A terminal that has signalled its end would wait for more if it were asked again.
    InputStream start = new ByteArrayInputStream(sample);
    this.bytes = sample.length < SAMPLE ? start : new SequenceInputStream(start, in);
  }

  static Content of(InputStream in) throws IOException {
    Content content = new Content(in, false);
    while (content.holds(GZIP, 0)) {
      content = new Content(Gzip.open(content.bytes), true);
    }
    return content;
  }

  boolean isGzip() {
    return gzip;
  }

  DigitReader reader(@Nullable Integer base, Format format) throws IOException {
    if (sample.length == 0) {
      throw new InputException("it is empty");
    }
    if (format == Format.RAW) {
      return RawReader.packed(bytes, base);
    }
    if (holds(YcdReader.MARK, 0)) {
      return new YcdReader(bytes, base);
    }
    Encoding encoding = Encoding.of(sample);
    if (format == Format.AUTO) {
      refuseForeign();
      if (!encoding.showsText(sample)) {
        return RawReader.detect(bytes, sample, base);
      }
    }
    return textReader(new InputStreamReader(bytes, encoding.charset()), base);
  }

  private static DigitReader textReader(Reader text, @Nullable Integer base) throws IOException {
    Lines lines = new Lines(text);
    if (JsonReader.recognises(lines.sample())) {
      return new JsonReader(lines, base);
    }
    return BfileReader.recognises(lines.sample())
        ? new BfileReader(lines, base)
        : new TextReader(lines, base);
  }

  private void refuseForeign() {
    if (holds("ustar", TAR_MARK_AT)) {
      throw new InputException("it is a tar archive; unpack it");
    }
    FOREIGN.forEach(
        (mark, what) -> {
          if (holds(mark, 0)) {
            throw new InputException("it is " + what);
          }
        });
  }

  private boolean holds(String mark, int at) {
    return sample.length >= at + mark.length()
        && new String(sample, at, mark.length(), ISO_8859_1).equals(mark);
  }
}
