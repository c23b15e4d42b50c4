package org.absnormal;

public final class Generator implements NormalNumber {
  public static final int MAX_PREFIX_BITS = 1000000;
  private Generator() {}
  public java.util.List<Integer> basesInPlay() { throw null; }
  public long bitsComputed() { throw null; }
  public static long bitsFitting(long a) { throw null; }
  public static Generator.Builder builder() { throw null; }
  public reactor.core.publisher.Flux<Snapshot> capital(long a, long b, java.util.Set<Integer> c) { throw null; }
  public void close() { throw null; }
  public static Generator continuing(Digits a) { throw null; }
  public static Generator create() { throw null; }
  public static long heapNeeded(long a) { throw null; }
  public long maxBits() { throw null; }
  public reactor.core.publisher.Flux<Digits> runs(int a, long b, long c, int d) { throw null; }

  public static final class Builder {
    private Builder() {}
    public Generator build() { throw null; }
    public Generator.Builder keepWarm() { throw null; }
    public Generator.Builder maxBits(long a) { throw null; }
    public Generator.Builder onCloseCall(java.util.function.Consumer<CloseCall> a) { throw null; }
    public Generator.Builder prefix(Digits a) { throw null; }
    public Generator.Builder store(java.nio.file.Path a) { throw null; }
  }
}
