package org.absnormal.transport.client;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.absnormal.transport.wire.Protocol;

/**
 * Where a server is, with the defaults filled in.
 *
 * @param path empty for TCP
 * @param portGiven false if the port is the default
 */
public record Address(String scheme, String host, int port, String path, boolean portGiven) {
  private static final Set<String> SCHEMES = Set.of("tcp", "tls", "ws", "wss");

  /**
   * Reads an address.
   *
   * @throws IllegalArgumentException if it is none
   */
  public static Address parse(String text) {
    URI uri;
    try {
      uri = new URI(text);
    } catch (URISyntaxException e) {
      throw noAddress(text);
    }
    String scheme = Objects.requireNonNullElse(uri.getScheme(), "").toLowerCase(Locale.ROOT);
    if (!SCHEMES.contains(scheme) || uri.getHost() == null || uri.getPort() > 65_535) {
      throw noAddress(text);
    }
    boolean webSocket = scheme.startsWith("ws");
    boolean bare = uri.getRawPath().length() <= 1;
    if (uri.getUserInfo() != null || uri.getQuery() != null || !(bare || webSocket)) {
      throw noAddress(text);
    }
    int usualPort = webSocket ? Protocol.HTTP_PORT : Protocol.TCP_PORT;
    String path = !webSocket ? "" : bare ? Protocol.WEBSOCKET_PATH : uri.getRawPath();
    boolean given = uri.getPort() >= 0;
    return new Address(scheme, uri.getHost(), given ? uri.getPort() : usualPort, path, given);
  }

  public boolean secure() {
    return scheme.equals("tls") || scheme.equals("wss");
  }

  boolean webSocket() {
    return !path.isEmpty();
  }

  /** Returns what to add to a failure to connect: a URL without a port means another on the web. */
  String portAdvice() {
    if (portGiven || !webSocket()) {
      return "";
    }
    Address proxy = new Address(scheme, host, secure() ? 443 : 80, path, true);
    return "; with no port given, "
        + port
        + " was tried: behind a proxy, give "
        + proxy.port
        + ", as in "
        + proxy;
  }

  @Override
  public String toString() {
    return scheme + "://" + host + ":" + port + path;
  }

  private static IllegalArgumentException noAddress(String text) {
    return new IllegalArgumentException(
        "'" + text + "' is not of the form tcp://HOST:PORT, or the same with tls, ws or wss");
  }
}
