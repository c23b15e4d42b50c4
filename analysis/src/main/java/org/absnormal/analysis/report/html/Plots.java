package org.absnormal.analysis.report.html;

import static org.absnormal.analysis.report.content.Wording.format;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.absnormal.Digits;
import org.absnormal.Standing;
import org.absnormal.analysis.report.content.Wording;
import org.absnormal.analysis.statistics.Analysis;
import org.absnormal.analysis.statistics.BaseAnalysis;
import org.absnormal.analysis.statistics.Chance;
import org.absnormal.analysis.statistics.Deviation;
import org.absnormal.analysis.statistics.Discrepancy;

/** The report's plots. */
final class Plots {
  /** More bars than this would be thinner than a pixel. */
  static final int MOST_BARS = 256;

  /** In fewer digits, whole counts make the curve and its band jump about. */
  private static final int TREND_START = 100;

  /** Nine in ten normal values lie within so many standard deviations. */
  private static final double NINE_IN_TEN = 1.645;

  private static final int SMALL_WIDTH = 260;
  private static final int SMALL_HEIGHT = 165;
  private static final int SMALL_RIGHT = 12;

  /** Neighbours in a sequence of hues this far apart never look alike. */
  private static final double GOLDEN_ANGLE = 137.5;

  /** A measurement at x, beside what chance would give there. */
  private record Compared(double x, double value, Chance chance) {}

  private Plots() {}

  /** Every base's capital against the bits read. */
  static String capital(Analysis analysis) {
    DoubleSummaryStatistics range =
        analysis.bases().stream()
            .flatMap(one -> one.capital().stream())
            .mapToDouble(Standing::log2Capital)
            .summaryStatistics();
    double room = Math.max(1, 0.04 * (range.getMax() - range.getMin()));
    double bits = analysis.digits() * log2(analysis.base());
    Axis up = Axis.linear(range.getMin() - room, range.getMax() + room, 8);
    Plot plot = new Plot(960, 420, 96, Axis.linear(0, bits, 10), up);
    plot.rule(0, "zero");
    List<Plot.EndLabel> labels = new ArrayList<>();
    for (BaseAnalysis one : analysis.bases()) {
      double hue = hue(labels.size());
      double bitsPerDigit = log2(one.base());
      List<Point> points =
          one.capital().stream()
              .map(standing -> new Point(standing.digits() * bitsPerDigit, standing.log2Capital()))
              .toList();
      String name = "base " + one.base();
      plot.series(points, one.standing().log2Capital() > 0 ? "series ahead" : "series", hue, name);
      labels.add(new Plot.EndLabel(name, one.standing().log2Capital(), hue));
    }
    plot.endLabels(labels);
    return plot.toSvg("bits read", "The binary logarithm of each base's capital against bits");
  }

  /** Every base's discrepancy against its number of digits, beside that of random digits. */
  static String discrepancies(Analysis analysis) {
    List<Compared> all =
        analysis.bases().stream().flatMap(one -> discrepancyTrend(one).stream()).toList();
    if (all.isEmpty()) {
      return "";
    }
    Axis across = lengths(all);
    Plot plot = new Plot(600, 340, 76, across, sizes(all));
    // The lowest base has the widest band, which holds those of the others.
    int lowest = analysis.bases().get(0).base();
    chance(
        plot,
        DoubleStream.of(across.low(), across.high())
            .mapToObj(x -> new Compared(x, 0, new Discrepancy(lowest, (long) x, 0).chance()))
            .toList());
    List<Plot.EndLabel> labels = new ArrayList<>();
    for (int i = 0; i < analysis.bases().size(); i++) {
      BaseAnalysis one = analysis.bases().get(i);
      if (one.digits() > 0) {
        String name = "base " + one.base();
        plot.series(found(discrepancyTrend(one)), "series", hue(i), name);
        labels.add(new Plot.EndLabel(name, one.discrepancy().size(), hue(i)));
      }
    }
    plot.endLabels(labels);
    return plot.toSvg("digits read", "Each base's discrepancy against length");
  }

  /** One base's discrepancy against the number of digits. */
  static String discrepancy(BaseAnalysis one) {
    List<Compared> points = discrepancyTrend(one);
    Plot plot = small(lengths(points), sizes(points));
    compare(plot, points);
    Compared last = points.get(points.size() - 1);
    plot.dot(
        new Point(last.x, last.value),
        format("%,.1f; if random, about %,.1f", last.value, last.chance.median()));
    return plot.toSvg("digits read", "Discrepancy against length in base " + one.base());
  }

