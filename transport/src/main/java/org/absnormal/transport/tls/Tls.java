package org.absnormal.transport.tls;

import io.netty.buffer.ByteBuf;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** A client's side of TLS. */
public final class Tls {
  private Tls() {}

  /** Trusts the certificates in a file or, without one, those that the JDK trusts. */
  public static SslContext forClient(@Nullable Path trusted) {
    SslContextBuilder builder =
        trusted == null ? SslContextBuilder.forClient() : trusting(Pem.certificates(trusted));
    return build(builder.endpointIdentificationAlgorithm("HTTPS"));
  }

  /**
   * Without this rehearsal in memory, a key that TLS cannot use would show only as clients that
   * fail.
   */
  static boolean shakesHands(SslContext context, List<X509Certificate> certificates) {
    SslContext trusting = build(trusting(certificates).endpointIdentificationAlgorithm(null));
    EmbeddedChannel server = new EmbeddedChannel();
    EmbeddedChannel client = new EmbeddedChannel();
    SslHandler handshake = trusting.newHandler(client.alloc());
    server.pipeline().addLast(context.newHandler(server.alloc()));
    client.pipeline().addLast(handshake);
    try {
      while (carry(client, server) || carry(server, client)) {
        client.runPendingTasks();
      }
      return handshake.handshakeFuture().isSuccess();
    } finally {
      discard(client);
      discard(server);
    }
  }

  private static boolean carry(EmbeddedChannel from, EmbeddedChannel to) {
    ByteBuf bytes = from.readOutbound();
    if (bytes != null) {
      to.pipeline().fireChannelRead(bytes).fireChannelReadComplete();
    }
    return bytes != null;
  }

  /** Unlike finishAndReleaseAll, this does not throw the failure of the handshake. */
  private static void discard(EmbeddedChannel channel) {
    channel.pipeline().close().syncUninterruptibly();
    channel.releaseOutbound();
  }

  private static SslContextBuilder trusting(List<X509Certificate> certificates) {
    return SslContextBuilder.forClient().trustManager(certificates);
  }

  private static SslContext build(SslContextBuilder builder) {
    try {
      return builder.build();
    } catch (SSLException e) {
      throw new IllegalArgumentException("cannot set up TLS: " + e.getMessage(), e);
    }
  }
}
