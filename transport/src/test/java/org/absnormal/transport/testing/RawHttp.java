package org.absnormal.transport.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** HTTP as it is on the socket. It reads only when told, and never undoes chunks. */
public final class RawHttp implements AutoCloseable {
  private final Socket socket = new Socket();
  private final InputStream in;

  /** The names of the headers are in lower case. */
  public record Reply(int status, Map<String, String> headers, String body) {}

  public RawHttp(URI server) throws IOException {
    socket.setReceiveBufferSize(4096);
    socket.connect(new InetSocketAddress(server.getHost(), server.getPort()));
    socket.setSoTimeout((int) Await.TIMEOUT.toMillis());
    in = new BufferedInputStream(socket.getInputStream());
  }

  /** Asks on a connection of its own. */
  public static Reply get(URI server, String target, String... headers) {
    try (RawHttp http = new RawHttp(server)) {
      return http.send(request(target, headers)).reply();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String request(String target, String... headers) {
    String more = headers.length == 0 ? "" : String.join("\r\n", headers) + "\r\n";
    return "GET " + target + " HTTP/1.1\r\nHost: x\r\n" + more + "\r\n";
  }

  public RawHttp send(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    return this;
  }

  /** Reads a reply, to the end of the connection if it has no length. */
  public Reply reply() throws IOException {
    Reply head = head();
    String length =
        head.status() == 304 || head.status() == 204 ? "0" : head.headers().get("content-length");
    byte[] body = length == null ? in.readAllBytes() : in.readNBytes(Integer.parseInt(length));
    return new Reply(head.status(), head.headers(), new String(body, ISO_8859_1));
  }

  /** Reads a reply up to its body. */
  public Reply head() throws IOException {
    int status = Integer.parseInt(line().split(" ")[1]);
    Map<String, String> headers = new HashMap<>();
    for (String line; !(line = line()).isEmpty(); ) {
      String[] parts = line.split(": ", 2);
      headers.put(parts[0].toLowerCase(Locale.ROOT), parts[1]);
    }
    return new Reply(status, headers, "");
  }

  /** Reads until the server closes the connection. */
  public String rest() throws IOException {
    return new String(in.readAllBytes(), ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c; (c = in.read()) != '\n'; line.append((char) c)) {
      if (c < 0) {
        throw new EOFException();
      }
    }
    return line.toString().strip();
  }
}
