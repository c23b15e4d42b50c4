package org.absnormal.analysis.input.format;

import java.io.IOException;
import java.util.List;
import org.absnormal.analysis.input.content.Content;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Lines;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.format.text.TextReader;
import org.absnormal.analysis.input.reading.DigitReader;
import org.absnormal.analysis.input.reading.Hints;

/** Chooses a file's reader by how the file begins. */
public final class Formats {
  private Formats() {}

  public static DigitReader reader(Content content, Hints hints) throws IOException {
    if (content.sample().length == 0) {
      throw new Refusal("it is empty");
    }
    DigitReader reader;
    if (hints.raw()) {
      reader = RawReader.packed(content.bytes(), hints.base());
    } else if (content.holds(YcdReader.MARK, 0)) {
      reader = new YcdReader(content.bytes(), hints.base());
    } else if (content.holds(NpyReader.MARK, 0)) {
      reader = new NpyReader(content.bytes(), hints.base());
    } else if (hints.text()) {
      return textReader(content, hints);
    } else {
      Foreign.refuseBytes(content);
      if (content.showsText()) {
        return textReader(content, hints);
      }
      reader = RawReader.detect(content, hints.base());
    }
    if (!hints.lines().isAll()) {
      throw new Refusal("it has no lines to name, since it is read as " + reader.format());
    }
    return reader;
  }

  private static DigitReader textReader(Content content, Hints hints) throws IOException {
    Lines lines = content.lines(hints.lines());
    List<Line> sample = lines.sample();
    if (sample.isEmpty() && !hints.lines().isAll()) {
      throw new Refusal("it ends before the lines " + hints.lines());
    }
    Foreign.refuseText(sample);
    if (JsonReader.recognises(sample)) {
      return new JsonReader(lines, hints.base());
    }
    if (DieharderReader.recognises(sample)) {
      return new DieharderReader(lines, hints.base());
    }
    if (BfileReader.recognises(sample)) {
      return new BfileReader(lines, hints.base());
    }
    List<Line> tail = lines.outrunSample() ? content.lastLines(hints.lines()) : List.of();
    return Markup.explaining(sample, () -> new TextReader(lines, tail, hints));
  }
}
