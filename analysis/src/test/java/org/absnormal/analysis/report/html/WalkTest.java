package org.absnormal.analysis.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.absnormal.Digits;
import org.absnormal.analysis.work.Job;
import org.junit.jupiter.api.Test;

class WalkTest {
  @Test
  void walk_fourDigits_goEastNorthWestSouth() throws IOException {
    Walk walk = new Walk(Digits.parse(4, "0001123"), new Job());
    double step = (walk.end().x() - walk.start().x()) / 2;
    assertThat(step).isPositive().isEqualTo(walk.start().y() - walk.end().y());
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(walk.png()));
    int x = (int) walk.start().x();
    int y = (int) walk.start().y();
    int first = image.getRGB(x + (int) step / 2, y);
    int top = image.getRGB(x + (int) (2.5 * step), y - (int) (2 * step));
    assertThat(List.of(first, top)).doesNotContain(0).doesNotHaveDuplicates();
    assertThat(image.getRGB(x, y - (int) step)).isZero();
  }

  @Test
  void image_stepTakenAgain_hasTheLatestColour() {
    Walk walk = new Walk(Digits.parse(4, "0123".repeat(10_000)), new Job());
    int middle = walk.image().getRGB(walk.width() / 2, (int) walk.start().y());
    assertThat(Walk.colours()).endsWith("#%06x".formatted(middle & 0xffffff));
  }
}
