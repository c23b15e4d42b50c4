package org.absnormal.transport.wire;

import org.absnormal.NumberName;

/** The protocol's fixed names and sizes. */
public final class Protocol {
  public static final int TCP_PORT = 7878;
  public static final int HTTP_PORT = 7879;
  public static final String WEBSOCKET_PATH = "/rsocket";

  public static final String BITS = "bits";
  public static final String DIGITS = "digits";
  public static final String CAPITAL = "capital";
  public static final String INFO = "info";

  /** The number of a request that names none. */
  public static final NumberName DEFAULT_NUMBER = NumberName.LZ;

  /** The error code of a stream that has reached the server's limit on bits. */
  public static final int LIMIT = 0x301;

  /** The text of an error, on a stream or a connection, whose cause is a fault in its sender. */
  public static final String INTERNAL_ERROR = "internal error; the log has the cause";

  /** The most data in a frame: well below the 128 kB near which Chrome fragments a message. */
  public static final int MAX_DATA_BYTES = 32_768;

  /** The longest frame that the server takes. */
  public static final int MAX_REQUEST_BYTES = 16_384;

  /** The longest prefix that any server takes. */
  public static final int MAX_PREFIX_BITS = 1 << 17;

  /** The longest request in fragments: that prefix in base 2, and a frame's worth besides. */
  public static final int MAX_REASSEMBLED_BYTES = MAX_PREFIX_BITS + MAX_REQUEST_BYTES;

  private Protocol() {}

  /** Returns the most digits that a frame of the route may hold. */
  public static int maxChunk(String route, int base) {
    if (route.equals(BITS)) {
      return MAX_DATA_BYTES * Byte.SIZE;
    }
    return base <= Character.MAX_RADIX ? MAX_DATA_BYTES : MAX_DATA_BYTES / 8;
  }

  /** Returns the bits of information in one digit. */
  public static double bitsPerDigit(int base) {
    boolean powerOfTwo = Integer.bitCount(base) == 1;
    return powerOfTwo ? Integer.numberOfTrailingZeros(base) : Math.log(base) / Math.log(2);
  }
}
