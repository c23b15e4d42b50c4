package org.absnormal.analysis.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.absnormal.Digits;
import org.absnormal.analysis.statistics.Analysis;
import org.absnormal.analysis.statistics.Analyzer;
import org.absnormal.analysis.statistics.Discrepancy;
import reactor.core.publisher.Mono;

/**
 * Draws docs/images/discrepancy.svg. Each point is the result of an analysis of that many bits.
 *
 * <p>The arguments are the packed bits of z, x and π, and the picture's file. See docs/analysis.md.
 */
public final class DiscrepancyPicture {
  private static final List<Integer> BASES = List.of(2, 10);
  private static final List<String> NAMES = List.of("z", "x", "π");
  private static final List<String> CLASSES = List.of("z", "x", "pi");

  // The axes, in powers of ten.
  private static final int FIRST_DECADE = 2;
  private static final int LAST_DECADE = 7;
  private static final int HEIGHT_DECADES = 5;
  private static final int POINTS_PER_DECADE = 4;

  // The layout, in pixels.
  private static final int LEFT = 72;
  private static final int PANEL_WIDTH = 290;
  private static final int PANEL_PITCH = 385;
  private static final int TOP = 56;
  private static final int BOTTOM = 266;
  private static final int LABEL_HEIGHT = 16;

  /** It brings its own ground, since a page's theme need not be the system's. */
  private static final String HEAD =
      """
      <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 840 316" width="840" role="img">
      <title>The discrepancy of z, x and π against their length, in bases 2 and 10</title>
      <style>
      svg { font: 13px sans-serif; color: #555e6d }
      text { fill: currentColor }
      polyline { fill: none; stroke: currentColor; stroke-width: 2.2; stroke-linejoin: round }
      path { stroke: #8884 } polygon { fill: #8884 } rect { fill: #fff }
      .title { color: #1c2230 } .title, .z, .x, .pi { font-weight: bold }
      .z { color: #1560d0 } .x { color: #c8480c } .pi { color: #3c4350 }
      @media (prefers-color-scheme: dark) {
        svg { color: #a5adbb } rect { fill: #151a22 } .title { color: #e8eaef }
        .z { color: #72adff } .x { color: #ff9d5c } .pi { color: #d0d5de }
      }
      </style>
      <rect width="840" height="316" rx="8"/>
      <text x="16" y="26" font-size="15"><tspan class="title">Discrepancy:</tspan> how far the \
      digits are from even. Lower is more even; grey is where random digits fall.</text>
      """;

  private final StringBuilder svg = new StringBuilder(HEAD);

  private DiscrepancyPicture() {}

  public static void main(String[] args) throws IOException {
    if (args.length != NAMES.size() + 1) {
      throw new IllegalArgumentException("usage: DiscrepancyPicture Z.bin X.bin PI.bin OUT.svg");
    }
    List<List<Analysis>> numbers = new ArrayList<>();
    for (int i = 0; i < NAMES.size(); i++) {
      numbers.add(analyses(Files.readAllBytes(Path.of(args[i]))));
    }
    DiscrepancyPicture picture = new DiscrepancyPicture();
    for (int panel = 0; panel < BASES.size(); panel++) {
      picture.panel(panel, numbers);
    }
    Files.writeString(Path.of(args[NAMES.size()]), picture.svg + "</svg>\n");
  }

  private static List<Analysis> analyses(byte[] packed) {
    Analyzer analyzer = Analyzer.create().bases(BASES).plots(false);
    return IntStream.rangeClosed(FIRST_DECADE * POINTS_PER_DECADE, LAST_DECADE * POINTS_PER_DECADE)
        .map(step -> (int) Math.round(Math.pow(10, step / (double) POINTS_PER_DECADE)))
        .mapToObj(bits -> analyzer.analyze(Mono.just(Digits.fromBytes(2, packed, bits))).block())
        .toList();
  }

  private void panel(int panel, List<List<Analysis>> numbers) {
    int base = BASES.get(panel);
    add("<g transform='translate(%d)'>", LEFT + panel * PANEL_PITCH);
    axes(panel == 0);
    add("<text class='title' x='4' y='%d'>base %d</text>", TOP + 18, base);
    List<Analysis> backwards = new ArrayList<>(numbers.get(0));
    Collections.reverse(backwards);
    add(
        "<polygon points='%s %s'/>",
        points(numbers.get(0), base, found -> found.chance().high()),
        points(backwards, base, found -> found.chance().low()));
    double[] ends =
        numbers.stream()
            .mapToDouble(all -> all.get(all.size() - 1).inBase(base).discrepancy().size())
            .toArray();
    double row = 0;
    for (int i : highestFirst(ends)) {
      row = Math.max(row + LABEL_HEIGHT, y(ends[i]));
      add(
          "<g class='%s'><polyline points='%s'/><text x='%d' y='%.1f'>%s: %,.0f</text></g>",
          CLASSES.get(i),
          points(numbers.get(i), base, Discrepancy::size),
          PANEL_WIDTH + 8,
          row + 2,
          NAMES.get(i),
          ends[i]);
    }
    add("</g>");
  }

  private void axes(boolean withSizes) {
    for (int decade = 0; decade <= HEIGHT_DECADES; decade++) {
      double size = Math.pow(10, decade);
      add("<path d='M0 %.1fh%d'/>", y(size), PANEL_WIDTH);
      if (withSizes) {
        add("<text x='-7' y='%.1f' text-anchor='end'>%,.0f</text>", y(size) + 4, size);
      }
    }
    for (int decade = FIRST_DECADE; decade <= LAST_DECADE; decade++) {
      add(
          "<text x='%.1f' y='%d' text-anchor='middle'>10%c</text>",
          x(Math.pow(10, decade)), BOTTOM + 19, "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(decade));
    }
    add("<text x='%d' y='%d' text-anchor='middle'>bits</text>", PANEL_WIDTH / 2, BOTTOM + 38);
  }

  private static List<Integer> highestFirst(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted((a, b) -> Double.compare(values[b], values[a]))
        .toList();
  }

  private static String points(List<Analysis> all, int base, ToDoubleFunction<Discrepancy> size) {
    return all.stream()
        .map(
            one ->
                String.format(
                    Locale.ROOT,
                    "%.1f,%.1f",
                    x(one.digits()),
                    y(size.applyAsDouble(one.inBase(base).discrepancy()))))
        .collect(Collectors.joining(" "));
  }

  private static double x(double bits) {
    return PANEL_WIDTH * (Math.log10(bits) - FIRST_DECADE) / (LAST_DECADE - FIRST_DECADE);
  }

  private static double y(double size) {
    return BOTTOM - (BOTTOM - TOP) * Math.log10(size) / HEIGHT_DECADES;
  }

  private void add(String element, Object... values) {
    svg.append(String.format(Locale.ROOT, element, values)).append('\n');
  }
}
