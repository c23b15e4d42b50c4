package org.absnormal.analysis.verify.expansion;

import java.util.ArrayList;
import java.util.List;
import org.absnormal.Digits;

/** Bases that are powers of the first among them, so that one conversion serves them all. */
public record Family(List<Integer> bases) {
  /** Sorts the bases from 2 to the last, which is below 32, into families. */
  public static List<Family> upTo(int last) {
    List<Family> families = new ArrayList<>();
    for (int root = 2; root <= last; root++) {
      int base = root;
      if (families.stream().noneMatch(family -> family.bases.contains(base))) {
        List<Integer> powers = new ArrayList<>();
        for (int power = root; power <= last; power *= root) {
          powers.add(power);
        }
        families.add(new Family(List.copyOf(powers)));
      }
    }
    return families;
  }

  /** Returns the largest base that a converter offers and that is a power of them all. */
  int wordBase() {
    int root = bases.get(0);
    int best = 0;
    for (int power = root; power <= Digits.MAX_BASE; power *= root) {
      int word = power;
      best = bases.stream().allMatch(base -> digitsIn(word, base) > 0) ? word : best;
    }
    return best;
  }

  /** Returns k if the word's base is base^k, and otherwise 0. */
  static int digitsIn(int wordBase, int base) {
    int count = 1;
    int power = base;
    for (; power < wordBase; power *= base) {
      count++;
    }
    return power == wordBase ? count : 0;
  }
}
