package org.absnormal.cli.output;

import java.util.Collections;
import java.util.List;
import org.absnormal.NormalNumber;

/**
 * The digits that {@code digits} is asked for.
 *
 * @param count in each base, or {@link NormalNumber#ENDLESS} for all that the source has
 * @param follows whether the bases advance together without end, and not one after the other
 */
public record Excerpt(List<Integer> bases, long from, long count, boolean follows) {
  /** Returns "base 10", as wide for every base. */
  String label(int base) {
    int width = Collections.max(bases).toString().length();
    String name = Integer.toString(base);
    return "base " + " ".repeat(width - name.length()) + name;
  }
}