  /** How far each digit's count lies from its fair share, in standard deviations. */
  static String frequencies(BaseAnalysis one) {
    int base = one.base();
    double mean = one.digits() / (double) base;
    double spread = Math.sqrt(mean * (1 - 1.0 / base));
    double[] scores = one.counts().stream().mapToDouble(count -> (count - mean) / spread).toArray();
    double reach = Math.max(4, 1.1 * one.deviations().get(0).size() * one.digits() / spread);
    Axis across =
        Axis.linear(
            -0.5,
            base - 0.5,
            16 / Digits.of(base, base - 1).toString().length(),
            digit -> digitName(base, digit));
    Plot plot = small(across, Axis.linear(-reach, reach, 5));
    plot.band(level(across, -NINE_IN_TEN), level(across, NINE_IN_TEN));
    plot.rule(0, "zero");
    for (int digit = 0; digit < base; digit++) {
      String count = Wording.count(one.counts().get(digit));
      plot.bar(new Point(digit, scores[digit]), digitName(base, digit) + ": " + count + " times");
    }
    return plot.toSvg("digit", "Digit counts in base " + base);
  }

  /** The largest deviation of a digit's frequency, against the number of digits. */
  static String trend(BaseAnalysis one) {
    List<Compared> points =
        one.deviationTrend().stream()
            .filter(found -> found.places() >= Math.min(TREND_START, one.digits() / 10))
            .map(found -> new Compared((double) found.places(), found.size(), found.chance()))
            .toList();
    Compared last = points.get(points.size() - 1);
    double highest =
        points.stream().mapToDouble(at -> Math.max(at.value, at.chance.high())).max().orElseThrow();
    double decade = Math.pow(10, Math.floor(Math.log10(points.get(0).x)));
    Axis across = Axis.logarithmic(decade, last.x, 10, 7);
    // Very even digits come to within a count of their share, far below the band.
    double lowest = Math.min(last.chance.high() / 40, Math.max(last.value, 1 / last.x) / 2);
    Plot plot = small(across, Axis.logarithmic(lowest, 1.2 * highest, 10, 5));
    compare(plot, points);
    return plot.toSvg("digits read", "Deviation against length in base " + one.base());
  }

  /** The largest deviation by block length, as a multiple of the median for random digits. */
  static String blocks(BaseAnalysis one) {
    List<Compared> points = new ArrayList<>();
    for (Deviation found : one.deviations()) {
      Chance chance = found.chance();
      double unit = chance.median();
      Chance relative = new Chance(chance.low() / unit, 1, chance.high() / unit);
      points.add(new Compared(found.block().length(), found.size() / unit, relative));
    }
    double highest = points.stream().mapToDouble(Compared::value).max().orElseThrow();
    Axis across = Axis.linear(0.7, points.size() + 0.3, 10);
    double lowest =
        points.stream()
            .mapToDouble(at -> at.value / 1.3)
            .filter(low -> low > 0)
            .reduce(0.25, Math::min);
    Plot plot = small(across, Axis.logarithmic(lowest, Math.max(4, 1.3 * highest), 2, 5));
    compare(plot, points);
    for (Compared at : points) {
      plot.dot(new Point(at.x, at.value), format("%.2f times the median", at.value));
    }
    return plot.toSvg("block length", "Deviation against block length in base " + one.base());
  }

  private static List<Compared> discrepancyTrend(BaseAnalysis one) {
    return one.discrepancyTrend().stream()
        .filter(found -> found.digits() > 0)
        .map(found -> new Compared((double) found.digits(), found.size(), found.chance()))
        .toList();
  }

  private static Axis lengths(List<Compared> points) {
    DoubleSummaryStatistics range = points.stream().mapToDouble(Compared::x).summaryStatistics();
    return Axis.logarithmic(range.getMin(), range.getMax(), 10, 8);
  }

  private static Axis sizes(List<Compared> points) {
    DoubleSummaryStatistics range =
        points.stream()
            .flatMapToDouble(at -> DoubleStream.of(at.value, at.chance.low(), at.chance.high()))
            .summaryStatistics();
    return Axis.logarithmic(Math.min(1, range.getMin()), 1.2 * range.getMax(), 10, 6);
  }

  private static void compare(Plot plot, List<Compared> points) {
    chance(plot, points);
    plot.line(found(points), "found");
  }

  private static void chance(Plot plot, List<Compared> points) {
    // A lower percentile of exactly 0 has no place on a logarithmic axis.
    plot.band(
        points.stream()
            .map(at -> new Point(at.x, Math.max(at.chance.low(), at.chance.high() / 32)))
            .toList(),
        points.stream().map(at -> new Point(at.x, at.chance.high())).toList());
    plot.line(points.stream().map(at -> new Point(at.x, at.chance.median())).toList(), "median");
  }

  private static List<Point> found(List<Compared> points) {
    return points.stream().map(at -> new Point(at.x, at.value)).toList();
  }

  private static double hue(int index) {
    return (250 + GOLDEN_ANGLE * index) % 360;
  }

  private static double log2(int base) {
    return Math.log(base) / Math.log(2);
  }

  private static Plot small(Axis across, Axis up) {
    return new Plot(SMALL_WIDTH, SMALL_HEIGHT, SMALL_RIGHT, across, up);
  }

  private static List<Point> level(Axis across, double y) {
    return List.of(new Point(across.low(), y), new Point(across.high(), y));
  }

  private static String digitName(int base, double digit) {
    return Digits.of(base, (int) digit).toString();
  }
}
