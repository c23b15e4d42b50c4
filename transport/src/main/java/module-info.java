import org.jspecify.annotations.NullMarked;

/**
 * The number over RSocket. Start at {@link org.absnormal.transport.NumberServer} and {@link
 * org.absnormal.transport.RemoteNumber}.
 */
@NullMarked
@SuppressWarnings("requires-automatic") // Reactor and RSocket name their modules in manifests only.
module org.absnormal.transport {
  requires transitive org.absnormal;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.dataformat.cbor;
  requires com.fasterxml.jackson.jr.ob;
  requires io.netty.buffer;
  requires io.netty.codec;
  requires io.netty.codec.http;
  requires io.netty.common;
  requires io.netty.handler;
  requires io.netty.resolver;
  requires io.netty.transport;
  requires micrometer.core;
  requires micrometer.registry.prometheus;
  requires reactor.netty.core;
  requires reactor.netty.http;
  requires rsocket.core;

  // Reactor Netty needs these, and as an automatic module cannot say so.
  requires io.netty.codec.http2;
  requires io.netty.handler.proxy;
  requires io.netty.resolver.dns;

  exports org.absnormal.transport;
}
