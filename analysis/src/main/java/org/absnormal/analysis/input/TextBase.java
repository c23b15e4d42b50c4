package org.absnormal.analysis.input;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.absnormal.Digits;
import org.jspecify.annotations.Nullable;

/** The base of a text and its layout. Each depends on the other, so they are settled together. */
record TextBase(TakenBase base, Layout layout) {
  /** So many groups tell spelled-out values from grouped digits. */
  private static final int GROUPS = 2000;

  static TextBase of(List<Line> sample, @Nullable Integer given) {
    // Hexadecimal is the widest notation in which prose still stands out.
    Layout layout = new Layout(sample, Notation.of(given == null ? 16 : given));
    List<Line> header = layout.header().stream().map(Row::line).toList();
    BaseLabel label = layout.label();
    TakenBase base =
        label != null
            ? TakenBase.declared(label.base(), given)
            : BaseEvidence.stated(header, given);
    if (base == null) {
      base = evidence(layout, header).infer(header, integerPart(layout));
    }
    if (base.value() != layout.notation().base()) {
      layout = new Layout(sample, Notation.of(base.value()));
    }
    if (base.value() > 10 && !layout.notation().spelled() && spellsOut(layout, base.value())) {
      layout = new Layout(sample, new Notation(base.value(), true));
    }
    return new TextBase(base, layout);
  }

  private static BaseEvidence evidence(Layout layout, List<Line> header) {
    List<Row> rows = layout.digitRows();
    if (rows.isEmpty() && header.stream().allMatch(line -> line.text().isBlank())) {
      throw new InputException("it is empty");
    }
    if (rows.isEmpty()) {
      throw new InputException(
          "no line of digits was found; for a base above 16 give --input-base,"
              + " and for raw bytes --input-format raw");
    }
    BaseEvidence evidence = new BaseEvidence();
    if (mayBeValues(layout)) {
      return evidence;
    }
    for (Row row : rows) {
      for (int i = row.from(); i < row.to(); i++) {
        int value = Notation.valueOf(row.line().text().charAt(i));
        if (value < Character.MAX_RADIX) {
          evidence.add(value);
        }
      }
    }
    return evidence;
  }

  /** "141 92 653" may be decimal digits in groups, or three digits of base 1000. */
  private static boolean mayBeValues(Layout layout) {
    List<String> words = words(layout);
    boolean uneven =
        words.stream().limit(Math.max(0, words.size() - 1)).map(String::length).distinct().count()
            > 1;
    return words.size() > 1
        && (uneven || !layout.digitRows().get(0).hasPoint())
        && words.stream().anyMatch(word -> word.length() > 1)
        && words.stream().allMatch(word -> isValue(word, Digits.MAX_BASE));
  }

  /** "2 4 3 15 6 10" is six digits of base 16, and not eight. */
  private static boolean spellsOut(Layout layout, int base) {
    List<String> words = words(layout);
    return words.size() > 1
        && words.stream().anyMatch(word -> word.length() > 1)
        && words.stream().allMatch(word -> isValue(word, base));
  }

  private static boolean isValue(String word, int base) {
    return word.matches("0|[1-9][0-9]{0,4}") && Integer.parseInt(word) < base;
  }

  private static List<String> words(Layout layout) {
    return layout.digitRows().stream()
        .filter(Row::isClean)
        .limit(GROUPS)
        .flatMap(row -> Arrays.stream(row.words()))
        .limit(GROUPS)
        .toList();
  }

  private static String integerPart(Layout layout) {
    return Objects.requireNonNullElse(layout.digitRows().get(0).whole(), "");
  }
}
