package org.absnormal.transport.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;

/**
 * RSocket over TCP, written byte by byte, for a client that misbehaves. It reads only when told.
 */
public final class RawClient implements AutoCloseable {
  public static final int REQUEST_RESPONSE = 0x04 << 10;
  public static final int REQUEST_STREAM = 0x06 << 10;
  public static final int FOLLOWS = 0x80;

  public static final int IGNORE = 0x200;

  private static final int SETUP = 0x01 << 10;
  private static final int CANCEL = 0x09 << 10;
  private static final int ERROR = 0x0b;
  private static final int METADATA = 0x100;

  private final Socket socket = new Socket();
  private int stream = -1;

  /** Connects and sends SETUP, with plain routing metadata. */
  public RawClient(URI uri) throws IOException {
    socket.setReceiveBufferSize(4096);
    socket.connect(new InetSocketAddress(uri.getHost(), uri.getPort()));
    socket.setSoTimeout((int) Await.TIMEOUT.toMillis());
    ByteBuffer setup = ByteBuffer.allocate(64).putInt(1 << 16).putInt(600_000).putInt(600_000);
    setup.put(tag("message/x.rsocket.routing.v0")).put(tag("image/png"));
    send(0, SETUP, setup);
  }

  /** Opens a stream with unbounded demand. In the request, ' stands for ". */
  public void requestAll(String route, String json) throws IOException {
    request(REQUEST_STREAM, route, json);
  }

  /** Sends the first frame of a new stream, of the given type and flags. */
  public void request(int type, String route, String json) throws IOException {
    ByteBuffer body = ByteBuffer.allocate(64 + json.length());
    if ((type & ~FOLLOWS) == REQUEST_STREAM) {
      body.putInt(Integer.MAX_VALUE);
    }
    body.put((byte) 0).putShort((short) (1 + route.length())).put(tag(route));
    stream += 2;
    send(stream, type | METADATA, body.put(json.replace('\'', '"').getBytes(UTF_8)));
  }

  /** Cancels the latest stream. */
  public void cancel() throws IOException {
    send(stream, CANCEL, ByteBuffer.allocate(0));
  }

  public void write(byte... bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  /** Sends a frame of any type, with a body of four bytes. */
  public void frame(int typeAndFlags) throws IOException {
    send(0, typeAndFlags, ByteBuffer.allocate(4).putInt(7));
  }

  /** Skips to the next ERROR frame, and returns its code in hexadecimal and its text. */
  public String nextError() throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    while (true) {
      byte[] frame = new byte[in.readUnsignedByte() << 16 | in.readUnsignedShort()];
      in.readFully(frame);
      if ((frame[4] & 0xff) >> 2 == ERROR) {
        String text = new String(frame, 10, frame.length - 10, UTF_8);
        return "%x %s".formatted(ByteBuffer.wrap(frame).getInt(6), text);
      }
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private void send(int streamId, int typeAndFlags, ByteBuffer body) throws IOException {
    int length = 6 + body.position();
    ByteBuffer frame = ByteBuffer.allocate(3 + length);
    frame.put((byte) (length >> 16)).putShort((short) length);
    write(frame.putInt(streamId).putShort((short) typeAndFlags).put(body.flip()).array());
  }

  private static byte[] tag(String text) {
    return ((char) text.length() + text).getBytes(UTF_8);
  }
}
