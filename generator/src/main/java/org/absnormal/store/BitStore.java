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
import org.absnormal.NumberName;
import org.absnormal.StoreException;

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
  private static final String BLOCKS = "number.bits";
  private static final String TAIL = "number.tail";

  /** Beside a writer, a reader may catch both records of the tail half written, but not often. */
  private static final int READINGS = 3;

  private final Path directory;
  private final Deque<Closeable> resources;
  private final BlockFile blocks;
  private final RandomAccessFile tailFile;
  private final TailFile tail;

  /** The bits after the last whole block. */
  private Digits rest;

  /** Whether the last append succeeded. */
  private boolean written;

  private boolean closed;

  private BitStore(Path directory, Header header, Deque<Closeable> resources) throws IOException {
    this.directory = directory;
    this.resources = resources;
    resources.push(WriterLock.acquire(Files.createDirectories(directory)));
    Path blockPath = directory.resolve(BLOCKS);
    Path tailPath = directory.resolve(TAIL);
    RandomAccessFile blockFile = openFile(blockPath);
    tailFile = openFile(tailPath);
    if (!header.isIn(blockFile, blockPath)) {
      tailFile.setLength(0);
      header.write(blockFile);
    }
    tail = new TailFile(header);
    tail.load(tailFile, tailPath);
    blocks = new BlockFile(blockFile, blockPath, header, tail.blocksCommitted());
    rest = tail.resumeAfter(blocks.count());
  }

  /** Returns the sound bits of an existing store. It takes no lock and writes nothing. */
  public static Digits read(Path directory, NumberName number, Digits prefixBits) {
    checkBits(prefixBits);
    for (int reading = 1; ; reading++) {
      try {
        return readOnce(directory, new Header(number, prefixBits));
      } catch (IOException e) {
        throw cannotRead(directory, e);
      } catch (StoreException unsound) {
        if (reading == READINGS) {
          throw unsound;
        }
      }
    }
  }

  /** Opens or creates a store of the default number. */
  public static BitStore open(Path directory, Digits prefixBits) {
    return open(directory, NumberName.LZ, prefixBits);
  }

  /** Opens the store of the number that begins with these bits, or creates it. */
  public static BitStore open(Path directory, NumberName number, Digits prefixBits) {
    checkBits(prefixBits);
    Deque<Closeable> resources = new ArrayDeque<>();
    BitStore store = null;
    try {
      store = new BitStore(directory, new Header(number, prefixBits), resources);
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
      throw cannotRead(directory, e);
    }
  }

  /**
   * Adds the next bits, and hands them to the operating system before it returns. After a failure
   * none of them counts as added, so the next call must begin with the same bits.
   */
  public synchronized void append(Digits bits) {
    checkBits(bits);
    if (closed) {
      throw new StoreException("the store " + directory + " is closed");
    }
    Digits joined = Digits.concat(2, List.of(rest, bits));
    int added = joined.length() / BlockFile.BITS;
    Digits left = joined.slice(added * BlockFile.BITS, joined.length());
    written = false;
    try {
      if (added > 0) {
        blocks.write(joined.slice(0, added * BlockFile.BITS));
      }
      tail.write(tailFile, blocks.count() + (long) added, left);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    blocks.commit(added);
    rest = left;
    written = true;
  }

  /** Waits until the disk has the bits, and lets another writer in. Closing again does nothing. */
  @Override
  public synchronized void close() {
    try {
      if (written && !closed) {
        blocks.sync();
        // With both records alike, damage to one of them costs nothing.
        tail.write(tailFile, blocks.count(), rest);
        tailFile.getFD().sync();
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    } finally {
      closed = true;
      release(resources);
    }
  }

  /** A writer adds blocks before the tail that counts them, so the tail must be read first. */
  private static Digits readOnce(Path directory, Header header) throws IOException {
    Path blockPath = directory.resolve(BLOCKS);
    Path tailPath = directory.resolve(TAIL);
    if (Files.notExists(blockPath)) {
      throw new StoreException("there is no store in " + directory + ": it has no " + BLOCKS);
    }
    try (RandomAccessFile blockFile = new RandomAccessFile(blockPath.toFile(), "r")) {
      if (!header.isIn(blockFile, blockPath)) {
        return Digits.of(2);
      }
      TailFile tail = new TailFile(header);
      if (!Files.notExists(tailPath)) {
        try (RandomAccessFile tailFile = new RandomAccessFile(tailPath.toFile(), "r")) {
          tail.load(tailFile, tailPath);
        }
      }
      BlockFile blocks = new BlockFile(blockFile, blockPath, header, tail.blocksCommitted());
      return Digits.concat(2, List.of(blocks.read(), tail.resumeAfter(blocks.count())));
    }
  }

  private RandomAccessFile openFile(Path path) throws IOException {
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
    resources.push(file);
    return file;
  }

  private static StoreException cannotRead(Path directory, IOException failure) {
    return new StoreException(
        "cannot read the store " + directory + ": " + reason(failure), failure);
  }

  private StoreException cannotWrite(IOException failure) {
    return new StoreException(
        "cannot write to the store %s: %s. The bits stored so far are safe; make room and try again"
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
