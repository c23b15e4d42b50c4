package org.absnormal.analysis.input.reading;

import java.io.IOException;
import org.absnormal.Digits;

/** Reads one format. What it says of the file is settled once the first run has been read. */
public interface DigitReader {
  /** About how many digits a run holds. */
  int RUN = 1 << 20;

  TakenBase base();

  /** Names the format for the user, with anything that was assumed. */
  String format();

  /** Says which digits of the file have been set aside so far, or nothing if none have. */
  default String setAside() {
    return "";
  }

  /** Returns how many digits the file says that it leaves out before its first. */
  default long skipped() {
    return 0;
  }

  /** Returns the next run, which is empty only at the end. */
  Digits next() throws IOException;
}
