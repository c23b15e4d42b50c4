package org.absnormal;

public interface NormalNumber extends AutoCloseable {
  public static final long ENDLESS = 9223372036854775807L;
  public static final int PREFETCH = 8192;
  public default reactor.core.publisher.Flux<Integer> bits() { throw null; }
  public default reactor.core.publisher.Flux<byte[]> bytes(int a) { throw null; }
  public abstract reactor.core.publisher.Flux<Snapshot> capital(long a, long b, java.util.Set<Integer> c);
  public default reactor.core.publisher.Flux<Snapshot> capital(long a) { throw null; }
  public abstract void close();
  public default reactor.core.publisher.Flux<Integer> digits(int a) { throw null; }
  public default reactor.core.publisher.Flux<Integer> digits(int a, long b) { throw null; }
  public abstract reactor.core.publisher.Flux<Digits> runs(int a, long b, long c, int d);
}
