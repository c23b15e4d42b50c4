package org.absnormal.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.absnormal.Digits;
import org.absnormal.NumberName;
import org.absnormal.StoreException;

/** The start of the block file, which names the format, the number and its prefix. */
final class Header {
  private static final byte[] MAGIC = "absnorml".getBytes(US_ASCII);

  /** Names no number and means lz, whose stores keep it so that every release can read them. */
  private static final int UNNAMED_VERSION = 1;

  private static final int VERSION = 2;
  private static final int NAME_BYTES = 16;

  /** The magic, the version and the length of the prefix. */
  private static final int FIXED_BYTES = MAGIC.length + 2 * Integer.BYTES;

  private static final int BITS_SHOWN = 48;

  private final String name;
  private final Digits prefix;
  private final byte[] bytes;
  private final int ownChecksum;

  Header(NumberName number, Digits prefix) {
    this(number.toString(), prefix);
  }

  private Header(String name, Digits prefix) {
    int version = name.equals(NumberName.LZ.toString()) ? UNNAMED_VERSION : VERSION;
    ByteBuffer buffer = ByteBuffer.allocate(length(version, prefix.length()));
    buffer.put(MAGIC).putInt(version).putInt(prefix.length()).put(prefix.toBytes());
    buffer.put(Arrays.copyOf(name.getBytes(US_ASCII), nameBytes(version)));
    CRC32C crc = new CRC32C();
    crc.update(buffer.array(), 0, buffer.position());
    this.name = name;
    this.prefix = prefix;
    this.ownChecksum = (int) crc.getValue();
    this.bytes = buffer.putInt(ownChecksum).array();
  }

  int length() {
    return bytes.length;
  }

  /**
   * Returns the checksum of one block's worth of data. It covers the number and the place, so data
   * that is intact but belongs elsewhere fails too.
   */
  int checksum(long place, byte[] data, int offset) {
    CRC32C crc = new CRC32C();
    crc.update(ByteBuffer.allocate(12).putInt(ownChecksum).putLong(place).array());
    crc.update(data, offset, BlockFile.BYTES);
    return (int) crc.getValue();
  }

  /**
   * Returns true if the file begins with this header, and false if it is yet to be written, or its
   * writing was cut short.
   *
   * @throws StoreException if the file holds anything else
   */
  boolean isIn(RandomAccessFile file, Path path) throws IOException {
    byte[] found = readStart(file, bytes.length);
    if (!Arrays.equals(found, 0, found.length, bytes, 0, found.length)) {
      throw new StoreException(diagnose(file, path));
    }
    return found.length == bytes.length;
  }

  void write(RandomAccessFile file) throws IOException {
    file.seek(0);
    file.write(bytes);
    file.getFD().sync();
  }

  private String diagnose(RandomAccessFile file, Path path) throws IOException {
    ByteBuffer fixed = ByteBuffer.wrap(Arrays.copyOf(readStart(file, FIXED_BYTES), FIXED_BYTES));
    String remedy = ": restore it from a copy, or choose another directory";
    if (!Arrays.equals(fixed.array(), 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      return path + " is not an absnormal store, or its header is damaged" + remedy;
    }
    int version = fixed.getInt(MAGIC.length);
    if (version > VERSION) {
      return "%s has format version %s, and this release reads up to %s: use a later release,"
              .formatted(path, version, VERSION)
          + " or choose another directory";
    }
    int bits = fixed.getInt(MAGIC.length + Integer.BYTES);
    if (bits >= 0 && length(version, bits) <= file.length()) {
      byte[] found = readStart(file, length(version, bits));
      Header theirs = parse(found, version, bits);
      if (Arrays.equals(found, theirs.bytes)) {
        return path
            + " holds another number, "
            + contrast(theirs)
            + ", or choose another directory";
      }
    }
    return "the header of " + path + " is damaged" + remedy;
  }

  private String contrast(Header theirs) {
    return name.equals(theirs.name)
        ? "with %s, where this one has %s: give the same prefix"
            .formatted(describe(theirs.prefix), describe(prefix))
        : "%s with %s, where this one is %s: ask for that number"
            .formatted(theirs.name, describe(theirs.prefix), name);
  }

  private static Header parse(byte[] found, int version, int bits) {
    Digits prefix = Digits.fromBytes(2, Arrays.copyOfRange(found, FIXED_BYTES, found.length), bits);
    if (version != VERSION) {
      return new Header(NumberName.LZ, prefix);
    }
    int nameStart = found.length - Integer.BYTES - NAME_BYTES;
    String name = new String(found, nameStart, NAME_BYTES, US_ASCII);
    return new Header(name.replaceAll("\\p{Cntrl}", ""), prefix);
  }

  private static int length(int version, int prefixBits) {
    return FIXED_BYTES + (int) ((prefixBits + 7L) / 8) + nameBytes(version) + Integer.BYTES;
  }

  private static int nameBytes(int version) {
    return version == VERSION ? NAME_BYTES : 0;
  }

  private static String describe(Digits prefix) {
    if (prefix.length() == 0) {
      return "no prefix";
    }
    int shown = Math.min(prefix.length(), BITS_SHOWN);
    return "the %s-bit prefix %s%s"
        .formatted(prefix.length(), prefix.slice(0, shown), shown < prefix.length() ? "..." : "");
  }

  private static byte[] readStart(RandomAccessFile file, int most) throws IOException {
    byte[] start = new byte[(int) Math.min(most, file.length())];
    file.seek(0);
    file.readFully(start);
    return start;
  }
}
