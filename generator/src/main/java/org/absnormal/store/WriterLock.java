package org.absnormal.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.absnormal.StoreException;

/** Keeps a second writer out of a directory. The system drops the lock when its process dies. */
final class WriterLock {
  /**
   * Closing any channel on a file drops all the process's locks on it, so a second writer in this
   * process must be turned away before it opens one.
   */
  private static final Map<Path, FileChannel> HELD = new HashMap<>();

  private WriterLock() {}

  static synchronized Closeable acquire(Path directory) throws IOException {
    Path file = directory.toRealPath().resolve("number.lock");
    if (HELD.containsKey(file)) {
      throw inUse(directory, "another generator in this process: share or close that one");
    }
    FileChannel channel = FileChannel.open(file, CREATE, WRITE);
    try {
      if (channel.tryLock() == null) {
        throw inUse(directory, "another process: stop that one");
      }
      HELD.put(file, channel);
      return () -> release(file);
    } catch (OverlappingFileLockException e) {
      throw inUse(directory, "other code in this process: close it there");
    } finally {
      if (!HELD.containsKey(file)) {
        channel.close();
      }
    }
  }

  private static synchronized void release(Path file) throws IOException {
    FileChannel channel = HELD.remove(file);
    if (channel != null) {
      channel.close();
    }
  }

  private static StoreException inUse(Path directory, String holder) {
    return new StoreException(
        "the store " + directory + " is in use by " + holder + ", or choose another directory");
  }
}
