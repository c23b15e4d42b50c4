package org.absnormal.transport.server;

/**
 * A number of bytes of heap that connections share, each through an account.
 *
 * <p>Greedy connections must not lock the others out. So an account holds at most three times what
 * it leaves free (the dynamic threshold of a switch's packet buffer), and the last quarter is kept
 * for accounts that hold a 256th or less. The first few kilobytes of an account are never refused;
 * {@link Limits} counts them as part of the connection.
 */
final class Budget {
  private static final long NEVER_REFUSED = 4096;

  private final long capacity;
  private long free;

  Budget(long capacity) {
    this.capacity = capacity;
    this.free = capacity;
  }

  /** Returns the most that one account can hold, when it is alone. */
  static long largestShare(long capacity) {
    return (capacity - capacity / 4) * 3 / 4;
  }

  Account account() {
    return new Account();
  }

  synchronized long taken() {
    return capacity - free;
  }

  /** One connection's holdings. Safe on any thread, and usable after the connection has closed. */
  final class Account {
    private long held;

    private Account() {}

    /** Takes all the bytes, or none. */
    boolean take(long bytes) {
      synchronized (Budget.this) {
        boolean modest = held + bytes <= Math.max(NEVER_REFUSED, capacity / 256);
        boolean granted =
            bytes <= room() || (modest && bytes <= free) || held + bytes <= NEVER_REFUSED;
        if (granted) {
          add(bytes);
        }
        return granted;
      }
    }

    /**
     * Takes what can be spared of something that is merely nice to have.
     *
     * @param ceiling the account moves at most half way towards this, to leave some for the next
     * @return the number of units taken, at most {@code units}
     */
    long takeSpare(long units, long unitBytes, long ceiling) {
      synchronized (Budget.this) {
        long spare = Math.max(0, Math.min(room(), (ceiling - held) / 2));
        long taken = Math.min(units, spare / unitBytes);
        add(taken * unitBytes);
        return taken;
      }
    }

    /** Returns whether the account could hold so much if no other held anything. */
    boolean couldHold(long bytes) {
      return bytes <= largestShare(capacity);
    }

    /** Returns whether the account could take so much more if no other held anything. */
    boolean couldTake(long bytes) {
      synchronized (Budget.this) {
        return couldHold(held + bytes);
      }
    }

    void giveBack(long bytes) {
      synchronized (Budget.this) {
        add(-bytes);
      }
    }

    /** The largest x for which held + x ≤ 3 · (free − reserve − x). */
    private long room() {
      return Math.max(0, (3 * (free - capacity / 4) - held) / 4);
    }

    private void add(long bytes) {
      held += bytes;
      free -= bytes;
    }
  }
}
