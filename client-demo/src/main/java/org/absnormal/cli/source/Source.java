package org.absnormal.cli.source;

import java.util.List;
import java.util.Set;
import org.absnormal.Digits;
import org.absnormal.NormalNumber;
import org.absnormal.Snapshot;
import reactor.core.publisher.Flux;

/**
 * The number that a command works on: computed here, on a server, or read from a file. A source
 * answers one call for digits or capital, since standard input cannot be read twice. Lengths count
 * the source's own digits, and {@link NormalNumber#ENDLESS} means all that it has.
 */
public interface Source extends AutoCloseable {
  /** Returns what to call the number in a report. It may hold a file name that the user chose. */
  String name();

  /** Returns the base of the source's own digits: 2, unless it is a file. */
  int base();

  /** Returns whether this is a file, which has an end and is read to it by default. */
  boolean isFile();

  /**
   * Emits the first {@code length} of the source's own digits in long runs, or all of a shorter
   * file. A long wait is shown as progress until the source is closed.
   *
   * @throws CommandException at once, if the heap cannot hold the work
   */
  Flux<Digits> read(long length);

  /**
   * Returns a stream for each base, of {@code count} digits after {@code from}, or of those that a
   * file makes certain. They are to be read one after the other.
   *
   * @throws CommandException at once, if the heap cannot hold the work
   */
  List<Flux<Digits>> digits(List<Integer> bases, long from, long count);

  /**
   * Emits the standings as {@link NormalNumber#capital(long, long, Set)} does.
   *
   * @throws CommandException at once, if the heap cannot hold the work
   */
  Flux<Snapshot> capital(long length, long every, Set<Integer> bases);

  /** Returns how many of the source's own digits it takes to hold so many bits. */
  default long lengthOf(long bits) {
    return Lengths.convert(bits, 2, base());
  }

  @Override
  void close();
}
