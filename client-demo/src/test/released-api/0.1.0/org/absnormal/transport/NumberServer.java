package org.absnormal.transport;

public final class NumberServer implements AutoCloseable {
  private NumberServer() {}
  public static NumberServer.Builder builder() { throw null; }
  public void close() { throw null; }
  public java.net.URI httpUri() { throw null; }
  public reactor.core.publisher.Mono<Void> onClose() { throw null; }
  public java.net.URI tcpUri() { throw null; }
  public java.net.URI webSocketUri() { throw null; }

  public static final class Builder {
    private Builder() {}
    public NumberServer.Builder heap(long a) { throw null; }
    public NumberServer.Builder host(String a) { throw null; }
    public NumberServer.Builder httpPort(int a) { throw null; }
    public NumberServer.Builder maxBits(long a) { throw null; }
    public NumberServer.Builder port(int a) { throw null; }
    public NumberServer start() { throw null; }
    public NumberServer.Builder store(java.nio.file.Path a) { throw null; }
    public NumberServer.Builder tls(java.nio.file.Path a, java.nio.file.Path b) { throw null; }
  }
}
