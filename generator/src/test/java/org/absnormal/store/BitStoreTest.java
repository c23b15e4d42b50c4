package org.absnormal.store;

import static org.absnormal.NumberName.BALANCED;
import static org.absnormal.NumberName.LZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.absnormal.Digits;
import org.absnormal.StoreException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BitStoreTest {
  /** Random's sequence is part of its contract, so the fixture can hold these bits. */
  private static final Digits BITS = Digits.of(2, new Random(1).ints(300_000, 0, 2).toArray());

  private static final Digits PREFIX = BITS.slice(0, 11);
  private static final int HEADER = 22;
  private static final int BLOCK = 516;

  @TempDir Path directory;
  private Path blocks;
  private Path tail;

  @BeforeEach
  void nameFiles() {
    blocks = directory.resolve("number.bits");
    tail = directory.resolve("number.tail");
  }

  @Test
  void append_anyRunsAcrossReopening() {
    Random random = new Random(2);
    for (int length = 0; length < BITS.length(); ) {
      try (BitStore store = open()) {
        assertThat(store.bits()).isEqualTo(BITS.slice(0, length));
        for (int i = 0; i < 8; i++) {
          int end = Math.min(BITS.length(), length + random.nextInt(2 << random.nextInt(16)));
          store.append(BITS.slice(length, end));
          length = end;
        }
        assertThat(store.bits()).isEqualTo(BITS.slice(0, length));
      }
    }
  }

  @Test
  void append_singleBitsAreCompactAndOnDiskAtOnce(@TempDir Path copy) throws IOException {
    try (BitStore store = open()) {
      for (int i = 0; i < 9000; i++) {
        store.append(BITS.slice(i, i + 1));
      }
      Files.copy(blocks, copy.resolve("number.bits"));
      Files.copy(tail, copy.resolve("number.tail"));
    }
    assertThat(blocks).hasSize(HEADER + 2 * BLOCK);
    assertThat(tail).hasSize(4096 + 524);
    try (BitStore store = BitStore.open(copy, LZ, PREFIX)) {
      assertThat(store.bits()).isEqualTo(BITS.slice(0, 9000));
    }
  }

  @Test
  void append_onAnInterruptedThread() {
    try (BitStore store = open()) {
      Thread.currentThread().interrupt();
      store.append(BITS);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(stored()).isEqualTo(BITS);
  }

  @Test
  void append_fullDiskCostsNoStoredBit() throws IOException {
    assumeTrue(Files.isWritable(Path.of("/dev/full")));
    fill(4096);
    Files.delete(tail);
    Files.createSymbolicLink(tail, Path.of("/dev/full"));
    try (BitStore store = open()) {
      for (Digits run : List.of(BITS.slice(4096, 4100), BITS.slice(4096, 4200))) {
        assertThatThrownBy(() -> store.append(run))
            .isInstanceOf(StoreException.class)
            .hasMessageContaining("make room");
      }
    }
    Files.delete(tail);
    assertThat(stored()).isEqualTo(BITS.slice(0, 4096));
  }

  @Test
  void open_afterAnAppendTornAtAnyByte() throws IOException {
    fill(4000);
    byte[] oldTail;
    byte[] newTail;
    try (BitStore store = open()) {
      store.append(BITS.slice(4000, 5000));
      oldTail = Files.readAllBytes(tail);
      store.append(BITS.slice(5000, 12_300));
      newTail = Files.readAllBytes(tail);
    }
    byte[] newBlocks = Files.readAllBytes(blocks);
    Files.write(tail, oldTail);
    for (int size = HEADER + BLOCK; size <= newBlocks.length; size++) {
      Files.write(blocks, Arrays.copyOf(newBlocks, size));
      assertThat(stored()).isEqualTo(BITS.slice(0, Math.max(5000, (size - HEADER) / BLOCK * 4096)));
    }
    int slot = Arrays.mismatch(oldTail, newTail) / 4096 * 4096;
    for (int written = 0; written <= 524; written++) {
      System.arraycopy(newTail, slot, oldTail, slot, written);
      Files.write(tail, oldTail);
      assertThat(stored()).isEqualTo(BITS.slice(0, written == 524 ? 12_300 : 12_288));
    }
  }

  @Test
  void open_tornTailKeepsTheAppendBefore() throws IOException {
    fill(50);
    for (int length = 100; length <= 400; length += 100) {
      byte[] before;
      byte[] torn;
      try (BitStore store = open()) {
        store.append(BITS.slice(store.bits().length(), length));
        before = Files.readAllBytes(tail);
        store.append(BITS.slice(length, length + 70));
        torn = Files.readAllBytes(tail);
      }
      torn[Arrays.mismatch(before, torn)] ^= 1;
      Files.write(tail, torn);
      assertThat(stored()).isEqualTo(BITS.slice(0, length));
    }
  }

  @Test
  void open_cutShortOrBlankAtTheEndGoesOn() throws IOException {
    fill(20_000);
    byte[] whole = Files.readAllBytes(blocks);
    for (int size : new int[] {0, 5, HEADER - 1, HEADER, HEADER + BLOCK + 7}) {
      Files.write(blocks, Arrays.copyOf(whole, size));
      assertThat(stored().length()).isEqualTo(Math.max(0, size - HEADER) / BLOCK * 4096);
      fill(20_000);
      assertThat(stored()).isEqualTo(BITS.slice(0, 20_000));
    }
    Arrays.fill(whole, HEADER + 2 * BLOCK, whole.length, (byte) 0);
    Files.write(blocks, whole);
    assertThat(stored()).isEqualTo(BITS.slice(0, 8192));
  }

  @Test
  void open_anyFlippedBitIsNamedAndNothingIsTouched() throws IOException {
    fill(9000);
    byte[] bytes = Files.readAllBytes(blocks);
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] ^= (byte) (1 << (i % 8));
      Files.write(blocks, bytes);
      assertThatThrownBy(this::open)
          .isInstanceOf(StoreException.class)
          .hasMessageMatching(".*(damaged|format version).*");
      assertThat(blocks).hasBinaryContent(bytes);
      bytes[i] ^= (byte) (1 << (i % 8));
    }
  }

  @Test
  void open_swappedBlocksAndTheRemedyWorks() throws IOException {
    fill(20_000);
    byte[] bytes = Files.readAllBytes(blocks);
    System.arraycopy(bytes, HEADER + 2 * BLOCK, bytes, HEADER + BLOCK, BLOCK);
    Files.write(blocks, bytes);
    assertThatThrownBy(this::open)
        .hasMessageContaining("damaged after its first 4096 bits")
        .hasMessageContaining("truncate -s " + (HEADER + BLOCK));
    Files.write(blocks, Arrays.copyOf(bytes, HEADER + BLOCK));
    assertThat(stored()).isEqualTo(BITS.slice(0, 4096));
  }

  @Test
  void open_damagedTail() throws IOException {
    fill(9000);
    byte[] bytes = Files.readAllBytes(tail);
    bytes[20] ^= 1;
    Files.write(tail, bytes);
    assertThat(stored()).isEqualTo(BITS.slice(0, 9000));
    bytes[4096 + 20] ^= 1;
    Files.write(tail, bytes);
    assertThatThrownBy(this::open).hasMessageContaining("number.tail is damaged. Delete it");
    Files.delete(tail);
    assertThat(stored()).isEqualTo(BITS.slice(0, 8192));
  }

  @Test
  void open_anotherNumber() {
    fill(100);
    for (Digits other : List.of(Digits.of(2), BITS.slice(0, 12), BITS.slice(1, 12), BITS)) {
      assertThatThrownBy(() -> BitStore.open(directory, LZ, other))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("another number, with the 11-bit prefix " + PREFIX);
    }
    assertThat(stored()).isEqualTo(BITS.slice(0, 100));
  }

  @Test
  void open_anotherName(@TempDir Path balanced) {
    fill(100);
    try (BitStore store = BitStore.open(balanced, BALANCED, PREFIX)) {
      store.append(BITS);
    }
    assertThatThrownBy(() -> BitStore.open(directory, BALANCED, PREFIX))
        .hasMessageContainingAll("another number, lz with the 11-bit", "this one is balanced");
    assertThatThrownBy(() -> BitStore.open(balanced, LZ, PREFIX))
        .hasMessageContainingAll("another number, balanced with the 11-bit", "this one is lz");
    assertThatThrownBy(() -> BitStore.read(balanced, BALANCED, Digits.of(2)))
        .hasMessageContaining("another number, with the 11-bit prefix");
    assertThat(BitStore.read(balanced, BALANCED, PREFIX)).isEqualTo(BITS);
    assertThat(stored()).isEqualTo(BITS.slice(0, 100));
  }

  @Test
  void read_besideAWriter_givesAllThatWasStoredBefore() {
    try (BitStore store = open()) {
      AtomicInteger stored = new AtomicInteger();
      CompletableFuture<Void> writer =
          CompletableFuture.runAsync(
              () -> {
                for (int end = 25; end <= BITS.length(); end += 25) {
                  store.append(BITS.slice(end - 25, end));
                  stored.set(end);
                }
              });
      do {
        int before = stored.get();
        Digits read = BitStore.read(directory, LZ, PREFIX);
        assertThat(read.length()).isGreaterThanOrEqualTo(before);
        assertThat(read).isEqualTo(BITS.slice(0, read.length()));
      } while (!writer.isDone());
      writer.join();
    }
  }

  @Test
  void read_createsAndMendsNothing() throws IOException {
    assertThatThrownBy(() -> BitStore.read(directory.resolve("none"), LZ, PREFIX))
        .hasMessageContaining("there is no store in");
    assertThat(directory).isEmptyDirectory();
    fill(9000);
    Files.delete(tail);
    Files.delete(directory.resolve("number.lock"));
    assertThat(BitStore.read(directory, LZ, PREFIX)).isEqualTo(BITS.slice(0, 8192));
    Files.write(blocks, Arrays.copyOf(Files.readAllBytes(blocks), 5));
    assertThat(BitStore.read(directory, LZ, PREFIX).length()).isZero();
    assertThat(directory.toFile().list()).containsExactly("number.bits");
    assertThat(blocks).hasSize(5);
  }

  @Test
  void open_somebodyElsesFiles() throws IOException {
    Files.writeString(blocks, "notes");
    assertThatThrownBy(this::open).hasMessageContaining("not an absnormal store");
    assertThatThrownBy(() -> BitStore.open(blocks, LZ, PREFIX))
        .hasMessageContaining("not a directory");
    assertThat(blocks).hasContent("notes");
  }

  @Test
  void open_secondWriterUnderAnotherName() {
    BitStore first = open();
    assertThatThrownBy(() -> BitStore.open(directory.resolve("."), LZ, PREFIX))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("in use by another generator");
    first.append(PREFIX);
    first.close();
    first.close();
    assertThatThrownBy(() -> first.append(PREFIX)).hasMessageContaining("closed");
    assertThat(stored()).isEqualTo(PREFIX);
  }

  /** Never rewrite the fixture: users have stores like it. */
  @Test
  void open_formatVersion1() throws IOException {
    for (Path file : List.of(blocks, tail)) {
      try (InputStream fixture = getClass().getResourceAsStream("v1/" + file.getFileName())) {
        Files.copy(fixture, file);
      }
    }
    assertThat(stored()).isEqualTo(BITS.slice(0, 9001));
    fill(20_000);
    assertThat(stored()).isEqualTo(BITS.slice(0, 20_000));
  }

  private BitStore open() {
    return BitStore.open(directory, LZ, PREFIX);
  }

  private Digits stored() {
    try (BitStore store = open()) {
      return store.bits();
    }
  }

  private void fill(int length) {
    try (BitStore store = open()) {
      store.append(BITS.slice(store.bits().length(), length));
    }
  }
}
