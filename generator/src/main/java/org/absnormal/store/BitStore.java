package org.absnormal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.absnormal.Digits;
import org.absnormal.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * The first bits of one number, in a directory. Every method blocks, and fails with {@link
 * StoreException}.
 *
 * <p>No write touches the only copy of a stored bit. Whole blocks go to the end of the {@link
 * BlockFile}, and only then does the {@link TailFile} replace the older of its two records of the
 * bits left over. So a write that stops anywhere costs at most the bits of that append.
 *
 * <p>The files are {@link RandomAccessFile}s, because an interrupt would close a channel.
 */
public final class BitStore implements AutoCloseable {
  private final Path directory;
  private final Deque<Closeable> resources;
  private final BlockFile blocks;
  private final TailFile tail;

  /** The bits after the last whole block. */
  private Digits rest;

  private boolean written;

  /** Once bits are missing, any later ones would land in the wrong place. */
  private @Nullable StoreException refusal;

  private BitStore(Path directory, Digits prefixBits, Deque<Closeable> resources)
      throws IOException {
    this.directory = directory;
    this.resources = resources;
    resources.push(WriterLock.acquire(Files.createDirectories(directory)));
    Path blockPath = directory.resolve("number.bits");
    Path tailPath = directory.resolve("number.tail");
    RandomAccessFile blockFile = openFile(blockPath);
    RandomAccessFile tailFile = openFile(tailPath);
    Header header = new Header(prefixBits);
    if (!header.isIn(blockFile, blockPath)) {
      tailFile.setLength(0);
      header.write(blockFile);
    }
    tail = new TailFile(tailFile, tailPath, header);
    blocks = new BlockFile(blockFile, blockPath, header, tail.blocksCommitted());
    rest = tail.resumeAfter(blocks.count());
  }

  /** Opens the store of the number that begins with these bits, or creates it. */
  public static BitStore open(Path directory, Digits prefixBits) {
    checkBits(prefixBits);
    Deque<Closeable> resources = new ArrayDeque<>();
    BitStore store = null;
    try {
      store = new BitStore(directory, prefixBits, resources);
      return store;
    } catch (IOException e) {
      throw new StoreException("cannot open the store " + directory + ": " + reason(e), e);
    } finally {
      if (store == null) {
        release(resources);
      }
    }
  }

  /** Reads all the sound bits, those of the prefix included. */
  public synchronized Digits bits() {
    try {
      return Digits.concat(2, List.of(blocks.read(), rest));
    } catch (IOException e) {
      throw new StoreException("cannot read the store " + directory + ": " + reason(e), e);
    }
  }

  /**
   * Adds the next bits, and hands them to the operating system before it returns. After one failure
   * every call fails.
   */
  public synchronized void append(Digits bits) {
    checkBits(bits);
    if (refusal != null) {
      throw new StoreException(String.valueOf(refusal.getMessage()), refusal.getCause());
    }
    Digits joined = Digits.concat(2, List.of(rest, bits));
    int whole = joined.length() - joined.length() % BlockFile.BITS;
    try {
      if (whole > 0) {
        blocks.append(joined.slice(0, whole));
      }
      rest = joined.slice(whole, joined.length());
      tail.write(blocks.count(), rest);
      written = true;
    } catch (IOException e) {
      refusal = cannotWrite(e);
      throw refusal;
    }
  }

  /** Waits until the disk has the bits, and lets another writer in. Closing again does nothing. */
  @Override
  public synchronized void close() {
    try {
      if (written && refusal == null) {
        blocks.sync();
        // With both records alike, damage to one of them costs nothing.
        tail.write(blocks.count(), rest);
        tail.sync();
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    } finally {
      refusal = new StoreException("the store " + directory + " is closed");
      release(resources);
    }
  }

  private RandomAccessFile openFile(Path path) throws IOException {
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
    resources.push(file);
    return file;
  }

  private StoreException cannotWrite(IOException failure) {
    return new StoreException(
        "cannot write to the store %s: %s. The bits stored so far are safe; make room and start again"
            .formatted(directory, reason(failure)),
        failure);
  }

  private static void release(Deque<Closeable> resources) {
    while (!resources.isEmpty()) {
      try {
        resources.pop().close();
      } catch (IOException e) {
        // Nothing is buffered, so nothing is lost, and the lock must still be released.
      }
    }
  }

  private static String reason(IOException failure) {
    if (failure instanceof FileAlreadyExistsException) {
      return "it is not a directory";
    }
    return failure instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(failure.getMessage());
  }

  private static void checkBits(Digits bits) {
    if (bits.base() != 2) {
      throw new IllegalArgumentException("expected bits, got base " + bits.base());
    }
  }
}
