package org.absnormal.gambler.balanced;

/**
 * An array of ints that is no wider than its values need. Much of z's time goes into reading these
 * at random. A small base's fit in bytes, and only a lopsided prefix takes any beyond a short.
 */
final class Table {
  // One of these has the values, and the other two are empty.
  private byte[] bytes = new byte[1];
  private short[] shorts = {};
  private int[] ints = {};

  int size() {
    return bytes.length + shorts.length + ints.length;
  }

  int get(int index) {
    return bytes.length > 0 ? bytes[index] : shorts.length > 0 ? shorts[index] : ints[index];
  }

  /** Sets a value, which must be within what the table was last made to {@link #fit}. */
  void set(int index, int value) {
    if (bytes.length > 0) {
      bytes[index] = (byte) value;
    } else if (shorts.length > 0) {
      shorts[index] = (short) value;
    } else {
      ints[index] = value;
    }
  }

  /** Grows to a size, with zeros, and provides for values up to ±largest. None may be beyond. */
  void fit(int size, int largest) {
    int inBytes = largest <= Byte.MAX_VALUE ? size : 0;
    int inInts = largest > Short.MAX_VALUE ? size : 0;
    int inShorts = size - inBytes - inInts;
    if (inBytes == bytes.length && inShorts == shorts.length && inInts == ints.length) {
      return;
    }
    Table next = new Table();
    next.bytes = new byte[inBytes];
    next.shorts = new short[inShorts];
    next.ints = new int[inInts];
    for (int i = 0; i < size(); i++) {
      next.set(i, get(i));
    }
    bytes = next.bytes;
    shorts = next.shorts;
    ints = next.ints;
  }
}
