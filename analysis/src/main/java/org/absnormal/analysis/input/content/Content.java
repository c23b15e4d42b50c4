package org.absnormal.analysis.input.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file's bytes, unzipped, with a sample of their start. Read either the bytes or the lines. */
public final class Content {
  /**
   * After so much that is no digit a file is refused, since a small gzip can expand without end.
   */
  public static final int IDLE_LIMIT = 4_000_000;

  private static final int SAMPLE = 1 << 16;
  private static final int TAIL = 1 << 14;
  private static final String GZIP = "\037\213\010";
  private static final int MOST_GZIPS = 8;

  private final byte[] sample;
  private final InputStream bytes;
  private final @Nullable Path file;
  private final int gzips;

  private Content(InputStream in, @Nullable Path file, int gzips) throws IOException {
    this.sample = in.readNBytes(SAMPLE);
    this.file = file;
    this.gzips = gzips;
    // A terminal that has signalled its end would wait for more if it were asked again.
    InputStream start = new ByteArrayInputStream(sample);
    this.bytes = sample.length < SAMPLE ? start : new SequenceInputStream(start, in);
  }

  /** Takes the stream, and the file that it comes from, if any. */
  public static Content of(InputStream in, @Nullable Path file) throws IOException {
    Content content = new Content(in, file, 0);
    while (content.holds(GZIP, 0)) {
      if (content.gzips == MOST_GZIPS) {
        throw new Refusal("it is gzipped more than " + MOST_GZIPS + " times over");
      }
      content = new Content(Gzip.open(content.bytes), null, content.gzips + 1);
    }
    return content;
  }

  /** Words the refusal at {@link #IDLE_LIMIT}. */
  public static String idle(String what) {
    return String.format(Locale.ROOT, "%,d %s, which is the limit", IDLE_LIMIT, what);
  }

  public boolean isGzip() {
    return gzips > 0;
  }

  public byte[] sample() {
    return sample;
  }

  public boolean holds(String mark, int at) {
    return sample.length >= at + mark.length()
        && new String(sample, at, mark.length(), ISO_8859_1).equals(mark);
  }

  public boolean showsText() {
    return Encoding.of(sample).showsText(sample);
  }

  public InputStream bytes() {
    return bytes;
  }

  public Lines lines(LineRanges ranges) throws IOException {
    return new Lines(new InputStreamReader(bytes, Encoding.of(sample).charset()), ranges);
  }

  /** Returns the last lines ahead of time, or none if they cannot be had without reading on. */
  public List<Line> lastLines(LineRanges ranges) throws IOException {
    if (file == null || !ranges.reachTheEnd() || !Files.isRegularFile(file)) {
      return List.of();
    }
    try (InputStream in = Files.newInputStream(file)) {
      // A multiple of four bytes splits no character of UTF-16 or UTF-32.
      in.skipNBytes(Math.max(0, Files.size(file) - TAIL) & -4);
      String tail = new String(in.readNBytes(2 * TAIL), Encoding.of(sample).charset());
      return new Lines(new StringReader(tail), LineRanges.ALL).sample();
    }
  }
}
