package org.absnormal.analysis.input.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.absnormal.Digits;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.reading.BaseEvidence;
import org.absnormal.analysis.input.reading.DigitReader;
import org.absnormal.analysis.input.reading.RunBuffer;
import org.absnormal.analysis.input.reading.TakenBase;
import org.jspecify.annotations.Nullable;

/** Reads a NumPy array of numbers or booleans, row by row, with one digit in each element. */
final class NpyReader implements DigitReader {
  static final String MARK = "\223NUMPY";

  private static final String NAME = "a NumPy .npy file";
  private static final int MAX_HEADER = 1 << 16;
  private static final int CHUNK = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|])(b1|[iu][1248]|f[48])'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([0-9L, ]*)\\)");

  private final InputStream in;
  private final ByteOrder order;
  private final char kind;
  private final int size;
  private final long promised;
  private final TakenBase base;
  private final RunBuffer run;
  private ByteBuffer chunk = ByteBuffer.allocate(0);
  private long read;

  NpyReader(InputStream in, @Nullable Integer given) throws IOException {
    this.in = in;
    String header = readHeader();
    Matcher type = TYPE.matcher(header);
    if (!type.find()) {
      throw fault("its elements are not plain numbers; save the digits with dtype uint8");
    }
    this.order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    this.kind = type.group(2).charAt(0);
    this.size = type.group(2).charAt(1) - '0';
    this.promised = elements(header);
    readChunk();
    this.base = given != null ? TakenBase.given(given) : infer();
    this.run = new RunBuffer(base.value());
  }

  @Override
  public TakenBase base() {
    return base;
  }

  @Override
  public String format() {
    return NAME + ", one digit in each element";
  }

  @Override
  public Digits next() throws IOException {
    while (read < promised && !run.isFull()) {
      if (!chunk.hasRemaining()) {
        readChunk();
      }
      double value = element();
      int digit = (int) value;
      read++;
      if (digit != value || digit < 0 || digit >= base.value()) {
        String shown = digit == value ? Integer.toString(digit) : Double.toString(value);
        throw fault("at element " + read + ", " + base.noDigit(shown));
      }
      run.add(digit);
      if (read == promised && in.read() >= 0) {
        throw fault("more follows its array; give one array at a time");
      }
    }
    return run.take();
  }

  /** A double holds every digit exactly, and makes no digit of anything else. */
  private double element() {
    return switch (size) {
      case 1 -> kind == 'i' ? chunk.get() : chunk.get() & 0xff;
      case 2 -> kind == 'i' ? chunk.getShort() : chunk.getChar();
      case 4 -> kind == 'f' ? chunk.getFloat() : (double) chunk.getInt();
      default -> kind == 'f' ? chunk.getDouble() : (double) chunk.getLong();
    };
  }

  private TakenBase infer() {
    if (kind == 'b') {
      return TakenBase.declared(2, null);
    }
    BaseEvidence evidence = new BaseEvidence();
    while (chunk.hasRemaining()) {
      evidence.add((int) Math.abs(element()));
    }
    chunk.rewind();
    try {
      return evidence.infer(List.of(), "");
    } catch (Refusal doubt) {
      throw fault(String.valueOf(doubt.getMessage()));
    }
  }

  private void readChunk() throws IOException {
    int length = (int) Math.min(promised - read, CHUNK) * size;
    chunk = ByteBuffer.wrap(in.readNBytes(length)).order(order);
    if (chunk.limit() < length) {
      throw fault(
          String.format(
              Locale.ROOT,
              "it is truncated: its header promises %,d digits, and it ends after %,d",
              promised,
              read + chunk.limit() / size));
    }
  }

  private String readHeader() throws IOException {
    int version = exactly(MARK.length() + 2).get(MARK.length());
    int length = version == 1 ? exactly(Short.BYTES).getChar() : exactly(Integer.BYTES).getInt();
    if (length < 0 || length > MAX_HEADER) {
      throw fault("its header is damaged");
    }
    return new String(exactly(length).array(), ISO_8859_1);
  }

  private ByteBuffer exactly(int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw fault("it is truncated within its header");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static long elements(String header) {
    Matcher shape = SHAPE.matcher(header);
    if (!shape.find()) {
      throw fault("its header gives no shape");
    }
    double[] sides =
        Pattern.compile("[0-9]+")
            .matcher(shape.group(1))
            .results()
            .mapToDouble(side -> Double.parseDouble(side.group()))
            .filter(side -> side != 1)
            .toArray();
    if (sides.length > 1 && header.matches("(?s).*'fortran_order': *True.*")) {
      throw fault("it is stored column by column; flatten the array");
    }
    double elements = 1;
    for (double side : sides) {
      elements *= side;
    }
    return (long) elements;
  }

  private static Refusal fault(String cause) {
    return new Refusal("it is " + NAME + ", and " + cause);
  }
}
