package org.absnormal.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import org.absnormal.Digits;
import org.absnormal.StoreException;

/** The checksummed blocks of bits that follow the header. A sound block is never written again. */
final class BlockFile {
  static final int BYTES = 512;
  static final int BITS = BYTES * Byte.SIZE;

  private static final int RECORD = BYTES + Integer.BYTES;

  /** The bits are returned as one {@link Digits}, with room for a tail. */
  private static final int MAX_BLOCKS = Integer.MAX_VALUE / BITS;

  private final RandomAccessFile file;
  private final Path path;
  private final Header header;
  private int count;

  /**
   * Checks every block. Unsound blocks at the end are a torn write if no append had finished with
   * them, or if they are blank, as a power cut leaves them. Any others are damage.
   *
   * @param committed how many blocks the last finished append had written
   */
  BlockFile(RandomAccessFile file, Path path, Header header, long committed) throws IOException {
    this.file = file;
    this.path = path;
    this.header = header;
    byte[] records = readRecords(checkCount((file.length() - header.length()) / RECORD));
    BitSet sound = soundBlocks(records);
    count = sound.nextClearBit(0);
    int promised = (int) Math.max(count, Math.min(committed, records.length / RECORD));
    if (sound.length() > count || !isBlank(records, count * RECORD, promised * RECORD)) {
      throw damagedAt(count);
    }
  }

  int count() {
    return count;
  }

  Digits read() throws IOException {
    byte[] records = readRecords(count);
    int sound = soundBlocks(records).nextClearBit(0);
    if (sound < count) {
      throw damagedAt(sound);
    }
    for (int block = 0; block < count; block++) {
      System.arraycopy(records, block * RECORD, records, block * BYTES, BYTES);
    }
    return Digits.fromBytes(2, records, count * BITS);
  }

  /** Writes whole blocks after those that are counted, but does not count them yet. */
  void write(Digits bits) throws IOException {
    byte[] packed = bits.toBytes();
    int added = packed.length / BYTES;
    checkCount((long) count + added);
    ByteBuffer records = ByteBuffer.allocate(added * RECORD);
    for (int i = 0; i < added; i++) {
      records.put(packed, i * BYTES, BYTES);
      records.putInt(header.checksum((long) (count + i) * BITS, packed, i * BYTES));
    }
    file.seek(offset(count));
    file.write(records.array());
  }

  /** Counts blocks that have been written. */
  void commit(int added) {
    count += added;
  }

  void sync() throws IOException {
    file.getFD().sync();
  }

  static boolean isBlank(byte[] bytes, int from, int to) {
    return Arrays.equals(bytes, from, to, new byte[to - from], 0, to - from);
  }

  private byte[] readRecords(int blocks) throws IOException {
    byte[] records = new byte[blocks * RECORD];
    file.seek(offset(0));
    file.readFully(records);
    return records;
  }

  private BitSet soundBlocks(byte[] records) {
    BitSet sound = new BitSet();
    ByteBuffer buffer = ByteBuffer.wrap(records);
    for (int block = 0; block < records.length / RECORD; block++) {
      int checksum = header.checksum((long) block * BITS, records, block * RECORD);
      sound.set(block, checksum == buffer.getInt(block * RECORD + BYTES));
    }
    return sound;
  }

  private long offset(int block) {
    return header.length() + (long) block * RECORD;
  }

  private static int checkCount(long blocks) throws IOException {
    if (blocks > MAX_BLOCKS) {
      throw new IOException("this release handles at most " + MAX_BLOCKS * BITS + " bits");
    }
    return (int) blocks;
  }

  private StoreException damagedAt(int block) {
    return new StoreException(
        ("%s is damaged after its first %s bits. Restore it from a copy, or keep those bits and have"
                + " the rest computed again: truncate -s %s '%s'")
            .formatted(path, block * BITS, offset(block), path.toString().replace("'", "'\\''")));
  }
}
