package org.absnormal.analysis.verify.expansion;

import org.absnormal.Digits;

/** A converter that is not trusted. */
public interface Hint {
  /** Claims the digits in a base on which all continuations of some bits agree. */
  Digits convert(Digits bits, int base);
}
