package org.absnormal.analysis.input;

import static org.absnormal.analysis.input.Inputs.file;
import static org.absnormal.analysis.input.Inputs.random;
import static org.absnormal.analysis.input.Inputs.read;
import static org.absnormal.analysis.input.Inputs.wrap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.absnormal.Digits;
import org.junit.jupiter.api.Test;

/** Dresses known digits at random. The reader must give those digits or refuse, never others. */
class DressingTest {
  private static final int FILES = 1000;
  private static final List<String> PROSE =
      List.of(
          "",
          "-----------",
          "A table of digits",
          "1 Million Digits (2004)",
          "Computed on 2004-12-31 in 12.5 hours",
          "Number of digits: 1,000,000",
          "# seed 123456",
          "See example.org/digits/50",
          "Copyright 2004");

  /** Lines that a reader may fairly refuse, but must never take for digits. */
  private static final List<String> DOUBTFUL =
      List.of(
          "2004",
          "\n17\n",
          "20041231",
          "Average digit: 4.53480000000000",
          "deviation = 2.86733906028871",
          "The mean is 4.5348000000");

  private static final List<String> COUNTERS =
      List.of(
          "%1$s : %3$,d",
          "%1$s (%3$d)", "%1$s <%3$d>", "%1$s   %3$d", "%2$05d: %1$s", "%4$4d  %1$s");
  private static final List<String> MARKS =
      List.of(
          "\n%1$d\n\n\f",
          "%1$d\n", "\n     - %1$d -\n\n", "Page %1$d\n", "\n<%2$d>\n\n", "\n%2$,d\n");

  @Test
  void digits_dressedAtRandom_areThoseDigitsOrRefused() {
    int read = 0;
    for (int seed = 0; seed < FILES; seed++) {
      Random random = new Random(seed * 7919L);
      int base = pick(random, List.of(2, 10, 10, 16));
      Digits digits = Digits.of(base, random.ints(300 + random.nextInt(900), 0, base).toArray());
      String file = prose(random) + body(digits.toString(), random) + prose(random);
      try {
        assertThat(read(file, random.nextBoolean() ? base : null)).as(file).isEqualTo(digits);
        read++;
      } catch (InputException refused) {
        assertThat(refused).as(file).hasMessageContaining("line ");
      }
    }
    assertThat(read).as("files read").isGreaterThan(FILES * 3 / 4);
  }

  private static String prose(Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(4); i > 0; i--) {
      text.append(pick(random, random.nextInt(15) == 0 ? DOUBTFUL : PROSE)).append('\n');
    }
    return text.isEmpty() || random.nextInt(4) == 0 ? text.toString() : "\n" + text + "\n";
  }

  private static String body(String digits, Random random) {
    int group = pick(random, List.of(5, 8, 10, 50, 64));
    int width = group < 50 ? group * (3 + random.nextInt(6)) : group;
    String counter = random.nextInt(3) == 0 ? pick(random, COUNTERS) : "%s";
    String mark = random.nextInt(3) == 0 ? pick(random, MARKS) : pick(random, List.of("", "\n"));
    String lineEnd = random.nextInt(8) == 0 ? "\n\n" : "\n";
    int perPage = 2 + random.nextInt(5);
    StringBuilder text =
        new StringBuilder(
            pick(random, List.of("", "1.\n", "x = 1.\n\n", counter.equals("%s") ? "1." : "")));
    List<String> lines = wrap(digits, width, group).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      int end = Math.min(digits.length(), (i + 1) * width);
      text.append(String.format(Locale.ROOT, counter, lines.get(i), i * width + 1, end, i + 1));
      text.append(lineEnd);
      if ((i + 1) % perPage == 0) {
        text.append(String.format(Locale.ROOT, mark, (i + 1) / perPage, end));
      }
    }
    return text.toString();
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
