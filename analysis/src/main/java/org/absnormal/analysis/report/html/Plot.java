package org.absnormal.analysis.report.html;

import static org.absnormal.analysis.report.content.Wording.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Draws one plot as SVG. The style sheet gives each class its look. */
final class Plot {
  private static final int TOP = 8;
  private static final int BOTTOM = 36;
  private static final int LEFT = 46;
  private static final int LABEL_HEIGHT = 14;

  /** A name at the right end of a line, in the colour of this hue. */
  record EndLabel(String text, double y, double hue) {}

  private final int width;
  private final int height;
  private final int right;
  private final Axis across;
  private final Axis up;
  private final StringBuilder svg = new StringBuilder();

  Plot(int width, int height, int right, Axis across, Axis up) {
    this.width = width;
    this.height = height;
    this.right = right;
    this.across = across;
    this.up = up;
    for (Axis.Tick tick : up.ticks()) {
      rule(tick.value(), "grid");
      text(LEFT - 6, y(tick.value()) + 4, "end", tick.label());
    }
    for (Axis.Tick tick : across.ticks()) {
      text(x(tick.value()), height - BOTTOM + 16, "middle", tick.label());
    }
  }

  /** Draws a level line across the plot. */
  void rule(double level, String kind) {
    line(List.of(new Point(across.low(), level), new Point(across.high(), level)), kind);
  }

  void line(List<Point> points, String kind) {
    svg.append(format("<polyline class=\"%s\" points=\"%s\"/>", kind, points(points)));
  }

  /** Draws one of many lines, with its name as a tooltip. */
  void series(List<Point> points, String kind, double hue, String name) {
    svg.append(
        format(
            "<polyline class=\"%s\" style=\"--hue:%.0f\" points=\"%s\"><title>%s</title></polyline>",
            kind, hue, points(points), name));
  }

  void band(List<Point> lower, List<Point> upper) {
    List<Point> outline = new ArrayList<>(upper);
    Collections.reverse(outline);
    outline.addAll(lower);
    svg.append(format("<polygon class=\"band\" points=\"%s\"/>", points(outline)));
  }

  void dot(Point at, String tooltip) {
    svg.append(
        format(
            "<circle class=\"mark\" cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\"><title>%s</title></circle>",
            x(at.x()), y(at.y()), tooltip));
  }

  /** Draws a bar from 0, about as wide as one unit. */
  void bar(Point end, String tooltip) {
    double left = x(end.x() - 0.36);
    svg.append(
        format(
            "<rect class=\"mark\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\">"
                + "<title>%s</title></rect>",
            left,
            Math.min(y(0), y(end.y())),
            x(end.x() + 0.36) - left,
            Math.max(0.8, Math.abs(y(end.y()) - y(0))),
            tooltip));
  }

  /**
   * Names the lines in the right margin, moved apart where they crowd, if there is room for all.
   */
  void endLabels(List<EndLabel> unsorted) {
    List<EndLabel> labels =
        unsorted.stream().sorted(Comparator.comparingDouble(EndLabel::y).reversed()).toList();
    if (labels.size() * LABEL_HEIGHT > height - TOP) {
      return;
    }
    double[] rows = new double[labels.size()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Math.max(y(labels.get(i).y()), i == 0 ? TOP : rows[i - 1] + LABEL_HEIGHT);
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      double floor = i == rows.length - 1 ? height - TOP : rows[i + 1] - LABEL_HEIGHT;
      rows[i] = Math.min(rows[i], floor);
      EndLabel label = labels.get(i);
      svg.append(
          format(
              "<g class=\"name\" style=\"--hue:%.0f\"><path d=\"M%d %.1fL%d %.1f\"/>"
                  + "<text x=\"%d\" y=\"%.1f\">%s</text></g>",
              label.hue(),
              width - right + 2,
              y(label.y()),
              width - right + 20,
              rows[i],
              width - right + 24,
              rows[i] + 4,
              label.text()));
    }
  }

  /** Finishes the plot. No text in a plot comes from the user, so none is escaped. */
  String toSvg(String acrossTitle, String description) {
    text((LEFT + width - right) / 2.0, height - 4, "middle", acrossTitle);
    return format(
        "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">%s</svg>",
        width, height, description, svg);
  }

  private void text(double x, double y, String anchor, String text) {
    svg.append(
        format("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, text));
  }

  private String points(List<Point> points) {
    return points.stream()
        .map(point -> format("%.1f,%.1f", x(point.x()), y(point.y())))
        .collect(Collectors.joining(" "));
  }

  private double x(double value) {
    return LEFT + across.place(value) * (width - LEFT - right);
  }

  private double y(double value) {
    return height - BOTTOM - up.place(value) * (height - TOP - BOTTOM);
  }
}
