package org.absnormal.analysis.input.content;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Unzips all the members of a gzip stream, and words its faults for the user. */
final class Gzip extends GZIPInputStream {
  private static final int BUFFER = 1 << 16;

  private Gzip(InputStream in) throws IOException {
    super(new NeverDry(in), BUFFER);
  }

  static InputStream open(InputStream in) throws IOException {
    try {
      return new Gzip(in);
    } catch (EOFException | ZipException e) {
      throw fault(e);
    }
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      return super.read(buffer, offset, length);
    } catch (EOFException | ZipException e) {
      throw fault(e);
    }
  }

  private static Refusal fault(IOException cause) {
    return new Refusal(
        cause instanceof EOFException
            ? "the gzip data is truncated"
            : "the gzip data is damaged: " + cause.getMessage(),
        cause);
  }

  /**
   * JDK 17 looks for a further member only if bytes are available, and a pipe may have none yet.
   */
  private static final class NeverDry extends FilterInputStream {
    NeverDry(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
