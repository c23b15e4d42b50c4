package org.absnormal.analysis.input.format.text;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.reading.BaseEvidence;
import org.absnormal.analysis.input.reading.Hints;
import org.absnormal.analysis.input.reading.TakenBase;
import org.jspecify.annotations.Nullable;

/** The base of a text and its layout. Each depends on the other, so they are settled together. */
record TextBase(TakenBase base, Layout layout) {
  /** So many groups tell spelled-out values from grouped digits. */
  private static final int GROUPS = 2000;

  private static final Pattern SEPARATORS = Pattern.compile("[^0-9a-zA-Z]+");

  /** Takes the sample, and whether the file goes on after it. */
  static TextBase of(List<Line> sample, boolean goesOn, Hints hints) {
    if (sample.stream().allMatch(line -> line.text().isBlank())) {
      throw goesOn ? noBody(true) : new Refusal("it is empty");
    }
    Integer given = hints.base();
    // Hexadecimal is the widest notation in which prose still stands out.
    Layout layout = survey(sample, given == null ? 16 : given, hints);
    List<Line> header = layout.header().stream().map(Row::line).toList();
    BaseLabel label = layout.label();
    int declared = label != null ? label.base() : layout.opening().radix();
    TakenBase base =
        declared > 0 ? TakenBase.declared(declared, given) : BaseEvidence.stated(header, given);
    if (base == null && layout.isEmpty()) {
      throw noDigits(layout, null, goesOn);
    }
    if (base == null) {
      base = evidence(layout).infer(header, layout.whole());
    }
    boolean listed = layout.notation().listed();
    boolean spelled =
        base.value() > Character.MAX_RADIX
            || (base.value() > 10 && spellsOut(layout, base.value()));
    if (base.value() != layout.notation().base() || spelled != layout.notation().spelled()) {
      layout = new Layout(sample, new Notation(base.value(), spelled, listed), hints);
    }
    if (layout.isEmpty()) {
      throw noDigits(layout, base, goesOn);
    }
    return new TextBase(base, layout);
  }

  /** Takes the text for a list if that makes a body of much more of it. */
  private static Layout survey(List<Line> sample, int base, Hints hints) {
    Layout plain = new Layout(sample, Notation.of(base, false), hints);
    if (2L * plain.digits() >= sample.stream().mapToLong(Line::numerals).sum()) {
      return plain;
    }
    Layout list = new Layout(sample, Notation.of(base, true), hints);
    if (list.isEmpty() && plain.isEmpty()) {
      return reach(list) > reach(plain) ? list : plain;
    }
    return list.digits() > 2 * Math.max(0, plain.digits()) ? list : plain;
  }

  /** Returns how far into a line the digits get before their first fault. */
  private static int reach(Layout layout) {
    return layout.header().stream().mapToInt(row -> row.span().stray()).max().orElse(0);
  }

  /** Names the fault in the line that comes nearest to being digits. */
  private static Refusal noDigits(Layout layout, @Nullable TakenBase base, boolean goesOn) {
    Row nearest = Collections.max(layout.header(), Comparator.comparingInt(Row::count));
    if (nearest.isStatement()) {
      return nearest.line().doubt("is one of several short numbers");
    }
    boolean near =
        nearest.line().numerals() > 2 * Shape.LONG
            || Prose.isMainlyDigits(nearest, layout.notation(), Shape.MANY);
    if (nearest.span().stray() < 0 || (!near && (base == null || goesOn))) {
      return noBody(goesOn);
    }
    return base != null
        ? Body.stray(nearest, base)
        : Body.stray(
            nearest,
            new TakenBase(nearest.line().numerals() > 0.9 * nearest.count() ? 10 : 16, "", true));
  }

  private static Refusal noBody(boolean goesOn) {
    return new Refusal(
        goesOn
            ? "no line of digits comes within 20,000 lines or a million characters, which is the"
                + " limit of a header; if digits follow, name their lines with --input-lines"
            : "no line of digits was found; for a base above 16 give --input-base,"
                + " and for raw bytes --input-format raw");
  }

  private static BaseEvidence evidence(Layout layout) {
    if (mayBeValues(layout)) {
      throw BaseEvidence.doubt("each group of digits may be one digit of a larger base");
    }
    BaseEvidence evidence = new BaseEvidence();
    for (Row row : layout.digitRows()) {
      for (int i = row.span().from(); i < row.span().to(); i++) {
        int value = Notation.valueOf(row.text().charAt(i));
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
    if (words.size() < 2
        || words.stream().allMatch(word -> word.length() == 1)
        || words.get(1).length() > 5
        || !words.stream().allMatch(word -> word.matches("[0-9]{1,5}"))) {
      return false;
    }
    if (words.stream().noneMatch(word -> word.matches("0.+"))) {
      return layout.opening().whole() == null || layout.shape().group() == Shape.ANY;
    }
    // Padded values show in bc's backslashes and integer part, or in groups that never start with
    // 9.
    int highest = words.stream().mapToInt(word -> word.charAt(0) - '0').max().orElse(0);
    boolean bits = words.stream().allMatch(word -> word.matches("[01]+"));
    return layout.shape().usual().goesOn()
        || layout.opening().wholeDigits().matches("0[0-9]+")
        || (!bits && Math.pow((highest + 1) / 10.0, words.size()) < 1e-6);
  }

  /** "2 4 3 15 6 10" is six digits of base 16, and not eight. One fault does not change that. */
  private static boolean spellsOut(Layout layout, int base) {
    List<String> words = words(layout);
    long values =
        words.stream()
            .filter(word -> word.matches("[0-9]{1,2}") && Integer.parseInt(word) < base)
            .count();
    long pairs = words.stream().filter(word -> word.matches("[0-9]{2}")).count();
    long letters = words.stream().filter(word -> word.matches(".*[a-zA-Z].*")).count();
    return words.size() > 1 && pairs > letters && 4 * values >= 3L * words.size();
  }

  private static List<String> words(Layout layout) {
    return (layout.isEmpty() ? layout.header() : layout.digitRows())
        .stream()
            .limit(GROUPS / 4)
            .flatMap(
                row ->
                    SEPARATORS
                        .splitAsStream(
                            row.text()
                                .substring(
                                    row.span().from(),
                                    Math.min(row.span().to(), row.span().from() + 4 * GROUPS)))
                        .limit(GROUPS))
            .filter(word -> !word.isEmpty())
            .limit(GROUPS)
            .toList();
  }
}
