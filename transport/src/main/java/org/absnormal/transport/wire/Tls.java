package org.absnormal.transport.wire;

import io.netty.buffer.ByteBuf;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** TLS contexts from PEM files. A file that will not do is an IllegalArgumentException. */
public final class Tls {
  private Tls() {}

  public static SslContext forServer(Path certificates, Path key) {
    requireCertificates(certificates);
    requireReadable(key, "key");
    SslContext context;
    try {
      context = SslContextBuilder.forServer(certificates.toFile(), key.toFile()).build();
    } catch (SSLException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          key + " holds no unencrypted PKCS #8 key; openssl pkcs8 -topk8 -nocrypt makes one", e);
    }
    if (!shakesHands(context, certificates)) {
      throw new IllegalArgumentException(key + " is not the key of " + certificates);
    }
    return context;
  }

  /** Trusts the certificates in a file or, without one, those that the JDK trusts. */
  public static SslContext forClient(@Nullable Path trusted) {
    SslContextBuilder builder =
        trusted == null ? SslContextBuilder.forClient() : requireCertificates(trusted);
    return build(builder.endpointIdentificationAlgorithm("HTTPS"));
  }

  /** Without this rehearsal in memory, the wrong key would show only as clients that fail. */
  private static boolean shakesHands(SslContext context, Path certificates) {
    SslContext trusting =
        build(requireCertificates(certificates).endpointIdentificationAlgorithm(null));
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

  private static SslContextBuilder requireCertificates(Path file) {
    requireReadable(file, "certificate");
    try {
      return SslContextBuilder.forClient().trustManager(file.toFile());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + " holds no certificate in PEM format", e);
    }
  }

  private static void requireReadable(Path file, String what) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IllegalArgumentException("cannot read the TLS " + what + " " + file);
    }
  }

  private static SslContext build(SslContextBuilder builder) {
    try {
      return builder.build();
    } catch (SSLException e) {
      throw new IllegalArgumentException("cannot set up TLS: " + e.getMessage(), e);
    }
  }
}
