package org.absnormal.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.absnormal.Digits;
import org.absnormal.StoreException;

/**
 * The bits that do not fill a block yet. Writes alternate between two slots, each in a page of its
 * own, so one that tears leaves the other whole.
 */
final class TailFile {
  private static final int SLOT_SPACING = 4096;
  private static final int RECORD = Long.BYTES + BlockFile.BYTES + Integer.BYTES;

  private final Header header;

  /** The sound records that the file held when it was loaded. */
  private final List<Entry> found = new ArrayList<>();

  private int nextSlot;

  /** Starts with no records. */
  TailFile(Header header) {
    this.header = header;
  }

  void load(RandomAccessFile file, Path path) throws IOException {
    int unsound = 0;
    for (int slot = 0; slot < 2 && file.length() >= (long) slot * SLOT_SPACING + RECORD; slot++) {
      ByteBuffer record = ByteBuffer.allocate(RECORD);
      file.seek((long) slot * SLOT_SPACING);
      file.readFully(record.array());
      long length = record.getLong(0);
      if (length >= 0
          && record.getInt(RECORD - Integer.BYTES) == checksum(length, record.array())) {
        byte[] packed = Arrays.copyOfRange(record.array(), Long.BYTES, RECORD);
        Digits rest = Digits.fromBytes(2, packed, (int) (length % BlockFile.BITS));
        found.add(new Entry(slot, length / BlockFile.BITS, rest));
      } else if (!BlockFile.isBlank(record.array(), 0, RECORD)) {
        unsound++;
      }
    }
    if (unsound == 2) {
      throw new StoreException(
          "%s is damaged. Delete it: it holds fewer than %s bits, which will be computed again"
              .formatted(path, BlockFile.BITS));
    }
  }

  /** Returns how many blocks the last finished append had written. */
  long blocksCommitted() {
    return found.stream().mapToLong(Entry::blocks).max().orElse(0);
  }

  /** Returns the bits known to follow so many blocks, and spares their slot from the next write. */
  Digits resumeAfter(long blocks) {
    Entry newest =
        found.stream()
            .filter(entry -> entry.blocks() == blocks)
            .max(Comparator.comparingInt(entry -> entry.rest().length()))
            .orElse(new Entry(1, blocks, Digits.of(2)));
    nextSlot = 1 - newest.slot();
    return newest.rest();
  }

  void write(RandomAccessFile file, long blocks, Digits rest) throws IOException {
    long length = blocks * BlockFile.BITS + rest.length();
    ByteBuffer record = ByteBuffer.allocate(RECORD).putLong(length).put(rest.toBytes());
    record.putInt(RECORD - Integer.BYTES, checksum(length, record.array()));
    file.seek((long) nextSlot * SLOT_SPACING);
    file.write(record.array());
    nextSlot = 1 - nextSlot;
  }

  private int checksum(long length, byte[] record) {
    return header.checksum(length, record, Long.BYTES);
  }

  private record Entry(int slot, long blocks, Digits rest) {}
}
