package org.absnormal;

import java.util.List;

/**
 * The standings of several bases at one point of a stream, each on the digits that are certain
 * there.
 *
 * @param position how many digits of the stream have been read; for a {@link NormalNumber}, bits
 * @param standings in order of base
 */
public record Snapshot(long position, List<Standing> standings) {
  /** Copies the list. */
  public Snapshot {
    standings = List.copyOf(standings);
  }
}
