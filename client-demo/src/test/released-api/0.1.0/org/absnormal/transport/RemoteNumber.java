package org.absnormal.transport;

public final class RemoteNumber implements org.absnormal.NormalNumber {
  private RemoteNumber() {}
  public static RemoteNumber.Builder builder(String a) { throw null; }
  public static RemoteNumber.Builder builder(java.net.URI a) { throw null; }
  public reactor.core.publisher.Flux<org.absnormal.Snapshot> capital(long a, long b, java.util.Set<Integer> c) { throw null; }
  public void close() { throw null; }
  public static RemoteNumber connect(String a) { throw null; }
  public static RemoteNumber connect(java.net.URI a) { throw null; }
  public reactor.core.publisher.Flux<org.absnormal.Digits> runs(int a, long b, long c, int d) { throw null; }

  public static final class Builder {
    private Builder() {}
    public RemoteNumber.Builder backOff(java.time.Duration a, java.time.Duration b, java.time.Duration c) { throw null; }
    public RemoteNumber build() { throw null; }
    public RemoteNumber.Builder prefix(org.absnormal.Digits a) { throw null; }
    public RemoteNumber.Builder trust(java.nio.file.Path a) { throw null; }
  }
}
