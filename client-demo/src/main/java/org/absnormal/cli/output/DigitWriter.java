package org.absnormal.cli.output;

import org.absnormal.Digits;

/** Writes the digits of one base in one format. It writes nothing before it is called. */
public interface DigitWriter {
  /** Takes the next run, which is not empty. */
  void write(Digits run);

  /** Writes the digits that were held back, when no more will come, even after a failure. */
  default void flush() {}

  /** Marks the end of a stream that did not fail, so that output cut short does not look whole. */
  default void end() {}
}
