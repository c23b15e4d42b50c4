package org.absnormal.analysis.report.html;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.absnormal.Digits;
import org.absnormal.analysis.work.Job;

/**
 * The walk of base-4 digits, 0 east, 1 north, 2 west and 3 south, coloured by position. It is drawn
 * in pixels, so that its size does not grow with the number of steps.
 */
final class Walk {
  private static final int SIZE = 1400;
  private static final int MARGIN = 24;
  private static final int[] EAST = {1, 0, -1, 0};
  private static final int[] NORTH = {0, 1, 0, -1};

  /** From the first step to the last. Each stands out on a light page and on a dark one. */
  private static final List<Integer> COLOURS =
      List.of(0x6a4fd0, 0x2a7de1, 0x14a8a8, 0x58b647, 0xe6b422, 0xee7422, 0xd62f4b);

  private static final int SHADES = 256;

  private final Digits steps;
  private final Job job;

  /** Pixels to a step; a whole number once steps can be seen, so that the grid is even. */
  private final double scale;

  private int west;
  private int east;
  private int south;
  private int north;
  private int endX;
  private int endY;

  Walk(Digits steps, Job job) {
    this.steps = steps;
    this.job = job;
    for (int i = 0; i < steps.length(); i++) {
      endX += EAST[steps.digitAt(i)];
      endY += NORTH[steps.digitAt(i)];
      west = Math.min(west, endX);
      east = Math.max(east, endX);
      south = Math.min(south, endY);
      north = Math.max(north, endY);
    }
    double fitting = (SIZE - 2.0 * MARGIN) / Math.max(1, Math.max(east - west, north - south));
    scale = fitting < 2 ? fitting : Math.floor(fitting);
  }

  /** Returns the colours as a CSS list, for a legend. */
  static String colours() {
    return COLOURS.stream().map("#%06x"::formatted).collect(Collectors.joining(","));
  }

  int steps() {
    return steps.length();
  }

  /** Returns how far from its start the walk ends, in steps. */
  double distance() {
    return Math.hypot(endX, endY);
  }

  int width() {
    return column(east) + MARGIN;
  }

  int height() {
    return row(south) + MARGIN;
  }

  Point start() {
    return new Point(column(0), row(0));
  }

  Point end() {
    return new Point(column(endX), row(endY));
  }

  BufferedImage image() {
    int width = width();
    int[] pixels = new int[width * height()];
    int pen = (int) Math.max(1, Math.min(8, Math.ceil(scale / 2.5)));
    int x = 0;
    int y = 0;
    int shade = -1;
    int colour = 0;
    for (int i = 0; i < steps.length(); i++) {
      int due = (int) ((long) i * SHADES / steps.length());
      if (due != shade) {
        job.check();
        shade = due;
        colour = colour(due / (SHADES - 1.0));
      }
      int nextX = x + EAST[steps.digitAt(i)];
      int nextY = y + NORTH[steps.digitAt(i)];
      int left = column(Math.min(x, nextX)) - pen / 2;
      int right = column(Math.max(x, nextX)) - pen / 2 + pen;
      int bottom = row(Math.min(y, nextY)) - pen / 2 + pen;
      int top = row(Math.max(y, nextY)) - pen / 2;
      // Even digits stay near home, and take the same few long steps over and over.
      if (scale <= 2 * pen || pixels[(top + bottom) / 2 * width + (left + right) / 2] != colour) {
        for (int row = top; row < bottom; row++) {
          Arrays.fill(pixels, row * width + left, row * width + right, colour);
        }
      }
      x = nextX;
      y = nextY;
    }
    BufferedImage image = new BufferedImage(width, height(), BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, width, height(), pixels, 0, width);
    return image;
  }

  byte[] png() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // ImageIO would otherwise cache the image in a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image(), "png", out);
    }
    return bytes.toByteArray();
  }

  private int column(int x) {
    return MARGIN + (int) ((x - west) * scale);
  }

  private int row(int y) {
    return MARGIN + (int) ((north - y) * scale);
  }

  private static int colour(double position) {
    double place = position * (COLOURS.size() - 1);
    int stop = Math.min((int) place, COLOURS.size() - 2);
    int colour = 0xff;
    for (int shift = 16; shift >= 0; shift -= 8) {
      int from = (COLOURS.get(stop) >> shift) & 0xff;
      int to = (COLOURS.get(stop + 1) >> shift) & 0xff;
      colour = (colour << 8) | (int) Math.round(from + (to - from) * (place - stop));
    }
    return colour;
  }
}
