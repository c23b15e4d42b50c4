package org.absnormal.diagonal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BranchesTest {
  /** A block of the grid, and a quarter of one. */
  private static final long BLOCK = 62 << 10;

  private static final long QUARTER = BLOCK / 4;

  @ParameterizedTest
  @ValueSource(longs = {85_000, 169_000})
  void runWithin_steadySlack_quartersTheLastOfFourRuns(long slack) {
    List<Long> runs = new ArrayList<>();
    long seen = 8 * BLOCK;
    for (long position = seen; seen < 12 * BLOCK; position += 256) {
      long end = position - position % Branches.runWithin(position, slack);
      if (end > seen) {
        runs.add(end - seen);
        seen = end;
      }
    }
    assertThat(runs).containsExactly(BLOCK, BLOCK, BLOCK, QUARTER, QUARTER, QUARTER, QUARTER);
  }
}
